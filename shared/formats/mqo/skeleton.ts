import { groupBy, minBy, range } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { countFaces } from '../../geometry/polygon-mesh.ts'
import { invertQuat, multiplyQuats, normalizeQuat, quatFromAxes, rotateVector, type Quat } from '../../math/quat.ts'
import * as vec3 from '../../math/vec3.ts'
import type { Vec3 } from '../../math/vec3.ts'
import { boneColor, type Bone } from '../../rig/bone.ts'
import type { Id, IdSource } from '../../rig/id.ts'
import { findBoneTriangles } from './bone-triangles.ts'
import type { MqoMaterial, MqoObject } from './document.ts'
import type { Expander } from './expand.ts'
import { nameIndex } from './roles.ts'

/** A bone as its file gives it, in world space. */
export interface BoneSketch {
  /** Before sides and numbers are added. */
  readonly label: string
  /** A position in the same list, or −1. There are no loops. */
  readonly parent: number
  readonly head: Vec3
  readonly tip: Vec3
  /** Roughly the bone's Y axis. */
  readonly up: Vec3
  readonly radius: number
}

export interface PlacedBone extends BoneSketch {
  readonly id: Id
  readonly name: string
  readonly middle: Vec3
  /** Its position in `Skeleton.bones`. */
  readonly index: number
}

const BOTH_SIDES = /\[\]$/

export function sketchMikotoBones(
  fileName: string,
  objects: readonly MqoObject[],
  materials: readonly MqoMaterial[],
  expander: Expander,
  warnings: string[],
): BoneSketch[] {
  const sketches: BoneSketch[] = []
  for (const object of objects) {
    const refusal = new FileError(fileName, OVER_LIMIT.bones, `object "${object.name}"`)
    if (countFaces(object.cage, (corners) => corners === 3) > LIMITS.bones) throw refusal
    const { mesh } = expander.mirror(object, object.cage, { weld: true, bridgeWithin: null })
    const triangles = findBoneTriangles(object.name, mesh, warnings)
    const first = sketches.length
    if (first + triangles.length > LIMITS.bones) throw refusal
    if (triangles.length === 0) warnings.push(`"${object.name}" has no triangles, so it gives no bones.`)
    for (const triangle of triangles) {
      const [head, tip, handle] = [triangle.head, triangle.tip, triangle.handle].map((vertex) =>
        vec3.pointAt(mesh.positions, vertex),
      )
      const up = vec3.subtract(handle, head)
      const label = triangle.material < 0 ? '' : materials[triangle.material].name
      const parent = triangle.parent < 0 ? -1 : first + triangle.parent
      sketches.push({ label, parent, head, tip, up, radius: vec3.length(up) })
    }
  }
  return sketches
}

/** The rig's bones, and the ways in which a Mikoto name picks one. */
export class Skeleton {
  /** Parents first. */
  readonly bones: readonly Bone[]
  /** In the order of the sketches. */
  readonly placed: readonly PlacedBone[]
  private readonly byName: (name: string) => readonly PlacedBone[]
  private readonly byLabel: (label: string) => readonly PlacedBone[]

  constructor(sketches: readonly BoneSketch[], ids: IdSource) {
    const names = nameBones(sketches)
    const order = parentsFirst(sketches)
    const placed = new Array<PlacedBone>(sketches.length)
    order.forEach((at, index) => {
      const middle = middleOf(sketches[at])
      placed[at] = { ...sketches[at], id: ids.take('bone'), name: names[at], middle, index }
    })
    this.placed = placed
    this.bones = order.map((at) => toBone(placed[at], placed[at].parent < 0 ? undefined : placed[placed[at].parent]))
    this.byName = nameIndex(placed, ({ name }) => name)
    this.byLabel = nameIndex(placed, ({ label }) => label)
  }

  /** The bone that a suffix names. A final "[]" takes the side of `centre`, or the only side there is. */
  named(name: string, centre: Vec3): PlacedBone | undefined {
    return this.byName(withSide(name, centre)).at(0) ?? this.ofMaterial(name, centre)
  }

  /** The bone that a material names, if it names just one on the side of `centre`. */
  ofMaterial(material: string, centre: Vec3): PlacedBone | undefined {
    let bones = material === '' ? [] : this.byLabel(material)
    if (bones.length > 1)
      bones = bones.filter(({ middle }) => withSide(material, middle) === withSide(material, centre))
    if (bones.length === 0) bones = this.byName(withSide(material, centre))
    return bones.length === 1 ? bones[0] : undefined
  }

  /** The skeleton must have a bone. */
  nearest(distanceTo: (bone: PlacedBone) => number): PlacedBone {
    return minBy(this.placed, distanceTo) ?? this.placed[0]
  }
}

export function namesBothSides(name: string): boolean {
  return BOTH_SIDES.test(name.trim())
}

/** Characters face +Z, so their left is +X. */
function withSide(name: string, [x]: Vec3): string {
  return name.trim().replace(BOTH_SIDES, x < 0 ? '[R]' : '[L]')
}

function middleOf({ head, tip }: BoneSketch): Vec3 {
  return vec3.lerp(head, tip, 0.5)
}

/** As Mikoto does, and as its motions expect: the first keeps a shared name, and the rest add 01, 02 and so on. */
function nameBones(sketches: readonly BoneSketch[]): string[] {
  const wanted = sketches.map((sketch) => withSide(sketch.label, middleOf(sketch)) || 'bone')
  const taken = new Set(wanted)
  const lastNumbers = new Map<string, number>()
  return wanted.map((name) => {
    let number = lastNumbers.get(name)
    let free = name
    if (number !== undefined) while (taken.has(free)) free = name + String(++number).padStart(2, '0')
    lastNumbers.set(name, number ?? 0)
    taken.add(free)
    return free
  })
}

function parentsFirst(sketches: readonly BoneSketch[]): number[] {
  const children = groupBy(range(sketches.length).reverse(), (at) => sketches[at].parent)
  const order: number[] = []
  const waiting = children.get(-1) ?? []
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    order.push(at)
    waiting.push(...(children.get(at) ?? []))
  }
  return order
}

/** Z runs from head to tip, and Y leans towards `up`. */
function orientationOf({ head, tip, up }: BoneSketch): Quat {
  const z = vec3.distance(head, tip) > 0 ? vec3.normalize(vec3.subtract(tip, head)) : vec3.AXES[2]
  const across = vec3.cross(vec3.normalize(up), z)
  const x = vec3.length(across) > 1e-6 ? vec3.normalize(across) : vec3.perpendicular(z)
  return quatFromAxes(x, vec3.cross(z, x), z)
}

function toBone(bone: PlacedBone, parent: PlacedBone | undefined): Bone {
  const { id, name, head, tip, radius } = bone
  const intoParent = parent && invertQuat(orientationOf(parent))
  const position = intoParent ? rotateVector(intoParent, vec3.subtract(head, parent.head)) : head
  const rotation = intoParent ? normalizeQuat(multiplyQuats(intoParent, orientationOf(bone))) : orientationOf(bone)
  return {
    id,
    name,
    parent: parent?.id ?? null,
    setup: { space: '3d', position, rotation, scale: vec3.ONE },
    length: vec3.distance(head, tip),
    axis: vec3.AXES[2],
    color: boneColor(bone.index),
    deform: true,
    capsule: { headRadius: radius, tailRadius: radius },
    needsSkin: false,
  }
}
