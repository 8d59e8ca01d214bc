import {
  invertQuat,
  multiplyQuats,
  NO_ROTATION,
  quatFromEuler,
  rotateVector,
  type Quat,
} from '../../../shared/math/quat.ts'
import { add, addScaled, cross, distance, normalize, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import { boneFrame, boneNamed, type Bone } from './skeleton.ts'

/** A pose under construction. Pose parents before their children; a bone left alone follows its parent. */
export class Pose {
  /** Each posed bone's whole turn from rest, in model space. */
  private readonly turns = new Map<string, Quat>()

  constructor(
    private readonly bones: readonly Bone[],
    private readonly rootShift: Vec3,
  ) {}

  /** Bends a joint by degrees about the model's axes as they lie at rest. */
  bend(name: string, degrees: Vec3): void {
    this.turns.set(name, multiplyQuats(this.turnOf(boneNamed(this.bones, name).parent), quatFromEuler(degrees)))
  }

  /** Turns a bone from rest in model space, whatever its parent does. */
  hold(name: string, turn: Quat): void {
    this.turns.set(name, turn)
  }

  /** Turns two bones so that the lower one ends at `target`, with the joint between them towards its `up`. */
  reach(upperName: string, lowerName: string, target: Vec3): void {
    const [upper, lower] = [upperName, lowerName].map((name) => boneNamed(this.bones, name))
    const [upperLength, lowerLength] = [upper, lower].map(({ head, tip }) => distance(head, tip))
    const start = this.headOf(upperName)
    const span = distance(start, target)
    if (span > upperLength + lowerLength) throw new RangeError(`"${lowerName}" cannot reach ${target.join(', ')}.`)
    const along = normalize(subtract(target, start))
    const outwards = normalize(cross(cross(along, lower.up), along))
    const advance = (span ** 2 + upperLength ** 2 - lowerLength ** 2) / (2 * span)
    const joint = addScaled(addScaled(start, along, advance), outwards, Math.sqrt(upperLength ** 2 - advance ** 2))
    const aim = (bone: Bone, head: Vec3, tip: Vec3): void =>
      this.hold(bone.name, multiplyQuats(boneFrame({ head, tip, up: outwards }), invertQuat(boneFrame(bone))))
    aim(upper, start, joint)
    aim(lower, joint, target)
  }

  headOf(name: string): Vec3 {
    const { head, parent } = boneNamed(this.bones, name)
    if (parent === undefined) return add(head, this.rootShift)
    const offset = subtract(head, boneNamed(this.bones, parent).head)
    return add(this.headOf(parent), rotateVector(this.turnOf(parent), offset))
  }

  /** What a motion stores: the bone's whole orientation in its parent's frame. */
  localOrientation({ name, parent }: Bone): Quat {
    return multiplyQuats(invertQuat(this.orientationOf(parent)), this.orientationOf(name))
  }

  private orientationOf(name: string | undefined): Quat {
    return name === undefined ? NO_ROTATION : multiplyQuats(this.turnOf(name), boneFrame(boneNamed(this.bones, name)))
  }

  private turnOf(name: string | undefined): Quat {
    return name === undefined ? NO_ROTATION : (this.turns.get(name) ?? this.turnOf(boneNamed(this.bones, name).parent))
  }
}
