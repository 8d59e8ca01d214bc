import { EditError } from '../base/errors.ts'
import { scale } from '../math/vec3.ts'
import type { Timeline } from '../rig/animation.ts'
import type { Attachment } from '../rig/attachment.ts'
import type { Binding } from '../rig/binding.ts'
import type { Bone } from '../rig/bone.ts'
import type { Rig } from '../rig/rig.ts'

/**
 * Changes the unit of length: every pose of the result is `factor` times as large, about the origin.
 * Lengths themselves are multiplied, so bones keep their own scales and the weights stand as they are.
 */
export function scaleRig(rig: Rig, factor: number): Rig {
  if (!(factor > 0 && Number.isFinite(factor))) throw new EditError('Give a scale that is a number above 0.')
  if (factor === 1) return rig
  if (rig.space === '2d' || rig.constraints.length > 0) {
    throw new EditError('This version of Sinew cannot scale 2D rigs, or rigs with constraints.')
  }
  return {
    ...rig,
    bones: rig.bones.map((bone) => scaleBone(bone, factor)),
    attachments: rig.attachments.map((attachment) => scaleAttachment(attachment, factor)),
    physics: { ...rig.physics, referenceScale: rig.physics.referenceScale * factor },
    animations: rig.animations.map((animation) => ({
      ...animation,
      timelines: animation.timelines.map((timeline) => scaleTimeline(timeline, factor)),
    })),
  }
}

function scaleAll(values: Float32Array, factor: number): Float32Array {
  const scaled = values.map((value) => value * factor)
  if (!scaled.every(Number.isFinite)) throw new EditError('That scale makes the rig too large. Choose a smaller one.')
  return scaled
}

function scaleBone(bone: Bone, factor: number): Bone {
  const { setup, length, capsule } = bone
  return {
    ...bone,
    setup: setup.space === '3d' ? { ...setup, position: scale(setup.position, factor) } : setup,
    length: length * factor,
    capsule: { headRadius: capsule.headRadius * factor, tailRadius: capsule.tailRadius * factor },
  }
}

function scaleAttachment(attachment: Attachment, factor: number): Attachment {
  if (attachment.kind !== 'mesh') return attachment
  const { surface, morphs, binding } = attachment
  return {
    ...attachment,
    surface: { ...surface, positions: scaleAll(surface.positions, factor) },
    morphs: morphs.map((morph) => ({ ...morph, offsets: scaleAll(morph.offsets, factor) })),
    binding: binding && scaleBinding(binding, factor),
  }
}

function scaleBinding(binding: Binding, factor: number): Binding {
  const bones = binding.bones.map(({ bone, inverseBind }) => ({
    bone,
    // Numbers 12 to 14 are the translation.
    inverseBind: inverseBind.map((value, at) => (at >= 12 && at <= 14 ? value * factor : value)),
  }))
  const anchors = binding.recipe.anchors.map((anchor) => ({
    ...anchor,
    shape: { ...anchor.shape, points: scaleAll(anchor.shape.points, factor) },
  }))
  return { ...binding, bones, recipe: { ...binding.recipe, anchors } }
}

function scaleTimeline(timeline: Timeline, factor: number): Timeline {
  if (timeline.kind !== 'bone3d' || timeline.property !== 'position') return timeline
  const { keys } = timeline
  // In a handle, seconds and values take turns.
  const handles = keys.handles?.map((value, at) => (at % 2 === 1 ? value * factor : value)) ?? null
  return { ...timeline, keys: { ...keys, values: scaleAll(keys.values, factor), handles } }
}
