import { srgbToLinear } from '../../../../shared/math/color.ts'
import type { MeshAttachment } from '../../../../shared/rig/attachment.ts'
import type { Bone } from '../../../../shared/rig/bone.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import { joinChunks } from '../../../../shared/rig/weights.ts'
import { HEAT } from '../colors.ts'

const UNWEIGHTED = 0.05
const HEAT_STEPS = 64

const HEAT_TABLE = Float32Array.from({ length: (HEAT_STEPS + 1) * 3 }, (_, at) => {
  const along = (Math.floor(at / 3) / HEAT_STEPS) * (HEAT.length - 1)
  const stop = Math.min(Math.floor(along), HEAT.length - 2)
  const [low, high] = [HEAT[stop][at % 3], HEAT[stop + 1][at % 3]]
  return srgbToLinear(low + (along - stop) * (high - low))
})

/** Overwrites `out` with linear RGB per wedge: a heat map of the `shown` bones, or with none, all bones' colours. */
export function paintWeights(
  mesh: MeshAttachment,
  bones: readonly Bone[],
  shown: readonly Id[],
  out: Float32Array,
): void {
  const { binding, surface } = mesh
  if (!binding) {
    out.fill(UNWEIGHTED)
    return
  }
  const { starts, bones: numbers, values } = joinChunks(binding.weights)
  const isShown = Uint8Array.from(binding.bones, ({ bone }) => Number(shown.includes(bone)))
  const colors = Float32Array.from(binding.bones.flatMap(({ bone }) => byId(bones, bone).color.map(srgbToLinear)))
  for (let wedge = 0, at = 0; at < out.length; wedge++, at += 3) {
    const start = starts[surface.wedgeVertices[wedge]]
    const end = starts[surface.wedgeVertices[wedge] + 1]
    let heat = 0
    out[at] = out[at + 1] = out[at + 2] = start === end ? UNWEIGHTED : 0
    for (let influence = start; influence < end; influence++) {
      const bone = numbers[influence]
      heat += isShown[bone] * values[influence]
      for (let channel = 0; channel < 3; channel++) out[at + channel] += values[influence] * colors[bone * 3 + channel]
    }
    if (shown.length === 0) continue
    const step = Math.round(Math.max(0, Math.min(1, heat)) * HEAT_STEPS) * 3
    for (let channel = 0; channel < 3; channel++) out[at + channel] = HEAT_TABLE[step + channel]
  }
}
