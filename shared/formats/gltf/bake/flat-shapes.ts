import { range, sameNumbers } from '../../../base/arrays.ts'
import type { Probe } from '../../../edit/bake/probe.ts'
import { bakeProbes } from '../../../edit/bake/sample-motion.ts'
import type { Surface } from '../../../geometry/surface.ts'
import { composeMatrix, meanScale, transformPoints } from '../../../math/mat4.ts'
import { quatFromAxisAngle } from '../../../math/quat.ts'
import { RADIANS_PER_DEGREE } from '../../../math/scalar.ts'
import { AXES } from '../../../math/vec3.ts'
import type { Poser } from '../../../pose/poser.ts'
import { Sampler } from '../../../pose/timelines/sampler.ts'
import { keyNumberSegmentsOf, progressSegmentsOf } from '../../../pose/timelines/segments.ts'
import type { Animation, DeformTimeline, MorphTimeline } from '../../../rig/animation.ts'
import type { Attachment, Morph } from '../../../rig/attachment.ts'
import type { Binding } from '../../../rig/binding.ts'
import type { Id } from '../../../rig/id.ts'
import { placementsOf } from '../../../rig/queries.ts'
import { shapeOf, sourceMeshOf } from '../../../rig/shapes.ts'
import { fitOffsets, type Instant } from './fit-offsets.ts'

/** A 2D attachment in glTF's terms. Without a binding it is in the space of its slot's bone. */
export interface MorphedShape {
  readonly surface: Surface
  readonly binding: Binding | null
  /** Its own, and one for each different deform key. */
  readonly morphs: readonly Morph[]
  /** The weights that play the deform keys, each with the id of its animation. */
  readonly timelines: readonly { animation: Id; timeline: MorphTimeline }[]
  /** Whether it had offsets per influence, which glTF can only come near. */
  readonly isFitted: boolean
}

/** Poses of each animation that corrections are fitted over. */
const POSES_PER_ANIMATION = 8

export function morphedShapeOf(poser: Poser, attachment: Attachment, tolerance: number): MorphedShape {
  const { rig } = poser
  const { surface, binding } = shapeOf(rig, attachment) as NonNullable<ReturnType<typeof shapeOf>>
  const animations = rig.animations.filter(({ exported }) => exported)
  const owner = attachment.kind === 'linkedMesh' && attachment.followsKeys ? attachment.source : attachment.id
  const morphs = [...(sourceMeshOf(rig, attachment)?.morphs ?? [])]
  const made: Morph[] = []
  let isFitted = Boolean(binding?.corrections)

  const timelines = animations.flatMap((animation) => {
    const deform = animation.timelines.findLast((line) => line.kind === 'deform' && line.attachment === owner)
    if (deform?.kind !== 'deform') return []
    isFitted ||= binding !== null && deform.per === 'influence'
    const targets = range(deform.keys.times.length).map((key) => {
      const offsets = offsetsAt(poser, binding, animation, deform, key)
      if (offsets.every((value) => value === 0)) return undefined
      const known = made.find((other) => sameNumbers(other.offsets, offsets))
      const [id, name] = [`deform ${attachment.id} ${made.length}`, `${animation.name} ${key + 1}`]
      return known ?? made[made.push({ id, name, offsets, normalOffsets: null, weight: 0 }) - 1]
    })
    const allowed = tolerance / largestScale(poser, attachment, binding, animation, deform)
    return weightsOf(animation, deform, targets, allowed).map((timeline) => ({ animation: animation.id, timeline }))
  })

  let { positions } = surface
  if (attachment.kind === 'region') {
    const { x, y, rotation, scaleX, scaleY, sprite } = attachment
    const turn = quatFromAxisAngle(AXES[2], rotation * RADIANS_PER_DEGREE)
    positions = transformPoints(
      composeMatrix([x, y, 0], turn, [sprite.width * scaleX, sprite.height * scaleY, 1]),
      positions,
    )
  } else if (binding?.corrections) {
    const instants = animations.flatMap((animation) =>
      range(POSES_PER_ANIMATION).map((at): Instant => [animation, (animation.duration * at) / POSES_PER_ANIMATION]),
    )
    const offsets = fitOffsets(poser, binding, binding.corrections, [[null, 0], ...instants])
    positions = positions.map((value, at) => value + offsets[at])
  }
  return { surface: { ...surface, positions }, binding, morphs: [...morphs, ...made], timelines, isFitted }
}

/** xyz per vertex. */
function offsetsAt(
  poser: Poser,
  binding: Binding | null,
  animation: Animation,
  { keys: { times }, per, offsets }: DeformTimeline,
  key: number,
): Float32Array {
  const size = offsets.length / times.length
  const own = offsets.subarray(key * size, (key + 1) * size)
  if (!binding || per === 'vertex') {
    return new Float32Array(size * 1.5).map((_, at) => (at % 3 === 2 ? 0 : own[at - Math.floor(at / 3)]))
  }
  const around = [times[key - 1] ?? times[key], times[key], times.at(key + 1) ?? animation.duration]
  return fitOffsets(
    poser,
    binding,
    own,
    around.map((time) => [animation, (time + times[key]) / 2]),
  )
}

/** How many times larger than in its own space the shape is drawn, at the most, while the keys play. */
function largestScale(
  poser: Poser,
  { id }: Attachment,
  binding: Binding | null,
  animation: Animation,
  deform: DeformTimeline,
): number {
  const bones = binding?.bones.map(({ bone }) => bone) ?? [placementsOf(poser.rig).get(id)?.slot.bone ?? null]
  return deform.keys.times.reduce((most, time) => {
    poser.seek(animation, time)
    return Math.max(most, ...bones.map((bone) => (bone === null ? 1 : meanScale(poser.boneMatrix(bone)))))
  }, 1)
}

/** `targets` has each key's morph, or nothing for a key that moves no vertex. */
function weightsOf(
  animation: Animation,
  deform: DeformTimeline,
  targets: readonly (Morph | undefined)[],
  tolerance: number,
): MorphTimeline[] {
  const used = [...new Set(targets)].filter((morph) => morph !== undefined)
  if (used.length === 0) return []
  const channels = targets.map((morph) => (morph ? used.indexOf(morph) : -1))
  const farthest = used.reduce(
    (most, { offsets }) => offsets.reduce((far, value) => Math.max(far, Math.abs(value)), most),
    0,
  )
  const sampler = new Sampler([keyNumberSegmentsOf(deform.keys.times), progressSegmentsOf(deform.keys)])
  const probe: Probe = {
    size: used.length,
    blend: 'straight',
    tolerance: Math.max(1e-6, tolerance / (4 * farthest)),
    read(out, at, time) {
      sampler.sample({ time })
      const [key, progress] = sampler.samples
      if (channels[key] >= 0) out[at + channels[key]] += 1 - progress
      if (channels[key + 1] >= 0) out[at + channels[key + 1]] += progress
    },
  }
  const [all] = bakeProbes({ posers: [], settle() {} }, { ...animation, timelines: [deform] }, [probe])
  return used.map(({ id }, channel) => {
    const values = all.times.map((_, key) => all.values[key * used.length + channel])
    return { kind: 'morph', morph: id, keys: { ...all, values } }
  })
}
