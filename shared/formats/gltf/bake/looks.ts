import { sameNumbers } from '../../../base/arrays.ts'
import type { Probe, Stage } from '../../../edit/bake/probe.ts'
import { bakeProbes, stepTimes } from '../../../edit/bake/sample-motion.ts'
import type { Rgba } from '../../../math/color.ts'
import type { Poser } from '../../../pose/poser.ts'
import { keyTimesOf, type Animation } from '../../../rig/animation.ts'
import type { Attachment, Sprite } from '../../../rig/attachment.ts'
import type { Id } from '../../../rig/id.ts'
import { STEPPED, type Keys } from '../../../rig/keys.ts'
import { byId } from '../../../rig/queries.ts'
import { shapeOf, spriteOf } from '../../../rig/shapes.ts'
import type { Slot } from '../../../rig/slot.ts'
import { depthsOf } from './depths.ts'
import { Tints } from './tints.ts'

/** One way in which a slot appears. glTF can key none of these things, so each look is a mesh that is shown in turn. */
export interface Look {
  readonly slot: Slot
  readonly attachment: Attachment
  readonly sprite: Sprite
  readonly frame: number
  /** Its place in the draw order, which may lie between two slots of the setup order. */
  readonly depth: number
  readonly tint: Rgba
  isInSetup: boolean
  /** By animation, stepped scales of 1 or 0. Absent where it stays as in the setup pose. */
  readonly scales: Map<Id, Keys>
}

const SLOT_KINDS: readonly string[] = ['attachment', 'color', 'sequence', 'drawOrder']

/** Finds every look that the setup pose or an exported animation shows, and when. */
export class Looks implements Stage {
  readonly posers: readonly Poser[]
  readonly all: Look[] = []
  /** By position in `rig.attachments`. */
  readonly tints = new Map<number, Tints>()
  private readonly numbers = new Map<string, number>()
  private readonly drawn: boolean[]
  private order = new Int32Array(0)
  private depths: Float64Array = new Float64Array(0)

  constructor(private readonly poser: Poser) {
    const { rig } = poser
    this.posers = [poser]
    this.drawn = rig.attachments.map((item) => item.exported && Boolean(shapeOf(rig, item)?.surface.triangles.length))
    const slid = rig.constraints.flatMap((other) =>
      'animation' in other ? byId(rig.animations, other.animation).timelines : [],
    )
    const animations = rig.animations.filter(
      ({ exported, timelines }) => exported && [...timelines, ...slid].some(({ kind }) => SLOT_KINDS.includes(kind)),
    )
    this.noteColors(null, [0])
    for (const animation of animations) {
      const keyed = animation.timelines.filter(({ kind }) => SLOT_KINDS.includes(kind))
      this.noteColors(animation, [
        ...stepTimes(animation.duration),
        ...new Set(keyed.flatMap((line) => [...keyTimesOf(line)])),
      ])
    }
    poser.seek(null)
    this.settle()
    const setup = rig.slots.map((_, slot) => this.lookIn(slot))
    for (const look of setup) if (look >= 0) this.all[look].isInSetup = true
    for (const animation of animations) this.follow(animation, setup)
  }

  settle(): void {
    const { order } = this.poser.evaluator.solved
    if (sameNumbers(order, this.order)) return
    this.order = order.slice()
    this.depths = depthsOf(order)
  }

  private noteColors(animation: Animation | null, times: readonly number[]): void {
    for (const time of times) {
      this.poser.seek(animation, time)
      this.poser.rig.slots.forEach((_, slot) => this.shownIn(slot)?.tints.note(this.colorOf(slot)))
    }
  }

  private follow(animation: Animation, setup: readonly number[]): void {
    const probes = setup.map((_, slot): Probe => {
      const { layout, solved } = this.poser.evaluator
      const state = new Float64Array(7).fill(NaN)
      const now = new Float64Array(7)
      let look = -1
      // Finding a look is slow beside seeing that the slot is as it was.
      const read = (out: Float64Array, at: number): void => {
        for (let channel = 0; channel < 4; channel++) now[channel] = solved.values[layout.colorAt(slot) + channel]
        now[4] = solved.shown[slot]
        now[5] = solved.frames[slot]
        now[6] = this.depths[slot]
        if (!sameNumbers(now, state)) look = this.lookIn(slot)
        state.set(now)
        out[at] = look
      }
      return { size: 1, blend: 'step', tolerance: 0.1, read }
    })
    bakeProbes(this, animation, probes).forEach(({ times, values }, slot) => {
      if (values.every((look) => look === setup[slot])) return
      for (const look of new Set([setup[slot], ...values])) {
        const keys = [...times.keys()].filter(
          (key) => key === 0 || (values[key] === look) !== (values[key - 1] === look),
        )
        this.all[look]?.scales.set(animation.id, {
          times: Float32Array.from(keys, (key) => times[key]),
          values: Float32Array.from(keys.flatMap((key) => Array<number>(3).fill(Number(values[key] === look)))),
          curves: new Uint8Array(keys.length).fill(STEPPED),
          handles: null,
        })
      }
    })
  }

  private shownIn(slot: number): { index: number; sprite: Sprite; tints: Tints } | undefined {
    const { rig, evaluator } = this.poser
    const index = evaluator.solved.shown[slot]
    const isDrawn = this.drawn[index] && rig.slots[slot].exported && evaluator.layout.activeSlots[slot] === 1
    const sprite = isDrawn ? spriteOf(rig.attachments[index]) : null
    if (!sprite) return undefined
    const tints = this.tints.get(index) ?? new Tints()
    this.tints.set(index, tints)
    return { index, sprite, tints }
  }

  private colorOf(slot: number): Rgba {
    const { rig, evaluator } = this.poser
    const own = spriteOf(rig.attachments[evaluator.solved.shown[slot]])?.color ?? [1, 1, 1, 1]
    const channel = (at: number): number => own[at] * evaluator.solved.values[evaluator.layout.colorAt(slot) + at]
    return [channel(0), channel(1), channel(2), channel(3)]
  }

  /** A position in `all`, or −1 for nothing. */
  private lookIn(slot: number): number {
    const { rig, evaluator } = this.poser
    const shown = this.shownIn(slot)
    const tint = shown?.tints.nearest(this.colorOf(slot))
    if (!shown || !tint) return -1
    const { index, sprite } = shown
    const keyed = evaluator.solved.frames[slot]
    const frame = keyed >= 0 ? keyed : Math.min(sprite.sequence?.setupFrame ?? 0, sprite.images.length - 1)
    const depth = this.depths[slot]
    const key = [index, frame, depth, tint].join()
    if (!this.numbers.has(key)) {
      this.numbers.set(key, this.all.length)
      const attachment = rig.attachments[index]
      this.all.push({
        slot: rig.slots[slot],
        attachment,
        sprite,
        frame,
        depth,
        tint,
        isInSetup: false,
        scales: new Map(),
      })
    }
    return this.numbers.get(key) ?? -1
  }
}
