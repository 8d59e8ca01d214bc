import { EditError } from '../base/errors.ts'
import { unpackLocal2D, unpackLocal3D } from '../pose/locals.ts'
import type { Poser } from '../pose/poser.ts'
import type { Bone2DTimeline } from '../rig/animation.ts'
import { INHERIT_MODES, type Bone, type Transform2D, type Transform3D } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import { byId, indexOfId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { animationAt, findTimeline, keyValue } from './key-values.ts'
import { poseAt, SETUP, type Moment } from './moment.ts'
import { patched, requireNumbers, withBone } from './replace.ts'

export type Transform = Transform2D | Transform3D
export type LocalChanges = Partial<Transform2D> | Partial<Transform3D>

type Property2D = Bone2DTimeline['property']

/** Each pair of 2D values has one timeline for both, or one for each. */
export const PAIRS_2D = {
  translate: ['x', 'y'],
  scale: ['scaleX', 'scaleY'],
  shear: ['shearX', 'shearY'],
} as const

/** As animated, before constraints. */
export function localOf(poser: Poser, id: Id): Transform {
  return (poser.rig.space === '2d' ? unpackLocal2D : unpackLocal3D)(poser.locals, indexOfId(poser.rig.bones, id))
}

/** Changes a bone's setup pose, or keys the values. The skin follows. `changes` are in the rig's space. */
export function setLocal(rig: Rig, id: Id, changes: LocalChanges, moment: Moment = SETUP): Rig {
  const bone = byId(rig.bones, id)
  const { setup } = bone
  for (const [property, value] of Object.entries(changes)) {
    if (typeof value === 'number' || Array.isArray(value))
      requireNumbers([value].flat(), `the ${property} of "${bone.name}"`)
  }
  if (moment.animation === null) return withBone(rig, patched(bone, { setup: patched(setup, changes) }))
  if (setup.space === '2d') return key2D(rig, bone, setup, changes as Partial<Transform2D>, moment)
  return (['position', 'rotation', 'scale'] as const).reduce((next, property) => {
    const values = (changes as Partial<Transform3D>)[property]
    return values ? keyValue(next, moment, { kind: 'bone3d', bone: id, property }, values, setup[property]) : next
  }, rig)
}

function key2D(rig: Rig, bone: Bone, setup: Transform2D, changes: Partial<Transform2D>, moment: Moment): Rig {
  let next = rig
  const key = (property: Property2D, values: number[], rest: number): void => {
    const start = values.map(() => rest)
    next = keyValue(next, moment, { kind: 'bone2d', bone: bone.id, property }, values, start)
  }
  const has = (property: Property2D): boolean =>
    findTimeline(animationAt(rig, moment), { kind: 'bone2d', bone: bone.id, property }) !== undefined

  if (changes.rotation !== undefined) key('rotate', [changes.rotation - setup.rotation], 0)
  if (changes.inherit) key('inherit', [INHERIT_MODES.indexOf(changes.inherit)], INHERIT_MODES.indexOf(setup.inherit))
  for (const pair of ['translate', 'scale', 'shear'] as const) {
    const fields = PAIRS_2D[pair]
    const changed = fields.filter((field) => changes[field] !== undefined)
    if (changed.length === 0) continue
    const keyed = (field: (typeof fields)[number]): number => {
      const value = changes[field] ?? (localOf(poseAt(rig, moment), bone.id) as Transform2D)[field]
      if (pair !== 'scale') return value - setup[field]
      if (setup[field] !== 0 || value === 0) return setup[field] === 0 ? 1 : value / setup[field]
      throw new EditError(`Scale keys multiply the setup scale of "${bone.name}", which is 0. Change that in Setup.`)
    }
    const rest = pair === 'scale' ? 1 : 0
    if (fields.some(has)) for (const field of changed) key(field, [keyed(field)], rest)
    else key(pair, fields.map(keyed), rest)
  }
  return next
}
