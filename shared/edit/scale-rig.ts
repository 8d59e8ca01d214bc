import { EditError } from '../base/errors.ts'
import { scale } from '../math/vec3.ts'
import type { Timeline } from '../rig/animation.ts'
import type { Attachment, Sprite } from '../rig/attachment.ts'
import type { Binding } from '../rig/binding.ts'
import type { Bone } from '../rig/bone.ts'
import { channelCount, type Keys } from '../rig/keys.ts'
import { byId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { lengthChannelOf, scaleConstraint } from './scale-constraints.ts'

/**
 * Changes the unit of length: every pose of the result is `factor` times as large, about the origin.
 * Lengths themselves are multiplied, so bones keep their own scales and the weights stand as they are.
 */
export function scaleRig(rig: Rig, factor: number): Rig {
  if (!(factor > 0 && Number.isFinite(factor))) throw new EditError('Give a scale that is a number above 0.')
  if (factor === 1) return rig
  return {
    ...rig,
    bones: rig.bones.map((bone) => scaleBone(bone, factor)),
    attachments: rig.attachments.map((attachment) => scaleAttachment(attachment, factor)),
    constraints: rig.constraints.map((constraint) => scaleConstraint(constraint, factor)),
    physics: { ...rig.physics, referenceScale: rig.physics.referenceScale * factor },
    animations: rig.animations.map((animation) => ({
      ...animation,
      timelines: animation.timelines.map((timeline) => scaleTimeline(rig, timeline, factor)),
    })),
  }
}

function scaleAll(values: Float32Array, factor: number): Float32Array {
  return requireFinite(values.map((value) => value * factor))
}

function requireFinite(values: Float32Array): Float32Array {
  if (!values.every(Number.isFinite)) throw new EditError('That scale makes the rig too large. Choose a smaller one.')
  return values
}

function scaleBone(bone: Bone, factor: number): Bone {
  const { setup, length, capsule } = bone
  return {
    ...bone,
    setup:
      setup.space === '3d'
        ? { ...setup, position: scale(setup.position, factor) }
        : { ...setup, x: setup.x * factor, y: setup.y * factor },
    length: length * factor,
    capsule: { headRadius: capsule.headRadius * factor, tailRadius: capsule.tailRadius * factor },
  }
}

function scaleAttachment(attachment: Attachment, factor: number): Attachment {
  const sized = (sprite: Sprite): Sprite => ({
    ...sprite,
    width: sprite.width * factor,
    height: sprite.height * factor,
  })
  switch (attachment.kind) {
    case 'region':
      return { ...attachment, x: attachment.x * factor, y: attachment.y * factor, sprite: sized(attachment.sprite) }
    case 'point':
      return { ...attachment, x: attachment.x * factor, y: attachment.y * factor }
    case 'linkedMesh':
      return { ...attachment, sprite: sized(attachment.sprite) }
    case 'mesh': {
      const { surface, morphs, binding, sprite } = attachment
      return {
        ...attachment,
        surface: { ...surface, positions: scaleAll(surface.positions, factor) },
        morphs: morphs.map((morph) => ({ ...morph, offsets: scaleAll(morph.offsets, factor) })),
        binding: binding && scaleBinding(binding, factor),
        sprite: sprite && sized(sprite),
      }
    }
    case 'path':
    case 'box':
    case 'clipping':
      return {
        ...attachment,
        positions: scaleAll(attachment.positions, factor),
        binding: attachment.binding && scaleBinding(attachment.binding, factor),
        ...(attachment.kind === 'path' && { lengths: scaleAll(attachment.lengths, factor) }),
      }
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
  const corrections = binding.corrections && scaleAll(binding.corrections, factor)
  return { ...binding, bones, corrections, recipe: { ...binding.recipe, anchors } }
}

function scaleTimeline(rig: Rig, timeline: Timeline, factor: number): Timeline {
  if (timeline.kind === 'deform') return { ...timeline, offsets: scaleAll(timeline.offsets, factor) }
  if (timeline.kind === 'bone2d' || timeline.kind === 'bone3d') {
    const isLength = ['position', 'translate', 'x', 'y'].includes(timeline.property)
    return isLength ? { ...timeline, keys: scaleKeys(timeline.keys, factor) } : timeline
  }
  if (timeline.kind !== 'constraint' || timeline.constraint === null) return timeline
  const channel = lengthChannelOf(byId(rig.constraints, timeline.constraint), timeline.property)
  return channel === undefined ? timeline : { ...timeline, keys: scaleKeys(timeline.keys, factor, channel) }
}

/** All the channels, unless one is named. */
function scaleKeys(keys: Keys, factor: number, only?: number): Keys {
  const factorAt = (at: number): number => (only === undefined || at % channelCount(keys) === only ? factor : 1)
  // Each value has four numbers of handles, in which seconds and values take turns.
  const handles = keys.handles?.map((value, at) => (at % 2 === 1 ? value * factorAt(at >> 2) : value)) ?? null
  const values = keys.values.map((value, at) => value * factorAt(at))
  return { ...keys, values: requireFinite(values), handles: handles && requireFinite(handles) }
}
