import { UserError } from '../../../shared/base/errors.ts'
import { transformPoint } from '../../../shared/math/mat4.ts'
import { scale, type Vec3 } from '../../../shared/math/vec3.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { Bounds } from '../bounds.ts'
import type { AnimationState } from '../script/animation-state.ts'
import type { Bone } from '../script/bone.ts'
import type { Skeleton } from '../script/skeleton.ts'
import type { Slot } from '../script/slot.ts'
import { Physics, type Point } from '../script/values.ts'
import type { Actor } from './actor.ts'
import type { FollowOptions } from './followers.ts'
import type { SinewOverlay } from './overlay-element.ts'
import { pointer } from './pointer.ts'
import type { SlotPointerCallback } from './pointing.ts'
import { SettingsElement } from './settings-element.ts'

/** A slot, its name or its index. */
export type SlotReference = Slot | string | number

/** `<sinew-rig>`. Its attributes are properties too: see `Settings`. */
export class SinewRig extends SettingsElement {
  /** Resolves to the element once all that it now needs has loaded. */
  get whenReady(): Promise<this> {
    return this.performance.loading.whenReady
  }

  /** With `spinner`, setting it shows the spinner. */
  get loading(): boolean {
    return this.performance.loading.isLoading
  }

  set loading(isLoading: boolean) {
    this.performance.loading.isLoading = isLoading
  }

  get started(): boolean {
    return this.performance.loading.isStarted
  }

  get disposed(): boolean {
    return this.performance.loading.isDisposed
  }

  get onScreen(): boolean {
    return this.performance.isOnScreen
  }

  get overlay(): SinewOverlay | undefined {
    return this.isConnected && !this.disposed ? this.performance.findOverlay() : this.performance.overlay
  }

  /** Undefined until it has loaded, as are `state` and `bounds`. */
  get skeleton(): Skeleton | undefined {
    return this.actor?.skeleton
  }

  /** Frameworks set a property in place of the attribute of its name. */
  set skeleton(path: Skeleton | string | undefined) {
    if (typeof path !== 'object') this.skeletonPath = path
  }

  get state(): AnimationState | undefined {
    return this.actor?.state
  }

  /** What is fitted to the box. Its numbers can be changed. */
  get bounds(): Bounds | undefined {
    return this.actor?.bounds
  }

  set bounds(bounds: Bounds | undefined) {
    const { x, y, width, height } = bounds ?? {}
    Object.assign(this, { boundsX: x, boundsY: y, boundsWidth: width, boundsHeight: height })
  }

  /** For a 3D rig. Angles are degrees. */
  get camera(): { yaw: number; pitch: number; zoom: number } | undefined {
    return this.actor?.camera
  }

  /** The seconds that track 0 has come into its animation. Setting it jumps there, with physics at rest. */
  get time(): number {
    return this.state?.getCurrent(0)?.animationTime ?? 0
  }

  set time(seconds: number) {
    const entry = this.state?.getCurrent(0)
    // A loop would show its start at its very end.
    entry?.seek(Math.max(0, Math.min(seconds || 0, this.duration - (entry.loop ? 1e-6 : 0))))
    this.state?.apply()
    this.skeleton?.updateWorldTransform(Physics.reset)
  }

  get duration(): number {
    return this.state?.getCurrent(0)?.animation?.duration ?? 0
  }

  /** The skeleton's origin in the overlay's world. */
  get worldX(): number {
    return this.performance.framing.toOverlay(this.actor?.camera, 0, 0, 0).x
  }

  get worldY(): number {
    return this.performance.framing.toOverlay(this.actor?.camera, 0, 0, 0).y
  }

  /** The pointer in the skeleton's world. In 3D it lies in the plane through the rig's centre that faces the camera. */
  get pointerWorldX(): number {
    return this.pointerInWorld().x
  }

  get pointerWorldY(): number {
    return this.pointerInWorld().y
  }

  get pointerWorldZ(): number {
    return this.pointerInWorld().z
  }

  /** How far it has been dragged, in device pixels with Y up. */
  get dragX(): number {
    return this.performance.framing.dragX
  }

  set dragX(x: number) {
    this.performance.framing.dragX = x
  }

  get dragY(): number {
    return this.performance.framing.dragY
  }

  set dragY(y: number) {
    this.performance.framing.dragY = y
  }

  private get actor(): Actor | undefined {
    return this.performance.loading.actor
  }

  /** Begins loading, with `manual-start`, or tries again after a failure. */
  start(): void {
    this.performance.loading.start()
  }

  /** Resolves at once with `manual-start`, and otherwise as `whenReady`. */
  appendTo(parent: Element): Promise<this> {
    parent.append(this)
    return this.started ? this.whenReady : Promise.resolve(this)
  }

  /** Loads the pages that `pages` now lists. */
  async loadTexturesInPagesAttribute(): Promise<void> {
    this.performance.loading.refresh()
    await this.whenReady
  }

  /** Takes the bounds again, over the skins and animations of the moment. */
  calculateBounds(): void {
    this.actor?.calculateBounds(true)
  }

  /** Needs `interactive`. */
  addPointerSlotEventCallback(slot: SlotReference, callback: SlotPointerCallback): void {
    this.performance.pointing.watch(this.nameOf(slot), callback)
  }

  removePointerSlotEventCallbacks(slot: SlotReference): void {
    this.performance.pointing.unwatch(this.nameOf(slot))
  }

  /** Moves an element into the overlay, and keeps its centre on the slot's bone. */
  followSlot(slot: SlotReference, element: HTMLElement, options: FollowOptions = {}): void {
    this.performance.followers.add(this.nameOf(slot), element, options)
    this.overlay?.append(element)
  }

  /** Takes a follower out of the page, and returns it. */
  unfollowSlot(element: HTMLElement): HTMLElement {
    this.performance.followers.release(element)
    return element
  }

  /** From the skeleton's world to the viewport's CSS pixels, as of the latest frame. */
  worldToScreen({ x, y, z = 0 }: Point): Point {
    const point = this.performance.framing.toOverlay(this.actor?.camera, x, y, z)
    const surface = this.performance.overlay?.surface
    return surface ? { x: surface.clientX(point.x), y: surface.clientY(point.y) } : point
  }

  /** The active bones, in the viewport's CSS pixels. */
  bonesOnScreen(): { bone: Bone; head: Point; tail: Point }[] {
    const { skeleton } = this
    const ends = (bone: Bone, local: Vec3): Point => {
      const [x, y, z] = transformPoint(bone.worldMatrix, local)
      return this.worldToScreen({ x, y, z })
    }
    return (skeleton?.poser.rig.bones ?? []).flatMap(({ axis, length }, index) => {
      const bone = skeleton?.bones[index]
      return bone?.active ? { bone, head: ends(bone, [0, 0, 0]), tail: ends(bone, scale(axis, length)) } : []
    })
  }

  private pointerInWorld(): Required<Point> {
    const { framing, overlay } = this.performance
    const point = overlay ? { x: overlay.pointerWorldX, y: overlay.pointerWorldY } : pointer
    return framing.toSkeleton(this.actor?.camera, point)
  }

  private nameOf(slot: SlotReference | null): string {
    const slots = this.actor?.asset.rig.slots
    if (!slots) throw new UserError('The rig has no slots yet. Wait for whenReady.')
    const name =
      typeof slot === 'number' ? (slots.at(slot)?.name ?? slot) : typeof slot === 'string' ? slot : slot?.data.name
    return byName(slots, String(name), 'slot').name
  }
}
