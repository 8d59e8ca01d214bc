import {
  TRANSFORM_PROPERTIES,
  type Constraint,
  type IkConstraint,
  type TransformConstraint,
  type TransformValues,
} from '../../../shared/rig/constraint.ts'
import { IdSource } from '../../../shared/rig/id.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { boneId } from './bones.ts'

export const SIDES = ['L', 'R'] as const

type Settings<Kind> = Omit<Kind, 'id' | 'name' | 'needsSkin'>

function addConstraint<Kind extends Constraint>(rig: Rig, name: string, settings: Settings<Kind>): Rig {
  const ids = new IdSource(rig.nextId)
  const constraint = { id: ids.take('constraint'), name, needsSkin: false, ...settings } as Kind
  return { ...rig, nextId: ids.next, constraints: [...rig.constraints, constraint] }
}

export function addIk(
  rig: Rig,
  name: string,
  bones: readonly string[],
  target: string,
  settings: Partial<IkConstraint>,
): Rig {
  return addConstraint<IkConstraint>(rig, name, {
    kind: 'ik',
    bones: bones.map((bone) => boneId(rig, bone)),
    target: boneId(rig, target),
    mix: 1,
    softness: 0,
    bendPositive: true,
    compress: false,
    stretch: false,
    scaleY: 'none',
    ...settings,
  })
}

/** Those that are not given are 0. */
export function values(given: Partial<TransformValues> = {}): TransformValues {
  return { rotate: 0, x: 0, y: 0, scaleX: 0, scaleY: 0, shearY: 0, ...given }
}

export function addTransform(
  rig: Rig,
  name: string,
  bones: readonly string[],
  source: string,
  settings: Partial<TransformConstraint>,
): Rig {
  const mapped = rig.space === '2d' ? TRANSFORM_PROPERTIES : []
  return addConstraint<TransformConstraint>(rig, name, {
    kind: 'transform',
    bones: bones.map((bone) => boneId(rig, bone)),
    source: boneId(rig, source),
    localSource: false,
    localTarget: false,
    additive: false,
    clamp: false,
    offsets: values(),
    mixes: values(),
    maps: mapped.map((from) => ({ from, fromOffset: 0, to: from, toOffset: 0, scale: 1, max: 1 })),
    ...settings,
  })
}

/** Each leg reaches for its target, and then the foot turns as the target does. */
export function addLegIk(rig: Rig): Rig {
  return SIDES.reduce((before, side) => {
    const target = `leg target ${side}`
    const bent = addIk(before, `leg ${side}`, [`thigh ${side}`, `shin ${side}`], target, {
      bendPositive: rig.space === '3d',
    })
    return addTransform(bent, `sole ${side}`, [`foot ${side}`], target, { mixes: values({ rotate: 1 }) })
  }, rig)
}
