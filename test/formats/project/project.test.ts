import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { afterEach, expect, it, vi } from 'vitest'
import { FileError } from '../../../shared/base/errors.ts'
import { readProject } from '../../../shared/formats/project/read-project.ts'
import { writeProject } from '../../../shared/formats/project/write-project.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { boneAlongX, firstMesh, rigOf, tubeMesh } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { dressedArm, withFirstMesh } from '../../support/sample-rigs.ts'

const save = (rig: Rig) => writeProject(rig, 'arm.sinew').bytes
const open = (bytes: Uint8Array) => readProject({ name: 'arm.sinew', bytes }).rig

function withJson(change: (text: string) => string) {
  const entries = unzipSync(save(dressedArm()))
  return zipSync({ ...entries, 'rig.json': strToU8(change(strFromU8(entries['rig.json']))) })
}

function reversedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(reversedKeys)
  if (ArrayBuffer.isView(value)) return structuredClone(value)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value)
      .map(([key, item]) => [key, reversedKeys(item)])
      .reverse(),
  )
}

afterEach(() => vi.unstubAllEnvs())

it.each([
  ['an empty rig', emptyRig('empty', '3d')],
  ['a 3D rig', dressedArm()],
  ['a 2D rig with one of everything', flatRig()],
  ['weights in several chunks', rigOf([boneAlongX('only', null, [0, 0, 0])], tubeMesh('long', { rings: 2100 }))],
])('brings back %s exactly, and saves it to the same bytes', (_, rig) => {
  const bytes = save(rig)
  expect(open(bytes)).toStrictEqual(rig)
  expect(save(open(bytes))).toEqual(bytes)
})

it('writes the same bytes whatever the order of the keys and whichever arrays share memory', () => {
  expect(save(reversedKeys(flatRig()) as Rig)).toEqual(save(flatRig()))
})

it('writes the same bytes in every time zone', () => {
  const saves = ['UTC', 'Pacific/Kiritimati', 'America/St_Johns'].map((zone) => {
    vi.stubEnv('TZ', zone)
    return { offset: new Date(2000, 0).getTimezoneOffset(), bytes: save(dressedArm()).join() }
  })
  expect(new Set(saves.map(({ offset }) => offset)).size).toBe(3)
  expect(new Set(saves.map(({ bytes }) => bytes)).size).toBe(1)
})

it('holds readable JSON, buffers and whole image files, under names that cannot lead out of a folder', () => {
  const rig = dressedArm()
  const entries = unzipSync(save({ ...rig, animations: [{ ...rig.animations[0], id: '../up' }] }))
  expect(Object.keys(entries)).toEqual(['rig.json', 'images/art.png', 'buffers/sleeve.bin', 'buffers/___up.bin'])
  expect(entries['images/art.png']).toEqual(rig.images[0].bytes)
  expect(strFromU8(entries['rig.json'])).toMatch(/^\{\n {2}"format": "sinew",\n {2}"version": 1,[^]*"name": "布"/)
})

it('stores an array once however many places use it, and shares it again on opening', () => {
  const { morphs, surface } = firstMesh(open(save(dressedArm())))
  expect(morphs[1].normalOffsets).toBe(surface.normals)
})

it('refuses to save a rig that would not open', () => {
  expect(() => save(withFirstMesh(dressedArm(), { parts: [] }))).toThrow(
    /arm.sinew: It was not saved.*attachments\[0\].parts/,
  )
})

it('says to update when the project is newer, whatever it holds', () => {
  expect(() => open(withJson(() => '{"format": "sinew", "version": 2}'))).toThrow(/newer Sinew.*Update Sinew/)
})

it.each([
  ['a wrong reference', '"parent": "upper"', '"parent": "x"', 'arm.sinew, rig.json: bones[1].parent refers to "x"'],
  ['a missing buffer', 'sleeve.bin', 'x.bin', 'attachments[0].surface.positions lies in "buffers/x.bin"'],
  ['a length past the end', '"length": 252', '"length": 4000000000', 'positions runs past the end'],
  ['arrays that overlap', '"length": 252', '"length": 2000', 'overlaps another array'],
  ['an unknown kind of array', '"float32"', '"constructor"', 'is not a valid reference'],
  ['a number too large to hold', '"frameRate": 30', '"frameRate": 1e999', 'frameRate should be a finite number'],
  ['broken JSON', '"version": 1,', '"version": 1', 'rig.json, line 4: It is not valid JSON'],
  ['deep nesting', '"events": []', `"events": ${'['.repeat(9999)}${']'.repeat(9999)}`, '256 levels'],
  ['another format', '"sinew"', '"other"', 'It is not a Sinew project'],
])('refuses a project with %s and names the place', (_, from, to, message) => {
  expect(() => open(withJson((text) => text.replace(from, to)))).toThrow(message)
})

it('refuses a file that is empty, cut short or some other archive', () => {
  const bytes = save(dressedArm())
  for (const bad of [new Uint8Array(), bytes.subarray(0, bytes.length / 2), zipSync({ a: bytes })]) {
    expect(() => open(bad)).toThrow(FileError)
  }
})

it('opens or cleanly refuses a project in which any one value was replaced', () => {
  const entries = unzipSync(save(flatRig()))
  const text = strFromU8(entries['rig.json'])
  const others = ['null', '-1', '"x"', '[]', '{}', '3', '"root"']
  for (const [turn, { index, 0: old }] of [...text.matchAll(/(?<=: )("[^"]*"|[\w.-]+)/g)].entries()) {
    const json = text.slice(0, index) + others[turn % others.length] + text.slice(index + old.length)
    try {
      open(zipSync({ ...entries, 'rig.json': strToU8(json) }, { level: 0 }))
    } catch (error) {
      expect(error).toBeInstanceOf(FileError)
    }
  }
})
