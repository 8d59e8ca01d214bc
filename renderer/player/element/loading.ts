import { UserError } from '../../../shared/base/errors.ts'
import { Holder } from '../assets/holder.ts'
import { RigAsset } from '../assets/rig-asset.ts'
import { Actor } from './actor.ts'
import { defaultSettings, readSetting, type Setting } from './settings.ts'

const SOURCE: readonly Setting[] = ['skeletonPath', 'atlasPath', 'rawData', 'jsonSkeletonKey', 'scale', 'assetLoader']

interface Opening {
  readonly holder: Holder
  readonly promise: Promise<Actor>
  actor?: Actor
}

export interface LoadingListener {
  /** The last step of loading, which may throw. */
  prepare(): void
  settled(error: unknown): void
}

/** Keeps an element's rig in step with its settings. */
export class Loading<Owner> {
  readonly settings = defaultSettings()
  /** Once it has its first pages. The old one plays on while another loads. */
  actor: Actor | undefined
  error: unknown
  isLoading = true
  isStarted = false
  isDisposed = false
  /** Replaced by a new promise when a change brings more to wait for. */
  whenReady!: Promise<Owner>
  private settle: { resolve(owner: Owner): void; reject(error: unknown): void } | undefined
  private readonly faults = new Map<Setting, unknown>()
  private opening: Opening | undefined
  /** The earlier ones are held until the latest has loaded, since they may share files. */
  private readonly openings = new Set<Opening>()
  private run = 0

  constructor(
    private readonly owner: Owner,
    private readonly listener: LoadingListener,
  ) {
    this.renewPromise()
  }

  set(key: Setting, value: unknown): void {
    const before = this.settings[key]
    try {
      Object.assign(this.settings, { [key]: readSetting(key, value) })
      this.faults.delete(key)
    } catch (error) {
      this.faults.set(key, error)
    }
    if (SOURCE.includes(key) && before !== this.settings[key]) this.opening = undefined
    this.opening?.actor?.changed.add(key)
    this.refresh()
  }

  /** After a failure, it tries again. */
  start(): void {
    if (this.error && !this.opening?.actor) this.opening = undefined
    this.isStarted = true
    this.refresh()
  }

  /** Acts at once if nothing needs to be fetched, so that a script sees the result on its next line. */
  refresh(): void {
    if (!this.isStarted || this.isDisposed) return
    const { actor } = this
    const run = ++this.run
    try {
      if (actor && actor === this.opening?.actor && this.faults.size === 0) {
        actor.apply()
        if (!this.settle && !this.error && actor.asset.hasPages(actor.wantedPages)) return
      }
    } catch {
      // Reported by `load`, unless the script goes on to put it right.
    }
    this.isLoading = true
    this.renewPromise()
    queueMicrotask(() => void this.load(run))
  }

  dispose(): void {
    this.isDisposed = true
    this.isLoading = false
    this.run++
    this.actor = this.opening = this.error = undefined
    this.closeOld()
    this.settle?.reject(new DOMException('The rig was disposed of before it had loaded.', 'AbortError'))
    this.settle = undefined
  }

  private async load(run: number): Promise<void> {
    if (run !== this.run) return
    try {
      for (const fault of this.faults.values()) throw fault
      const actor = await (this.opening ??= this.open()).promise
      if (run !== this.run) return
      actor.apply()
      await actor.asset.loadPages(actor.wantedPages)
      if (run !== this.run) return
      this.actor = actor
      this.listener.prepare()
      this.finish(undefined)
    } catch (error) {
      if (run === this.run) this.finish(error)
    }
  }

  private open(): Opening {
    const { settings } = this
    const { skeletonPath } = settings
    if (!skeletonPath) throw new UserError('Give "skeleton" the address of a .rig, .json or .skel file.')
    const holder = new Holder()
    const promise = RigAsset.open({ ...settings, skeletonPath }, holder).then((asset) => {
      const actor = (opening.actor = new Actor(asset, settings))
      actor.skeleton.skinListeners.add(() => this.afterSkinChange(actor))
      return actor
    })
    const opening: Opening = { holder, promise }
    this.openings.add(opening)
    return opening
  }

  /** A script has changed the skins, unless `apply` is doing so. */
  private afterSkinChange(actor: Actor): void {
    if (actor !== this.actor || actor.changed.has('skin')) return
    if (actor.bounds.width === 0) actor.calculateBounds(true)
    this.refresh()
  }

  private finish(error: unknown): void {
    const { settle } = this
    if (this.actor !== this.opening?.actor) this.actor = undefined
    this.closeOld()
    this.error = error
    this.isLoading = false
    this.settle = undefined
    if (error) settle?.reject(error)
    else settle?.resolve(this.owner)
    this.listener.settled(error)
  }

  private closeOld(): void {
    for (const opening of this.openings) {
      if (opening === this.opening) continue
      opening.actor?.dispose()
      opening.holder.release()
      this.openings.delete(opening)
    }
  }

  private renewPromise(): void {
    if (this.settle) return
    this.whenReady = new Promise((resolve, reject) => (this.settle = { resolve, reject }))
    // The element shows the message, so a page need not wait for it.
    this.whenReady.catch(() => {})
  }
}
