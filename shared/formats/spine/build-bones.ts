import type { Attachment } from '../../rig/attachment.ts'
import { boneColor, type Bone } from '../../rig/bone.ts'
import { idAt, type SkeletonData } from './skeleton-data.ts'

/** Each channel of the colour that Spine gives a new bone. */
const DEFAULT_GREY = 0x9b
/** A capsule's radius as a share of its bone's length. */
const [HEAD_SHARE, TAIL_SHARE] = [0.3, 0.2]
/** Pixels, for a rig in which no bone has a length. */
const USUAL_LENGTH = 50

export function buildBones({ bones, slots, constraints }: SkeletonData, attachments: readonly Attachment[]): Bone[] {
  const bound = new Set(
    attachments.flatMap((attachment) =>
      'binding' in attachment ? (attachment.binding?.bones.map(({ bone }) => bone) ?? []) : [],
    ),
  )
  const targets = new Set(constraints.map(({ constraint }) => (constraint.kind === 'ik' ? constraint.target : null)))
  const carriers = new Set(slots.map(({ bone }) => bone))
  const lengths = bones.flatMap(({ length }) => (length > 0 ? [length] : [])).sort((a, b) => a - b)
  const usual = lengths.at(lengths.length >> 1) ?? USUAL_LENGTH

  return bones.map(({ name, parent, setup, length, needsSkin, color }, index) => {
    const id = idAt('bone', index)
    const isGrey = !color || color.slice(0, 3).every((channel) => Math.round(channel * 255) === DEFAULT_GREY)
    const size = Math.max(length, usual / 2)
    return {
      id,
      name,
      parent: parent === null ? null : idAt('bone', parent),
      setup,
      length,
      axis: [1, 0, 0],
      color: isGrey ? boneColor(index) : [color[0], color[1], color[2]],
      // Handles and bare pivots would only spoil new weights.
      deform: bound.has(id) || (!targets.has(id) && (length > 0 || carriers.has(index))),
      capsule: { headRadius: size * HEAD_SHARE, tailRadius: size * (length > 0 ? TAIL_SHARE : HEAD_SHARE) },
      needsSkin,
    }
  })
}
