import { BaseElement } from './dom.ts'
import { enter, leave } from './frames.ts'
import { Performance, type Hooks } from './performance.ts'
import { attributeOf, SETTINGS, type Setting, type Settings } from './settings.ts'

const KEYS = new Map(SETTINGS.map((key) => [attributeOf(key), key]))

const Base = BaseElement as unknown as new () => HTMLElement & Settings & Hooks

/** The part of `<sinew-rig>` that the browser drives: its attributes, and its coming and going. */
export class SettingsElement extends Base {
  static readonly observedAttributes = [...KEYS.keys()]
  /** @internal */
  protected readonly performance: Performance<this> = new Performance(this)

  static {
    for (const key of SETTINGS) {
      Object.defineProperty(this.prototype, key, {
        get(this: SettingsElement): unknown {
          return this.performance.loading.settings[key]
        },
        set(this: SettingsElement, value: unknown) {
          this.change(key, value)
        },
      })
    }
  }

  /** Takes it out of the page, and frees whatever no other element uses. Removing it frees nothing. */
  dispose(): void {
    this.remove()
    this.performance.dispose()
  }

  connectedCallback(): void {
    const { loading } = this.performance
    if (loading.isDisposed) return
    // A page may have set properties before the script defined the element.
    for (const key of SETTINGS.filter((own) => Object.hasOwn(this, own))) {
      const value = this[key]
      Reflect.deleteProperty(this, key)
      this.change(key, value)
    }
    enter(this.performance)
    this.startIfDue()
  }

  disconnectedCallback(): void {
    leave(this.performance)
    this.performance.withdraw()
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    const key = KEYS.get(name)
    if (key) this.change(key, value)
  }

  private change(key: Setting, value: unknown): void {
    this.performance.loading.set(key, value)
    if (key === 'width' || key === 'height') this.style[key] = (this[key] ?? -1) < 0 ? '' : `${this[key]}px`
    if (key === 'manualStart' || key === 'startWhenVisible') this.startIfDue()
  }

  private startIfDue(): void {
    const { loading } = this.performance
    if (this.isConnected && !loading.isStarted && !this.manualStart && !this.startWhenVisible) loading.start()
  }
}
