import type { SinewOverlay } from './overlay-element.ts'
import { PointerRouter, type PointerTarget } from './pointer.ts'

/** An element that is in the page, as the frames see it. */
export interface Performer {
  readonly host: HTMLElement
  readonly pointing: PointerTarget
  readonly canBeGrabbed: boolean
  findOverlay(): SinewOverlay
  frame(delta: number, overlay: SinewOverlay): void
}

/** Seconds. After a longer gap, such as a hidden tab, time goes on from where it was. */
const LONGEST_STEP = 0.25

const performers = new Set<Performer>()
/** In the page's order. Undefined when that must be found again. */
let ordered: Performer[] | undefined
let drawn = new Set<SinewOverlay>()
let lastTime: number | undefined
let isRunning = false

const router = new PointerRouter(() => inOrder().map(({ pointing }) => pointing))

export function enter(performer: Performer): void {
  performers.add(performer)
  ordered = undefined
  router.listen(true, true)
  if (!isRunning) requestAnimationFrame(frame)
  isRunning = true
}

export function leave(performer: Performer): void {
  performers.delete(performer)
  ordered = undefined
  if (performers.size === 0) router.listen(false, false)
}

export function inOrder(): readonly Performer[] {
  const follows = (a: Node, b: Node): number => a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING
  return (ordered ??= [...performers].sort((a, b) => (follows(a.host, b.host) ? -1 : 1)))
}

/** One loop serves every overlay. Its last frame clears them. */
function frame(time: number): void {
  const delta = Math.min((time - (lastTime ?? time)) / 1000, LONGEST_STEP)
  isRunning = performers.size > 0
  lastTime = isRunning ? time : undefined
  if (isRunning) requestAnimationFrame(frame)
  const before = drawn
  drawn = new Set()
  let canBeGrabbed = false
  for (const performer of inOrder()) {
    if (!performers.has(performer)) continue
    canBeGrabbed ||= performer.canBeGrabbed
    try {
      const overlay = performer.findOverlay()
      if (!drawn.has(overlay)) overlay.surface.update()
      drawn.add(overlay)
      performer.frame(delta, overlay)
    } catch (error) {
      // One page's hook must not stop the other rigs.
      reportError(error)
    }
  }
  router.listen(performers.size > 0, canBeGrabbed && performers.size > 0)
  for (const overlay of new Set([...before, ...drawn])) {
    overlay.endFrame()
    if (!drawn.has(overlay)) overlay.surface.collapse()
  }
}
