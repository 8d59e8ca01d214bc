import { quatFromAxes, rotateVector, type Quat } from '../../../shared/math/quat.ts'
import { add, cross, distance, normalize, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import { mirrorPoint, type Cage, type Face } from '../modelling/cage.ts'

export interface Bone {
  /** As motions spell it, with [L] or [R] on a paired bone. */
  readonly name: string
  readonly parent?: string
  readonly head: Vec3
  readonly tip: Vec3
  /** The capsule's radius and the triangle's short side. It must be less than the bone's length. */
  readonly radius: number
  /** Roughly where the short side points. */
  readonly up: Vec3
}

/** A left bone and its twin on the right. */
export function withTwin(left: Bone): Bone[] {
  const [name, parent] = [left.name.replace('[L]', '[R]'), left.parent?.replace('[L]', '[R]')]
  const [head, tip, up] = [left.head, left.tip, left.up].map(mirrorPoint)
  return [left, { ...left, name, parent, head, tip, up }]
}

/** Both bones of a pair have one material. */
export function materialOf({ name }: Bone): string {
  return name.replace(/\[[LR]\]$/, '[]')
}

export function boneNamed(bones: readonly Bone[], name: string): Bone {
  const bone = bones.find((candidate) => candidate.name === name)
  if (!bone) throw new RangeError(`There is no bone named "${name}".`)
  return bone
}

/** Mikoto's frame for a bone: Z along it and Y towards `up`. */
export function boneFrame({ head, tip, up }: Pick<Bone, 'head' | 'tip' | 'up'>): Quat {
  const z = normalize(subtract(tip, head))
  const x = normalize(cross(up, z))
  return quatFromAxes(x, cross(z, x), z)
}

/** One triangle per bone. A child shares its parent's tip, or hangs from it by a line. Parents must come first. */
export function skeletonCage(bones: readonly Bone[]): Cage {
  const points: Vec3[] = []
  const faces: Face[] = []
  const tips = new Map<string | undefined, number>()
  const addPoint = (point: Vec3): number => points.push(point) - 1
  for (const bone of bones) {
    const material = materialOf(bone)
    const parentTip = tips.get(bone.parent)
    const head =
      parentTip !== undefined && distance(points[parentTip], bone.head) === 0 ? parentTip : addPoint(bone.head)
    const tip = addPoint(bone.tip)
    const handle = addPoint(add(bone.head, rotateVector(boneFrame(bone), [0, bone.radius, 0])))
    faces.push({ corners: [head, tip, handle], material })
    if (parentTip !== undefined && parentTip !== head) faces.push({ corners: [head, parentTip], material })
    tips.set(bone.name, tip)
  }
  return { points, faces }
}
