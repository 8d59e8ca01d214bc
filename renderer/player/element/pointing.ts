import { range } from '../../../shared/base/arrays.ts'
import { shapeOf } from '../../../shared/rig/shapes.ts'
import { croppedCorners } from '../../scene/sprite-buffer.ts'
import type { Slot } from '../script/slot.ts'
import type { Point } from '../script/values.ts'
import type { Actor } from './actor.ts'
import { contains, type Framing } from './framing.ts'
import { pointer, type PointerEventType, type PointerTarget } from './pointer.ts'
import type { Settings } from './settings.ts'
import type { Surface } from './surface.ts'

export type PointerCallback = (type: PointerEventType, event: PointerEvent) => void
export type SlotPointerCallback = (slot: Slot, type: PointerEventType, event: PointerEvent) => void

/** A rig that is on screen. */
export interface Shown {
  readonly actor: Actor
  readonly surface: Surface
  /** The element whose box it fills. */
  readonly boxElement: Element
}

const DEGREES_PER_PIXEL = 0.5
const STEEPEST = 89

/** Turns what the pointer does into events for one area. */
class Hover {
  private isInside = false
  private isPressed = false

  eventsOf({ type }: PointerEvent, isInside: boolean): PointerEventType[] {
    const events: PointerEventType[] = isInside === this.isInside ? [] : [isInside ? 'enter' : 'leave']
    const ends = type === 'pointerup' || type === 'pointercancel'
    if (type === 'pointerdown' && isInside) events.push('down')
    else if (type === 'pointermove' && (isInside || this.isPressed)) events.push(this.isPressed ? 'drag' : 'move')
    else if (ends && (isInside || this.isPressed)) events.push('up')
    this.isInside = isInside
    this.isPressed = type === 'pointerdown' ? isInside : this.isPressed && !ends
    return events
  }
}

/** One element's dragging, orbiting and pointer callbacks. */
export class Pointing implements PointerTarget {
  shown: Shown | undefined
  private readonly hover = new Hover()
  private readonly watched = new Map<string, { hover: Hover; callbacks: SlotPointerCallback[] }>()
  private grab: { kind: 'drag' | 'orbit'; x: number; y: number } | undefined

  constructor(
    private readonly owner: { pointerEventCallback?: PointerCallback },
    private readonly settings: Settings,
    private readonly framing: Framing,
  ) {}

  get isGrabbed(): boolean {
    return this.grab !== undefined
  }

  watch(slot: string, callback: SlotPointerCallback): void {
    const watch = this.watched.get(slot) ?? { hover: new Hover(), callbacks: [] }
    this.watched.set(slot, watch)
    watch.callbacks.push(callback)
  }

  unwatch(slot: string): void {
    this.watched.delete(slot)
  }

  handle(event: PointerEvent, mayGrab: boolean): void {
    const { shown, settings, framing } = this
    if (event.type === 'pointerup' || event.type === 'pointercancel') this.grab = undefined
    if (!shown || !(settings.interactive || settings.drag || settings.orbit)) return
    if (event.type === 'pointermove') this.move(shown)
    const point = { x: shown.surface.worldX(pointer.x), y: shown.surface.worldY(pointer.y) }
    const isGone = event.type === 'pointerout' || event.type === 'pointercancel'
    const isVisible = !isGone && (!settings.clip || contains(framing.box, point))
    const isInside = isVisible && contains(framing.area, point)
    if (event.type === 'pointerdown' && event.button === 0 && mayGrab) {
      const orbits = settings.orbit && shown.actor.camera && isBackdrop(event, shown.boxElement)
      const kind = settings.drag && isInside ? 'drag' : orbits ? 'orbit' : undefined
      this.grab = kind && { kind, ...pointer }
    }
    if (!settings.interactive) return
    for (const type of this.hover.eventsOf(event, isInside)) this.owner.pointerEventCallback?.(type, event)
    for (const [name, { hover, callbacks }] of this.watched) {
      const slot = shown.actor.skeleton.findSlot(name)
      if (!slot) continue
      for (const type of hover.eventsOf(event, isVisible && this.covers(shown.actor, slot, point))) {
        for (const callback of callbacks) callback(slot, type, event)
      }
    }
  }

  private move({ actor: { camera, skeleton }, surface }: Shown): void {
    const { grab, framing } = this
    if (!grab) return
    const [right, down] = [pointer.x - grab.x, pointer.y - grab.y]
    Object.assign(grab, pointer)
    if (camera && grab.kind === 'orbit') {
      camera.yaw -= right * DEGREES_PER_PIXEL
      camera.pitch = Math.max(-STEEPEST, Math.min(STEEPEST, camera.pitch + down * DEGREES_PER_PIXEL))
      return
    }
    const moved = { x: right * surface.ratio, y: -down * surface.ratio }
    const [from, to] = [{ x: 0, y: 0 }, moved].map((point) => framing.toSkeleton(camera, point))
    skeleton.physicsTranslate(to.x - from.x, to.y - from.y, to.z - from.z)
    framing.drag(moved)
  }

  /** By the triangles of a region or a mesh, or the outline of a bounding box. */
  private covers({ skeleton, asset, camera }: Actor, slot: Slot, point: Point): boolean {
    const { poser, drift } = skeleton
    const attachment = poser.attachmentIn(poser.rig.slots[slot.data.index].id)
    const surface = attachment && shapeOf(poser.rig, attachment)?.surface
    if (!attachment || !(surface || attachment.kind === 'box')) return false
    const crop = asset.cropOf({ attachment, frame: Math.max(0, poser.evaluator.solved.frames[slot.data.index]) })
    const whole = poser.verticesOf(attachment.id)
    const vertices = crop ? croppedCorners(whole, crop) : whole
    const points = range(vertices.length / 3).map((vertex) => {
      const [x, y, z] = [0, 1, 2].map((axis) => vertices[vertex * 3 + axis] - drift[axis])
      return this.framing.toOverlay(camera, x, y, z)
    })
    if (!surface) return encloses(points, point)
    const cornerAt = (at: number): Point => points[surface.wedgeVertices[surface.triangles[at]]]
    for (let at = 0; at < surface.triangles.length; at += 3) {
      if (encloses([cornerAt(at), cornerAt(at + 1), cornerAt(at + 2)], point)) return true
    }
    return false
  }
}

function isBackdrop(event: Event, box: Element): boolean {
  const path = event.composedPath()
  const inner = path.slice(0, path.indexOf(box) + 1).filter((node) => node instanceof Element)
  return inner.length > 0 && !inner.some((node) => node.matches('a, button, input, label, select, textarea'))
}

function encloses(polygon: readonly Point[], { x, y }: Point): boolean {
  let isInside = false
  polygon.forEach((from, at) => {
    const to = polygon[(at + 1) % polygon.length]
    const crosses = from.y > y !== to.y > y && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x)
    if (crosses) isInside = !isInside
  })
  return isInside
}
