import { messageOf } from '../../../shared/base/errors.ts'
import type { AnimationState } from '../script/animation-state.ts'
import type { Skeleton } from '../script/skeleton.ts'
import { Physics } from '../script/values.ts'
import type { Actor } from './actor.ts'
import { paintDebug } from './debug-marks.ts'
import { isVisible, parentOf } from './dom.ts'
import { carriedBy, Followers } from './followers.ts'
import type { Performer } from './frames.ts'
import { Framing, isOnSurface } from './framing.ts'
import { Loading } from './loading.ts'
import { Notice } from './notice.ts'
import { SinewOverlay } from './overlay-element.ts'
import { Pointing, type PointerCallback } from './pointing.ts'

/** `delta` is in seconds. */
export type UpdateHook = (delta: number, skeleton: Skeleton, state: AnimationState) => void

export interface Hooks {
  /** In place of the whole of a frame's posing, the other two hooks included. */
  update?: UpdateHook
  /** After the animations have set the local values. */
  beforeUpdateWorldTransforms?: UpdateHook
  afterUpdateWorldTransforms?: UpdateHook
  /** Needs `interactive`. It hears of the pointer over the rig's bounds. */
  pointerEventCallback?: PointerCallback
}

type Host = HTMLElement & Hooks & { dispose(): void }

/** What one element does in each frame: find its box, fit its rig, pose it and draw it. */
export class Performance<Owner extends Host> implements Performer {
  readonly loading: Loading<Owner>
  readonly framing = new Framing()
  readonly followers = new Followers()
  readonly pointing: Pointing
  overlay: SinewOverlay | undefined
  isOnScreen = false
  private readonly notice: Notice
  private boxElement: Element

  constructor(readonly host: Owner) {
    this.boxElement = host
    this.notice = new Notice(host)
    this.loading = new Loading(host, { prepare: () => this.prepare(), settled: (error) => this.announce(error) })
    this.pointing = new Pointing(host, this.loading.settings, this.framing)
  }

  get canBeGrabbed(): boolean {
    return this.loading.settings.drag || this.loading.settings.orbit
  }

  findOverlay(): SinewOverlay {
    const overlay = SinewOverlay.withId(this.loading.settings.overlayId)
    if (overlay === this.overlay) return overlay
    this.overlay?.rigs.delete(this.host)
    overlay.rigs.add(this.host)
    return (this.overlay = overlay)
  }

  frame(seconds: number, overlay: SinewOverlay): void {
    const { loading, framing, followers, notice, pointing } = this
    const { settings } = loading
    this.updateNotice()
    const actor = notice.isShown ? undefined : loading.actor
    const isPlaced = this.place(actor, overlay)
    if (settings.startWhenVisible && this.isOnScreen && !loading.isStarted) loading.start()
    const isShown = actor && isPlaced && this.isOnScreen
    pointing.shown = isShown ? { actor, surface: overlay.surface, boxElement: this.boxElement } : undefined

    const delta = settings.paused ? 0 : seconds * settings.speed
    if (actor && (isShown || settings.offscreen !== 'pause'))
      this.step(actor, delta, isShown || settings.offscreen === 'pose')
    // A hook or a listener may have disposed of it.
    if (!actor || !isPlaced || loading.isDisposed) {
      followers.hideAll()
      return
    }
    followers.place(actor, framing, overlay)
    if (!isShown) return
    const painter = overlay.openPainter()
    painter.paint(actor, framing, settings.clip, followers.hiddenSlots)
    if (settings.debug) paintDebug(painter, actor, framing, settings.drag, overlay.surface.density)
  }

  /** Stops showing it, and frees nothing. */
  withdraw(): void {
    this.isOnScreen = false
    this.pointing.shown = undefined
    this.followers.hideAll()
  }

  dispose(): void {
    this.loading.dispose()
    this.followers.releaseAll()
    this.overlay?.rigs.delete(this.host)
    this.notice.show(undefined)
  }

  updateNotice(): void {
    const { error, isLoading, isStarted, settings } = this.loading
    this.notice.show(error ? messageOf(error) : isLoading && isStarted && settings.spinner ? '' : undefined)
  }

  private step({ skeleton, state }: Actor, delta: number, poses: boolean): void {
    const { host } = this
    if (host.update) {
      host.update(delta, skeleton, state)
      return
    }
    state.update(delta)
    // Queues and events move on only as the tracks are applied.
    state.apply()
    if (!poses) return
    skeleton.update(delta)
    host.beforeUpdateWorldTransforms?.(delta, skeleton, state)
    skeleton.updateWorldTransform(Physics.update)
    host.afterUpdateWorldTransforms?.(delta, skeleton, state)
  }

  /** Whether the rig has a place, on the screen or off it. */
  private place(actor: Actor | undefined, { surface }: SinewOverlay): boolean {
    const { host, framing } = this
    const { settings } = this.loading
    let rect = host.getBoundingClientRect()
    const carried = (framing.carried = carriedBy.get(host))
    this.boxElement = (rect.width > 0 && rect.height > 0) || carried ? host : (parentOf(host) ?? host)
    if (this.boxElement !== host) rect = this.boxElement.getBoundingClientRect()
    this.notice.cover(rect)
    framing.setBox(rect, surface)
    const { density } = surface
    const size = carried && { width: host.offsetWidth * density, height: host.offsetHeight * density }
    const isRendered = isVisible(host)
    const isPlaced = isRendered && actor !== undefined && framing.place(actor, settings, density, size)
    const reachesIn = isPlaced && !settings.clip && isOnSurface(framing.area, surface)
    this.isOnScreen =
      isRendered && surface.width * surface.height > 0 && (reachesIn || isOnSurface(framing.box, surface))
    return isPlaced
  }

  /** Fits the rig, so that its positions are right by the time `whenReady` resolves. */
  private prepare(): void {
    const { actor } = this.loading
    if (!this.host.isConnected || !actor) return
    const overlay = this.findOverlay()
    overlay.openPainter()
    overlay.surface.update()
    this.place(actor, overlay)
    actor.skeleton.updateWorldTransform(Physics.none)
  }

  private announce(error: unknown): void {
    this.updateNotice()
    this.host.dispatchEvent(error ? new ErrorEvent('error', { error, message: messageOf(error) }) : new Event('load'))
  }
}
