import { expect, it } from 'vitest'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { boneAlongX } from '../support/arm-rig.ts'
import { flatRig } from '../support/flat-rig.ts'
import { dressedArm } from '../support/sample-rigs.ts'

/** A copy with another value at a path such as "bones[1].parent". */
function damaged(rig: Rig, path: string, value: unknown) {
  const copy = structuredClone(rig)
  const keys = path.split(/[.[\]]+/).filter(Boolean)
  const owner = keys.slice(0, -1).reduce<object>((object, key) => Reflect.get(object, key), copy)
  Reflect.set(owner, keys.at(-1)!, value)
  return copy
}

it('accepts whole rigs and leaves their contents alone', () => {
  for (const rig of [emptyRig('empty', '3d'), dressedArm(), flatRig()]) expect(checkedRig(rig)).toEqual(rig)
})

it.each([
  ['bones[0].parent', 'lower', 'should come before its child'],
  ['bones[1].parent', 'lower', 'should come before its child'],
  ['bones[1].parent', 'nobody', 'refers to "nobody", which is not a bone'],
  ['bones[1].id', 'upper', 'repeats "upper"'],
  ['bones[1].length', Infinity, 'should be a finite number'],
  ['bones[1].deform', undefined, 'is missing'],
  ['bones[1].setup.rotation', [0, 0, 0, 0], 'should be a quaternion of unit length'],
  ['nextId', 1, 'should be past the id'],
  ['skins', [], 'should hold the default skin'],
  ['skins[0].entries[0].attachment', 'cloth', 'refers to "cloth", which is not an attachment'],
  ['materials[0].maps.color.image', 'gone', 'refers to "gone"'],
  ['images[0].bytes', Uint8Array.of(1, 2, 3), 'is not a PNG image'],
  ['attachments[0].kind', 'blob', 'should be ('],
  ['attachments[0].surface.positions', Float32Array.of(0, NaN, 0), 'holds a number that is not finite'],
  ['attachments[0].surface.positions', new Uint8Array(3), 'should be an array of float32'],
  ['attachments[0].surface.triangles[5]', 84, 'is 84, but should be below 84'],
  ['attachments[0].surface.uvs', new Float32Array(2), 'holds 2 values where 168 are needed'],
  ['attachments[0].parts', [], 'covers 0 triangles, but the mesh has 160'],
  ['attachments[0].morphs[1].offsets', new Float32Array(3), 'holds 3 values where 252 are needed'],
  ['attachments[0].binding.weights', [], 'holds 0 values where 1 are needed'],
  ['attachments[0].binding.weights[0].bones[3]', 2, 'is 2, but should be below 2'],
  ['attachments[0].binding.weights[0].starts[9]', 0, 'is less than the value before it'],
  ['attachments[0].binding.recipe.anchors[0].shape.triangles[0]', 99, 'is 99'],
  ['animations[1].timelines[0].morph', 'gone', 'refers to "gone"'],
  ['animations[1].timelines[0].keys.times[1]', 0, 'is less than the value before it'],
  ['animations[1].timelines[1].keys.handles', null, 'is needed by a Bézier span'],
  ['animations[0].timelines[0].keys.values', new Float32Array(6), 'holds 6 values where 8 are needed'],
])('names the place when %s of a 3D rig is wrong', (path, value, problem) => {
  expect(() => checkedRig(damaged(dressedArm(), path, value))).toThrow(`${path} ${problem}`)
})

it.each([
  ['attachments[0].sprite.images[1]', 'gone', 'refers to "gone"'],
  ['attachments[1].binding.corrections', new Float32Array(2), 'holds 2 values where 12 are needed'],
  ['attachments[2].source', 'linked', 'refers to "linked", which is not a mesh'],
  ['attachments[3].lengths', new Float32Array(2), 'holds 2 values where 1 are needed'],
  ['constraints[0].bones', [], 'should hold one bone or two'],
  ['constraints[4].animation', 'gone', 'refers to "gone"'],
  ['animations[0].timelines[1].keys.values[0]', 0.5, 'should be a whole number below 5'],
  ['animations[0].timelines[2].placeholders[0]', 'gone', 'refers to "gone"'],
  ['animations[0].timelines[4].offsets', new Float32Array(12), 'holds 12 values where 24 are needed'],
  ['animations[0].timelines[6].orders[0]', [], 'holds 0 values where 1 are needed'],
  ['animations[0].timelines[8].property', 'wind', 'is not one that ik constraints have'],
])('names the place when %s of a 2D rig is wrong', (path, value, problem) => {
  expect(() => checkedRig(damaged(flatRig(), path, value))).toThrow(`${path} ${problem}`)
})

it('holds the size stated for an image against the image itself', () => {
  expect(() => checkedRig(damaged(dressedArm(), 'images[0].width', 3))).toThrow("other than its image's 2 × 2")
})

it('refuses two bones of one name', () => {
  expect(() => checkedRig(damaged(dressedArm(), 'bones[1].name', 'upper'))).toThrow('bones[1] repeats "upper"')
})

it('names the limit that a rig is past', () => {
  const bones = Array.from({ length: 10_001 }, (_, index) => boneAlongX(`b${index}`, null, [0, 0, 0]))
  expect(() => checkedRig({ ...emptyRig('many', '3d'), bones })).toThrow('10,000 bones')
  expect(() => checkedRig(damaged(dressedArm(), 'images[0].width', 16_385))).toThrow('16,384 pixels')
  const positions = new Float32Array(5_000_001 * 3)
  expect(() => checkedRig(damaged(dressedArm(), 'attachments[0].surface.positions', positions))).toThrow('5 million')
})
