import { column, transformPoint } from '../../shared/math/mat4.ts'
import { normalizeQuat, quatFromAxisAngle, type Quat } from '../../shared/math/quat.ts'
import { AXES, normalize, scale, type Vec3 } from '../../shared/math/vec3.ts'
import { unpackLocal3D } from '../../shared/pose/locals.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import type { Bone, Transform3D } from '../../shared/rig/bone.ts'
import type { Constraint, IkConstraint, PhysicsConstraint, TransformConstraint } from '../../shared/rig/constraint.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { byId, indexOfId } from '../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { boneAlongX } from './arm-rig.ts'
import { times, type Dice } from './spine-random.ts'

/** How many cases a property test tries. */
export const SEEDS = times(Number(process.env.SINEW_SOLID_SEEDS ?? 200), (seed) => seed + 1)

/** Ten long and along X unless told otherwise. Its id is its name. */
export function bone(
  name: string,
  parent: string | null,
  setup: Partial<Transform3D> = {},
  rest: Partial<Bone> = {},
): Bone {
  const plain = boneAlongX(name, parent, [0, 0, 0])
  return { ...plain, setup: { ...(plain.setup as Transform3D), ...setup }, ...rest }
}

export function solidRig(bones: Bone[], constraints: Constraint[] = [], rest: Partial<Rig> = {}): Rig {
  return checkedRig({ ...emptyRig('solid', '3d'), bones, constraints, ...rest })
}

export function ik(bones: string[], rest: Partial<IkConstraint> = {}): IkConstraint {
  const settings = { mix: 1, softness: 0, bendPositive: true, compress: false, stretch: false, scaleY: 'none' } as const
  return { kind: 'ik', id: 'ik', name: 'ik', needsSkin: false, bones, target: 'target', ...settings, ...rest }
}

export const NO_VALUES = { rotate: 0, x: 0, y: 0, z: 0, scaleX: 0, scaleY: 0, scaleZ: 0, shearY: 0 }
export const ALL_MIXES = { rotate: 1, x: 1, y: 1, z: 1, scaleX: 1, scaleY: 1, scaleZ: 1, shearY: 0 }

export function follow(bones: string[], rest: Partial<TransformConstraint> = {}): TransformConstraint {
  const switches = { needsSkin: false, localSource: false, localTarget: false, additive: false, clamp: false }
  const values = { offsets: NO_VALUES, mixes: ALL_MIXES, maps: [] }
  return { kind: 'transform', id: 'follow', name: 'follow', bones, source: 'target', ...switches, ...values, ...rest }
}

export function swing(id: string, settings = {}, rest: Partial<PhysicsConstraint> = {}): PhysicsConstraint {
  return {
    kind: 'physics',
    id: `swing ${id}`,
    name: `swing ${id}`,
    needsSkin: false,
    bone: id,
    gains: { x: 0, y: 0, rotate: 1, scaleX: 0, shearX: 0 },
    scaleY: 'none',
    limit: 5000,
    stepsPerSecond: 60,
    settings: { inertia: 0.8, strength: 60, damping: 0.88, mass: 1, wind: 0, gravity: 0, mix: 1, ...settings },
    global: [],
    ...rest,
  }
}

export const headOf = (poser: Poser, id: string): Vec3 => column(poser.boneMatrix(id), 3)

export function tailOf(poser: Poser, id: string): Vec3 {
  const { axis, length } = byId(poser.rig.bones, id)
  return transformPoint(poser.boneMatrix(id), scale(axis, length))
}

/** After constraints. */
export function solvedLocal(poser: Poser, id: string): Transform3D {
  return unpackLocal3D(poser.evaluator.solved.values, indexOfId(poser.rig.bones, id))
}

export function change(poser: Poser, id: string, changes: Partial<Transform3D>): void {
  poser.setLocal(id, { ...unpackLocal3D(poser.locals, indexOfId(poser.rig.bones, id)), ...changes })
}

export function moveTarget(poser: Poser, position: Vec3): void {
  change(poser, 'target', { position })
  poser.solve()
}

export const anyPoint = (dice: Dice, size = 1): Vec3 => [dice.around(size), dice.around(size), dice.around(size)]

export function anyRotation(dice: Dice, widest = Math.PI): Quat {
  return normalizeQuat(quatFromAxisAngle(normalize(anyPoint(dice)), dice.around(widest)))
}

/** A root, a chain of bones with any axes, a target and a pole. The root may be mirrored, and with `uneven` squashed. */
export function randomChain(dice: Dice, count: number, uneven = false): { bones: Bone[]; chain: string[] } {
  const size = dice.between(0.2, 3)
  const side = (): number => dice.pick([1, 1, -1]) * (uneven ? dice.between(0.4, 2) : size)
  const bones = [
    bone('root', null, { position: anyPoint(dice, 9), rotation: anyRotation(dice), scale: [side(), side(), side()] }),
  ]
  const bend = dice.pick([0, 0.5, 2])
  const sharedAxis = dice.pick([...AXES, normalize(anyPoint(dice))])
  const chain = times(count, (index) => `link ${index}`)
  for (const name of chain) {
    const parent = bones[bones.length - 1]
    const even = dice.pick([1, 1, dice.between(0.7, 1.4)])
    const setup = {
      position: scale(parent.axis, parent.length),
      rotation: anyRotation(dice, bend),
      scale: [even * dice.pick([1, 1, 1, -1]), even, even],
    } as const
    bones.push(
      bone(name, parent.id, setup, {
        axis: bend > 1 ? normalize(anyPoint(dice)) : sharedAxis,
        length: dice.between(2, 12),
      }),
    )
  }
  return { bones: [...bones, bone('target', null), bone('pole', null, { position: anyPoint(dice, 60) })], chain }
}
