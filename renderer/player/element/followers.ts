import { transformPoint } from '../../../shared/math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../../shared/math/scalar.ts'
import type { Id } from '../../../shared/rig/id.ts'
import type { Slot } from '../script/slot.ts'
import type { Actor } from './actor.ts'
import type { Carried, Framing } from './framing.ts'
import type { SinewOverlay } from './overlay-element.ts'

export interface FollowOptions {
  /** These three are true unless given. */
  readonly followOpacity?: boolean
  readonly followScale?: boolean
  readonly followRotation?: boolean
  /** Hides the follower while the slot shows nothing. */
  readonly followVisibility?: boolean
  /** Leaves the slot's own art undrawn. */
  readonly hideAttachment?: boolean
}

interface Follower {
  readonly slot: string
  readonly options: FollowOptions
  /** Its inline values from before it followed. */
  readonly style: Readonly<Record<(typeof STYLES)[number], string>>
}

const STYLES = ['position', 'left', 'top', 'transform', 'opacity', 'display'] as const

/** For a follower that is a rig. CSS cannot turn or fade what it draws on the overlay. */
export const carriedBy = new WeakMap<Element, Carried>()
const leaders = new WeakMap<Element, Followers>()

/** The elements that follow one rig's slots. They live in its overlay. */
export class Followers {
  readonly hiddenSlots = new Set<Id>()
  private readonly followers = new Map<HTMLElement, Follower>()

  add(slot: string, element: HTMLElement, options: FollowOptions): void {
    leaders.get(element)?.release(element)
    leaders.set(element, this)
    const style = Object.fromEntries(STYLES.map((key) => [key, element.style[key]])) as Follower['style']
    this.followers.set(element, { slot, options, style })
    Object.assign(element.style, { position: 'absolute', left: '0', top: '0' })
  }

  /** Takes it out of the page, with its styles as they were. */
  release(element: HTMLElement): void {
    const follower = this.followers.get(element)
    if (!follower) return
    Object.assign(element.style, follower.style)
    for (const map of [this.followers, leaders, carriedBy]) map.delete(element)
    this.hiddenSlots.clear()
    element.remove()
  }

  releaseAll(): void {
    for (const element of this.followers.keys()) this.release(element)
  }

  hideAll(): void {
    for (const { style } of this.followers.keys()) style.display = 'none'
  }

  place(actor: Actor, framing: Framing, overlay: SinewOverlay): void {
    if (this.followers.size === 0) return
    const { poser } = actor.skeleton
    this.hiddenSlots.clear()
    for (const [element, { slot: name, options, style }] of this.followers) {
      const slot = actor.skeleton.findSlot(name)
      const id = slot && poser.rig.slots[slot.data.index].id
      const isShown = id && !(options.followVisibility && !poser.attachmentIn(id))
      if (element.parentNode !== overlay) overlay.append(element)
      if (id && options.hideAttachment) this.hiddenSlots.add(id)
      element.style.display = isShown ? style.display : 'none'
      if (isShown) carry(element, options, slot, actor, framing, overlay)
    }
  }
}

function carry(
  element: HTMLElement,
  { followOpacity = true, followScale = true, followRotation = true }: FollowOptions,
  slot: Slot,
  { skeleton, camera }: Actor,
  framing: Framing,
  { surface }: SinewOverlay,
): void {
  const matrix = slot.bone?.worldMatrix
  // A step that is small beside a 3D rig, since perspective bends long ones.
  const step = camera ? camera.radius / 100 : 1
  const [origin, alongX, alongY] = (
    [
      [0, 0, 0],
      [step, 0, 0],
      [0, step, 0],
    ] as const
  ).map((point) => framing.toOverlay(camera, ...(matrix ? transformPoint(matrix, point) : point)))
  const [xx, xy, yx, yy] = [alongX.x - origin.x, alongX.y - origin.y, alongY.x - origin.x, alongY.y - origin.y]
  // In 3D a unit is no pixel, so only the bone's own scale counts.
  const [scaleX, scaleY] = camera
    ? [slot.bone?.getWorldScaleX() ?? 1, slot.bone?.getWorldScaleY() ?? 1]
    : [Math.hypot(xx, xy) / surface.density, (Math.hypot(yx, yy) / surface.density) * (xx * yy < yx * xy ? -1 : 1)]
  const alpha = skeleton.poser.slotColor(skeleton.poser.rig.slots[slot.data.index].id).color[3]
  const carried: Carried = {
    angle: followRotation ? Math.atan2(xy, xx) : 0,
    scaleX: followScale ? scaleX : 1,
    scaleY: !followScale ? 1 : followRotation ? scaleY : Math.abs(scaleY),
    opacity: followOpacity ? alpha * skeleton.color.a * (framing.carried?.opacity ?? 1) : 1,
  }
  const [x, y] = [(surface.width / 2 + origin.x) / surface.density, (surface.height / 2 - origin.y) / surface.density]
  element.style.transform =
    `translate(calc(${x}px - 50%), calc(${y}px - 50%)) ` +
    `rotate(${-carried.angle / RADIANS_PER_DEGREE}deg) scale(${carried.scaleX}, ${carried.scaleY})`
  if (followOpacity) element.style.opacity = String(carried.opacity)
  carriedBy.set(element, carried)
}
