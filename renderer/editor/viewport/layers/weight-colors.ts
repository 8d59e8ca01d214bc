import { memoize } from '../../../../shared/base/memo.ts'
import type { Surface } from '../../../../shared/geometry/surface.ts'
import { srgbToLinear } from '../../../../shared/math/color.ts'
import type { Attachment } from '../../../../shared/rig/attachment.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId, placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { shapeOf } from '../../../../shared/rig/shapes.ts'
import { CHUNK_VERTICES, type Weights } from '../../../../shared/rig/weights.ts'
import { HEAT } from '../colors.ts'

const UNWEIGHTED = 0.25
const HEAT_STEPS = 64

const HEAT_TABLE = Float32Array.from({ length: (HEAT_STEPS + 1) * 3 }, (_, at) => {
  const along = (Math.floor(at / 3) / HEAT_STEPS) * (HEAT.length - 1)
  const stop = Math.min(Math.floor(along), HEAT.length - 2)
  const [low, high] = [HEAT[stop][at % 3], HEAT[stop + 1][at % 3]]
  return low + (along - stop) * (high - low)
})

/** The first wedge, and the one after the last. */
type Span = readonly [number, number]

const spansOfChunks = memoize(({ wedgeVertices }: Surface) => {
  const spans: ([number, number] | undefined)[] = []
  wedgeVertices.forEach((vertex, wedge) => ((spans[Math.floor(vertex / CHUNK_VERTICES)] ??= [wedge, 0])[1] = wedge + 1))
  return spans
})

/** Spans, apart from one another, that hold every wedge whose weights differ. */
export function changedWedges(surface: Surface, before: Weights, after: Weights): Span[] {
  const spans = spansOfChunks(surface).flatMap((span, chunk) => (span && before[chunk] !== after[chunk] ? [span] : []))
  const joined: [number, number][] = []
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1)
    if (last && start <= last[1]) last[1] = Math.max(last[1], end)
    else joined.push([start, end])
  }
  return joined
}

/**
 * Overwrites `out` with RGB per wedge: a heat map of the `shown` bones, or with none, all the bones' colours. The colours
 * are linear in 3D, where they are lit, and sRGB in 2D.
 */
export function paintWeights(
  rig: Rig,
  attachment: Attachment,
  shown: readonly Id[],
  out: Float32Array,
  spans: readonly Span[] = [[0, out.length / 3]],
): void {
  const shape = shapeOf(rig, attachment)
  if (!shape) return
  const { binding, surface } = shape
  const encode = rig.space === '3d' ? srgbToLinear : (value: number): number => value
  const slotBone = placementsOf(rig).get(attachment.id)?.slot.bone
  const bones = binding?.bones.map(({ bone }) => bone) ?? (slotBone ? [slotBone] : [])
  // What is not bound follows its slot's bone alone, as if every vertex were this one.
  const rigid = { starts: [0, bones.length], bones: [0], values: [1] }
  const isShown = Uint8Array.from(bones, (bone) => Number(shown.includes(bone)))
  const colors = Float32Array.from(bones.flatMap((bone) => byId(rig.bones, bone).color.map(encode)))
  const [heatTable, unweighted] = [HEAT_TABLE.map(encode), encode(UNWEIGHTED)]
  for (const [start, end] of spans) {
    for (let wedge = start, at = start * 3; wedge < end; wedge++, at += 3) {
      const {
        starts,
        bones: numbers,
        values,
      } = binding?.weights[Math.floor(surface.wedgeVertices[wedge] / CHUNK_VERTICES)] ?? rigid
      const vertex = binding ? surface.wedgeVertices[wedge] % CHUNK_VERTICES : 0
      let heat = 0
      out[at] = out[at + 1] = out[at + 2] = starts[vertex] === starts[vertex + 1] ? unweighted : 0
      for (let influence = starts[vertex]; influence < starts[vertex + 1]; influence++) {
        const bone = numbers[influence]
        heat += isShown[bone] * values[influence]
        for (let channel = 0; channel < 3; channel++)
          out[at + channel] += values[influence] * colors[bone * 3 + channel]
      }
      if (shown.length === 0) continue
      const step = Math.round(Math.max(0, Math.min(1, heat)) * HEAT_STEPS) * 3
      for (let channel = 0; channel < 3; channel++) out[at + channel] = heatTable[step + channel]
    }
  }
}
