import { uniqueName } from '../../../base/words.ts'
import { NO_ROTATION } from '../../../math/quat.ts'
import { AXES, ONE, ZERO } from '../../../math/vec3.ts'
import type { Bone3DTimeline } from '../../../rig/animation.ts'
import type { Bone, Transform3D } from '../../../rig/bone.ts'
import type { Id } from '../../../rig/id.ts'
import type { Keys } from '../../../rig/keys.ts'
import { namesOf } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'

const AT_REST: Transform3D = { space: '3d', position: ZERO, rotation: NO_ROTATION, scale: ONE }

const HELPER: Omit<Bone, 'id' | 'name' | 'parent' | 'setup'> = {
  length: 0,
  axis: AXES[0],
  color: [1, 1, 1],
  deform: false,
  capsule: { headRadius: 0, tailRadius: 0 },
  needsSkin: false,
}

/** The 3D bones that stand in for a rig's own, and their keys, as they are built. */
export class NodeTree {
  /** Parents first. */
  readonly bones = new Map<Id, Bone>()
  /** By bone, each with the id of its animation. */
  readonly timelines = new Map<Id, { animation: Id; timeline: Bone3DTimeline }[]>()
  private readonly taken: Set<string>

  constructor(rig: Rig) {
    this.taken = new Set([...namesOf(rig.bones), ...namesOf(rig.slots)])
  }

  addBone(bone: Bone, parent: Id | null, setup: Partial<Transform3D>): void {
    this.bones.set(bone.id, { ...bone, parent, setup: { ...AT_REST, ...setup }, needsSkin: false })
  }

  addHelper(wanted: string, parent: Id | null, setup: Partial<Transform3D>): Id {
    const name = uniqueName(wanted, this.taken)
    const id = `node ${name}`
    this.taken.add(name)
    this.bones.set(id, { ...HELPER, id, name, parent, setup: { ...AT_REST, ...setup } })
    return id
  }

  key(animation: Id, bone: Id, property: Bone3DTimeline['property'], keys: Keys): void {
    const timeline: Bone3DTimeline = { kind: 'bone3d', bone, property, keys }
    this.timelines.set(bone, [...(this.timelines.get(bone) ?? []), { animation, timeline }])
  }

  /**
   * A joint that hides a mesh when it is scaled to nothing, and the joints under it that stand in for the mesh's own.
   * Engines ignore the scale of a skinned mesh's node, so the switch must lie above all its joints and no other's: it
   * hangs on their nearest common ancestor, over copies of the bones between. The copies move in `animations` only.
   */
  addSwitch(
    name: string,
    joints: readonly (Id | null)[],
    depth: number,
    animations: ReadonlySet<Id>,
  ): { id: Id; joints: Id[] } {
    const lines = joints.map((joint) => this.lineOf(joint))
    const top = lines[0].find((id) => lines.every((line) => line.includes(id))) ?? null
    const id = this.addHelper(`${name} switch`, top, { position: [0, 0, depth] })
    const copies = new Map<Id | null, Id>([[top, id]])
    const copyOf = (original: Id | null): Id => {
      const bone = original === null || copies.has(original) ? undefined : this.bones.get(original)
      if (!bone) return copies.get(original) ?? id
      const copy = this.addHelper(`${bone.name} for ${name}`, copyOf(bone.parent), bone.setup as Transform3D)
      for (const { animation, timeline } of this.timelines.get(bone.id) ?? []) {
        if (animations.has(animation)) this.key(animation, copy, timeline.property, timeline.keys)
      }
      copies.set(original, copy)
      return copy
    }
    return { id, joints: joints.map(copyOf) }
  }

  /** The bone and its ancestors. */
  private lineOf(bone: Id | null): Id[] {
    const line: Id[] = []
    for (let id = bone; id !== null; id = this.bones.get(id)?.parent ?? null) line.push(id)
    return line
  }
}
