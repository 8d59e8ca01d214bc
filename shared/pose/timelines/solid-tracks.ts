import type { Bone3DTimeline, MorphTimeline } from '../../rig/animation.ts'
import type { Keys } from '../../rig/keys.ts'
import { indexOfId } from '../../rig/queries.ts'
import type { Layout } from '../layout.ts'
import { LOCAL_SIZE, POSITION, QUATERNION, SCALE } from '../locals.ts'
import type { Pose } from '../pose.ts'
import { normalizeRotation } from '../sample-keys.ts'
import { FROM_SETUP, type Blend, type Track } from './blend.ts'
import type { SolidKeys } from './solid-sampler.ts'

// Timelines in glTF's manner: exact curves, values that replace the setup pose's, and a first key that holds before
// its time. On an additive track they add their difference from the setup pose.

/** Blends what a `SolidSampler` has read. The samples that it is given are laid out like a pose's values. */
export type SolidTrack = Track & SolidKeys

export function solidTracksOf(layout: Layout, timeline: Bone3DTimeline | MorphTimeline): SolidTrack[] {
  const { keys } = timeline
  const setup = layout.setup.values
  if (timeline.kind === 'morph') {
    return layout.rig.attachments.flatMap((attachment, index) => {
      const morph = attachment.kind === 'mesh' ? indexOfId(attachment.morphs, timeline.morph) : -1
      return morph < 0 ? [] : [new VectorTrack(keys, setup, layout.morphsAt(index) + morph, 1)]
    })
  }
  const bone = layout.boneIndex(timeline.bone)
  if (layout.activeBones[bone] !== 1) return []
  const at = bone * LOCAL_SIZE
  if (timeline.property === 'rotation') return [new RotationTrack(keys, setup, at + QUATERNION)]
  return [new VectorTrack(keys, setup, at + (timeline.property === 'position' ? POSITION : SCALE), 3)]
}

const keyed = new Float64Array(4)
const turn = new Float64Array(4)
const NO_TURN = Float64Array.of(0, 0, 0, 1)

class VectorTrack implements SolidTrack {
  readonly blends = true
  readonly property: string

  constructor(
    readonly keys: Keys,
    private readonly setup: Float64Array,
    readonly at: number,
    readonly size: number,
  ) {
    this.property = `value ${at}`
  }

  apply({ values }: Pose, { weight, base, additive }: Blend, samples: Float64Array): void {
    const { setup, at, size } = this
    for (let part = at; part < at + size; part++) {
      const from = base === FROM_SETUP ? setup[part] : values[part]
      values[part] = from + (samples[part] - (additive ? setup[part] : from)) * weight
    }
  }
}

class RotationTrack implements SolidTrack {
  readonly blends = true
  readonly size = 4
  readonly property: string

  constructor(
    readonly keys: Keys,
    private readonly setup: Float64Array,
    readonly at: number,
  ) {
    this.property = `value ${at}`
  }

  apply({ values }: Pose, blend: Blend, samples: Float64Array): void {
    const { setup, at } = this
    if (blend.weight === 1 && !blend.additive) {
      for (let part = at; part < at + 4; part++) values[part] = samples[part]
      return
    }
    for (let part = 0; part < 4; part++) keyed[part] = samples[at + part]
    if (blend.base === FROM_SETUP) for (let part = at; part < at + 4; part++) values[part] = setup[part]
    if (!blend.additive) {
      turnTowardsKeyed(values, at, blend)
      return
    }
    multiply(setup, at, -1, keyed, keyed, 0)
    turn.set(NO_TURN)
    turnTowardsKeyed(turn, 0, blend)
    multiply(values, at, 1, turn, values, at)
  }
}

/** By the blend's weight, the short way and at an even speed. */
function turnTowardsKeyed(values: Float64Array, at: number, { weight }: Blend): void {
  let cosine = 0
  for (let part = 0; part < 4; part++) cosine += values[at + part] * keyed[part]
  const angle = Math.acos(Math.min(1, Math.abs(cosine)))
  const from = angle < 1e-4 ? 1 - weight : Math.sin((1 - weight) * angle)
  const to = (angle < 1e-4 ? weight : Math.sin(weight * angle)) * (cosine < 0 ? -1 : 1)
  for (let part = 0; part < 4; part++) values[at + part] = from * values[at + part] + to * keyed[part]
  normalizeRotation(values, at)
}

/** out = a × b, or a's inverse × b when `sign` is −1. `out` may be either. */
function multiply(a: Float64Array, atA: number, sign: number, b: Float64Array, out: Float64Array, at: number): void {
  const x = a[atA] * sign
  const y = a[atA + 1] * sign
  const z = a[atA + 2] * sign
  const w = a[atA + 3]
  const outX = w * b[0] + x * b[3] + y * b[2] - z * b[1]
  const outY = w * b[1] + y * b[3] + z * b[0] - x * b[2]
  const outZ = w * b[2] + z * b[3] + x * b[1] - y * b[0]
  out[at + 3] = w * b[3] - x * b[0] - y * b[1] - z * b[2]
  out[at] = outX
  out[at + 1] = outY
  out[at + 2] = outZ
}
