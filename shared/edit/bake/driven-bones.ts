import { IDENTITY, type Mat4 } from '../../math/mat4.ts'
import { LOCAL_SIZE, packLocal, POSITION, QUATERNION, SCALE, unpackLocal2D } from '../../pose/locals.ts'
import { INHERIT, ROTATION, SCALE_X, SHEAR_X, X } from '../../pose/locals.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Timeline } from '../../rig/animation.ts'
import { INHERIT_MODES, type Bone, type Transform2D } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { byId, indexOfId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localFor, nearlySame, worldFor } from '../bones/world-locals.ts'
import { patched, withBone } from '../replace.ts'
import { valuesFrom, type Driven } from './driven.ts'

/** Makes the bone's solved local values give its world matrix. A 2D constraint may have changed only the matrix. */
export function catchUpWithWorld({ rig, world, evaluator }: Poser, bone: number): void {
  if (rig.space === '3d') return
  const parent = evaluator.layout.parents[bone]
  const [above, own] = [parent < 0 ? IDENTITY : flatMatrixAt(world, parent * 16), flatMatrixAt(world, bone * 16)]
  const solved = unpackLocal2D(evaluator.solved.values, bone)
  if (nearlySame(worldFor(above, solved), own)) return
  packLocal(localFor(above, own, solved) ?? solved, evaluator.solved.values, bone)
}

/** Several times quicker than `Poser.boneMatrix`, which tells over thousands of samples. */
function flatMatrixAt(m: Float64Array, at: number): Mat4 {
  return [m[at], m[at + 1], 0, 0, m[at + 4], m[at + 5], 0, 0, 0, 0, 1, 0, m[at + 12], m[at + 13], 0, 1]
}

export function drivenOfBone(poser: Poser, bone: Bone): Driven[] {
  return bone.setup.space === '2d' ? flatValues(poser, bone) : solidValues(poser, bone)
}

function withLocal(rig: Rig, id: Id, changes: object): Rig {
  const bone = byId(rig.bones, id)
  return withBone(rig, patched(bone, { setup: patched(bone.setup, changes) }))
}

export const SOLID_VALUES = [
  { property: 'position', offset: POSITION, size: 3, blend: 'straight', leeway: 'position' },
  { property: 'rotation', offset: QUATERNION, size: 4, blend: 'turn', leeway: 'quaternion' },
  { property: 'scale', offset: SCALE, size: 3, blend: 'straight', leeway: 'scale' },
] as const

function solidValues(poser: Poser, { id, name }: Bone): Driven[] {
  const index = indexOfId(poser.rig.bones, id)
  return SOLID_VALUES.map(({ property, offset, size, blend, leeway }) => ({
    ...valuesFrom(index * LOCAL_SIZE + offset, size),
    name,
    poser,
    blend,
    tolerance: (leeways) => leeways[index][leeway],
    replaces: (line) => line.kind === 'bone3d' && line.bone === id && line.property === property,
    timelines: (keys) => [{ kind: 'bone3d', bone: id, property, keys }],
    withSetup: (rig, values) => withLocal(rig, id, { [property]: values }),
  }))
}

const FLAT_VALUES = [
  { property: 'translate', offset: X, fields: ['x', 'y'], blend: 'straight', leeway: 'position' },
  { property: 'rotate', offset: ROTATION, fields: ['rotation'], blend: 'angle', leeway: 'degrees' },
  { property: 'scale', offset: SCALE_X, fields: ['scaleX', 'scaleY'], blend: 'straight', leeway: 'scale' },
  { property: 'shear', offset: SHEAR_X, fields: ['shearX', 'shearY'], blend: 'straight', leeway: 'degrees' },
] as const

function flatValues(poser: Poser, { id, name }: Bone): Driven[] {
  const index = indexOfId(poser.rig.bones, id)
  const keysOneOf = (line: Timeline, properties: readonly string[]): boolean =>
    line.kind === 'bone2d' && line.bone === id && properties.includes(line.property)
  const numbers = FLAT_VALUES.map(({ property, offset, fields, blend, leeway }): Driven => {
    const isScale = property === 'scale'
    return {
      ...valuesFrom(index * LOCAL_SIZE + offset, fields.length),
      name,
      poser,
      blend,
      tolerance: (leeways) => leeways[index][leeway],
      replaces: (line) => keysOneOf(line, [property, ...fields]),
      timelines(keys, rig) {
        const setup = byId(rig.bones, id).setup as Transform2D
        const values = keys.values.map((value, at) => {
          const rest = setup[fields[at % fields.length]]
          return isScale ? (rest === 0 ? 1 : value / rest) : value - rest
        })
        return [{ kind: 'bone2d', bone: id, property, keys: { ...keys, values } }]
      },
      withSetup(rig, values) {
        // Scale keys multiply the setup scale, so none could undo a 0 there.
        const held = fields.map((field, at) => [field, isScale && values[at] === 0 ? 1e-6 : values[at]])
        return withLocal(rig, id, Object.fromEntries(held) as object)
      },
    }
  })
  const inherit: Driven = {
    ...valuesFrom(index * LOCAL_SIZE + INHERIT, 1),
    name,
    poser,
    blend: 'step',
    tolerance: () => 0.1,
    replaces: (line) => keysOneOf(line, ['inherit']),
    timelines: (keys) => [{ kind: 'bone2d', bone: id, property: 'inherit', keys }],
    withSetup: (rig, [mode]) => withLocal(rig, id, { inherit: INHERIT_MODES[mode] }),
  }
  return [...numbers, inherit]
}
