import { uniqueName } from '../../../../base/words.ts'
import { boneColor, type Bone, type Transform2D } from '../../../../rig/bone.ts'
import { IdSource } from '../../../../rig/id.ts'
import { constraintsOn, namesOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { joinChunks } from '../../../../rig/weights.ts'
import { allTimelines, mapTimelines, warnOf, type Target } from './target.ts'

const AT_REST = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0 } as const

/**
 * Spine has one root, which IK cannot turn, and hangs everything from a bone. Afterwards the first bone is that root,
 * and it never moves if a slot or a vertex had no bone.
 */
export function withOneRoot(rig: Rig, target: Target): Rig {
  const roots = rig.bones.filter(({ parent }) => parent === null)
  const [first] = roots
  const suits =
    roots.length === 1 &&
    !constraintsOn(rig, first.id).some(({ kind }) => kind === 'ik') &&
    (!hasLooseParts(rig) || neverMoves(rig, first))
  // A root inherits nothing, whatever its mode says.
  const bones = rig.bones.map((bone) =>
    bone.parent === null ? { ...bone, setup: { ...(bone.setup as Transform2D), inherit: 'normal' as const } } : bone,
  )
  const plain = mapTimelines({ ...rig, bones }, (timeline) =>
    timeline.kind === 'bone2d' && timeline.property === 'inherit' && roots.some(({ id }) => id === timeline.bone)
      ? []
      : timeline,
  )
  const rooted = suits ? plain : withNewRoot(plain, target)
  return { ...rooted, slots: rig.slots.map((slot) => (slot.bone ? slot : { ...slot, bone: rooted.bones[0].id })) }
}

function hasLooseParts({ slots, attachments }: Rig): boolean {
  return (
    slots.some(({ bone }) => bone === null) ||
    attachments.some((attachment) => {
      const starts = 'binding' in attachment && attachment.binding && joinChunks(attachment.binding.weights).starts
      return starts && starts.some((start, vertex) => start === starts[vertex + 1])
    })
  )
}

function neverMoves(rig: Rig, { id, setup, needsSkin }: Bone): boolean {
  return (
    !needsSkin &&
    Object.entries(AT_REST).every(([key, value]) => (setup as Transform2D)[key as keyof typeof AT_REST] === value) &&
    constraintsOn(rig, id).length === 0 &&
    !allTimelines(rig).some((timeline) => 'bone' in timeline && timeline.bone === id)
  )
}

function withNewRoot(rig: Rig, target: Target): Rig {
  const ids = new IdSource(rig.nextId)
  const taken = new Set(namesOf(rig.bones))
  const root: Bone = {
    id: ids.take('bone'),
    name: uniqueName(taken.has('root') ? 'origin' : 'root', taken),
    parent: null,
    setup: { space: '2d', ...AT_REST, inherit: 'normal' },
    length: 0,
    axis: [1, 0, 0],
    color: boneColor(0),
    deform: false,
    capsule: { headRadius: 0, tailRadius: 0 },
    needsSkin: false,
  }
  warnOf(
    target,
    [root],
    (name) => `Spine hangs everything from one root, so the bone ${name} was added. It never moves.`,
  )
  const bones = rig.bones.map((bone) => (bone.parent === null ? { ...bone, parent: root.id } : bone))
  return { ...rig, bones: [root, ...bones], nextId: ids.next }
}
