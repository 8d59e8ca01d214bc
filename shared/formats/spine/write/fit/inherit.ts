import { leewaysOf, radiiOf } from '../../../../edit/bake/leeway.ts'
import type { Probe } from '../../../../edit/bake/probe.ts'
import { bakeProbes } from '../../../../edit/bake/sample-motion.ts'
import { localOf } from '../../../../edit/bone-locals.ts'
import { freeWorldOf, localFor, spaceOf } from '../../../../edit/bones/world-locals.ts'
import { createPoser, type Poser } from '../../../../pose/poser.ts'
import type { Animation, Bone2DTimeline, Timeline } from '../../../../rig/animation.ts'
import { INHERIT_MODES, type Bone, type Transform2D } from '../../../../rig/bone.ts'
import { byId, indexOfId } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { ofKinds } from '../writing.ts'
import { BAKE_TOLERANCE } from './drift.ts'
import { allTimelines, warnOf, withTimelines, type Target } from './target.ts'

const VALUES = [
  { property: 'rotate', fields: ['rotation'], blend: 'angle', leeway: 'degrees' },
  { property: 'scale', fields: ['scaleX', 'scaleY'], blend: 'straight', leeway: 'scale' },
  { property: 'shear', fields: ['shearX', 'shearY'], blend: 'straight', leeway: 'degrees' },
] as const
const KEPT: readonly Bone2DTimeline['property'][] = ['translate', 'x', 'y']

/** The bones that these keys make inherit otherwise than in the setup pose. */
export function bonesChangingMode(rig: Rig, timelines: readonly Timeline[] = allTimelines(rig)): Bone[] {
  const bones = ofKinds(timelines, 'bone2d').flatMap(({ bone: id, property, keys }) => {
    const bone = byId(rig.bones, id)
    const differs = (mode: number): boolean => INHERIT_MODES[mode] !== (bone.setup as Transform2D).inherit
    return property === 'inherit' && keys.values.some(differs) ? [bone] : []
  })
  return [...new Set(bones)]
}

/** Before 4.2 a bone has one inherit mode. Keys of its rotation, scale and shear give the same pose in that mode. */
export function withoutInheritKeys(rig: Rig, target: Target): Rig {
  warnOf(
    target,
    bonesChangingMode(rig),
    (names, spine) =>
      `${spine} cannot key what a bone inherits, so those keys of ${names} were baked to rotation, scale and shear.`,
  )
  return withTimelines(rig, (animation) => {
    const bones = bonesChangingMode(rig, animation.timelines)
    const isReplaced = (timeline: Timeline): boolean =>
      timeline.kind === 'bone2d' &&
      (timeline.property === 'inherit' ||
        (!KEPT.includes(timeline.property) && bones.some(({ id }) => id === timeline.bone)))
    const kept = animation.timelines.filter((timeline) => !isReplaced(timeline))
    return bones.length > 0 ? [...kept, ...bakedKeys(rig, animation, bones)] : kept
  })
}

function bakedKeys(rig: Rig, animation: Animation, bones: readonly Bone[]): Timeline[] {
  const poser = createPoser({ ...rig, bones: rig.bones.map((bone) => ({ ...bone, needsSkin: false })) })
  const positions = bones.map(({ id }) => indexOfId(rig.bones, id))
  const leeways = leewaysOf(poser, animation, radiiOf(rig), new Set(positions), BAKE_TOLERANCE / 2)
  let locals: Transform2D[] = []
  const settle = (): void => void (locals = bones.map((bone) => inSetupMode(poser, bone)))
  const wanted = bones.flatMap((bone, index) => VALUES.map((value) => ({ bone, index, ...value })))
  const probes = wanted.map(({ bone, index, fields, blend, leeway }): Probe => {
    const setup = bone.setup as Transform2D
    const keyed = (field: (typeof fields)[number]): number =>
      leeway === 'scale' ? locals[index][field] / (setup[field] || 1) : locals[index][field] - setup[field]
    const perUnit = leeway === 'scale' ? Math.max(Math.abs(setup.scaleX), Math.abs(setup.scaleY)) || 1 : 1
    const tolerance = leeways[positions[index]][leeway] / perUnit
    return { size: fields.length, blend, tolerance, read: (out, at) => out.set(fields.map(keyed), at) }
  })
  const keys = bakeProbes({ posers: [poser], settle }, animation, probes)
  return wanted.map(({ bone, property }, at) => ({ kind: 'bone2d', bone: bone.id, property, keys: keys[at] }))
}

function inSetupMode(poser: Poser, bone: Bone): Transform2D {
  const like = { ...(localOf(poser, bone.id) as Transform2D), inherit: (bone.setup as Transform2D).inherit }
  return (localFor(spaceOf(poser, bone.parent), freeWorldOf(poser, bone), like) ?? like) as Transform2D
}
