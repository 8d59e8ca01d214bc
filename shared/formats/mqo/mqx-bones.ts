import { groupBy, range } from '../../base/arrays.ts'
import { listNames } from '../../base/words.ts'
import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { add, addScaled, AXES, distance, scale, subtract, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { MqxBone } from './parse-mqx.ts'
import type { BoneSketch } from './skeleton.ts'

/** The side file has no capsules, so they get this share of the bone's length as their radius. */
const RADIUS_SHARE = 0.25

/** One sketch per bone, in their order. They will follow `first` other sketches in the skeleton's list. */
export function sketchMqxBones(bones: readonly MqxBone[], first: number, warnings: string[]): BoneSketch[] {
  const indices = new Map(bones.map(({ id }, index) => [id, index]))
  const trees = new DisjointSets(bones.length)
  const orphans: string[] = []
  const parents = bones.map(({ name, parent: id }, index) => {
    if (id <= 0) return -1
    const parent = indices.get(id)
    if (parent === undefined || trees.find(parent) === trees.find(index)) {
      orphans.push(name)
      return -1
    }
    trees.join(parent, index)
    return parent
  })
  if (orphans.length > 0) {
    warnings.push(`These bones became roots, as their parent is missing or would close a loop: ${listNames(orphans)}.`)
  }

  const children = groupBy(range(bones.length), (index) => parents[index])
  const spareLength = boxDiagonal(boxOf(bones.flatMap(({ head }) => head))) / 10 || 1
  /** A joint points at its children. A leaf carries on for half its parent's length. */
  const tipOf = (index: number): Vec3 => {
    const { head, tip } = bones[index]
    const heads = (children.get(index) ?? []).map((child) => bones[child].head)
    const choices = [
      tip,
      heads.length > 0 ? scale(heads.reduce(add, ZERO), 1 / heads.length) : undefined,
      parents[index] < 0 ? undefined : addScaled(head, subtract(head, bones[parents[index]].head), 0.5),
    ]
    const found = choices.find((choice) => choice && distance(choice, head) > spareLength * 1e-5)
    return found ?? addScaled(head, AXES[1], spareLength)
  }
  return bones.map(({ name, head }, index) => {
    const tip = tipOf(index)
    const parent = parents[index] < 0 ? -1 : first + parents[index]
    return { label: name, parent, head, tip, up: AXES[1], radius: distance(head, tip) * RADIUS_SHARE }
  })
}
