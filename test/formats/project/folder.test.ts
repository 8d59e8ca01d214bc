import { expect, it } from 'vitest'
import { unpackArchive } from '../../../shared/formats/archive.ts'
import { memorySource } from '../../../shared/formats/find-file.ts'
import { packProjectFolder } from '../../../shared/formats/project/read-folder.ts'
import { readProject } from '../../../shared/formats/project/read-project.ts'
import { writeProjectFolder } from '../../../shared/formats/project/write-folder.ts'
import { writeProject } from '../../../shared/formats/project/write-project.ts'
import { scaleRig } from '../../../shared/edit/scale-rig.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { armRig } from '../../support/arm-rig.ts'
import { dressedArm } from '../../support/sample-rigs.ts'

type Files = Map<string, Uint8Array>

const text = (content: string) => new TextEncoder().encode(content)
const bytesOf = (rig: Rig) => writeProject(rig, 'hero.sinew').bytes
const entriesOf = (rig: Rig) => unpackArchive('hero.sinew', bytesOf(rig))
const open = async (files: Files) =>
  readProject({ name: 'hero', bytes: await packProjectFolder('hero', memorySource(files)) }).rig

/** Gives the folder as it stood after each change to one file. Write number `failing` finds the disk full. */
async function save(rig: Rig, files: Files, failing = -1) {
  const states: Files[] = []
  await writeProjectFolder('hero', bytesOf(rig), {
    ...memorySource(files),
    async write(written) {
      if (failing-- === 0) throw new Error('full')
      for (const { path, bytes } of written) states.push(new Map(files.set(path, bytes)))
    },
    remove: async (path) => void (files.delete(path) && states.push(new Map(files))),
  })
  return states
}

const [first, second, third] = [dressedArm(), scaleRig(dressedArm(), 2), scaleRig(armRig(), 3)]
const [FIRST, SECOND, THIRD] = await Promise.all([first, second, third].map((rig) => open(entriesOf(rig))))

it('ends with exactly the entries of the project file, and leaves other files alone', async () => {
  const own: Files = new Map(['notes.txt', 'images/sketch.png'].map((path) => [path, text('mine')]))
  const files = new Map(own)
  for (const rig of [first, second, third]) {
    await save(rig, files)
    expect(files).toEqual(new Map([...own, ...entriesOf(rig)]))
  }
})

it('is the old project or the new at every step, also of a save that follows one that was cut short', async () => {
  const states = await save(second, entriesOf(first))
  expect(states.length).toBeGreaterThan(6)
  for (const state of states) {
    const before = await open(state)
    expect([FIRST, SECOND]).toContainEqual(before)
    for (const later of await save(third, state)) expect([before, THIRD]).toContainEqual(await open(later))
    expect(await open(state)).toEqual(THIRD)
    expect([...state.keys()].filter((path) => path.includes('saving'))).toEqual([])
  }
})

it('rewrites only rig.json when no array has changed', async () => {
  expect(await save({ ...first, name: 'renamed' }, entriesOf(first))).toHaveLength(1)
})

it('fails only while the old project stands untouched, when the disk fills', async () => {
  for (const failing of [0, 1]) {
    const files = entriesOf(first)
    await expect(save(second, files, failing)).rejects.toThrow('full')
    expect(files).toEqual(entriesOf(first))
  }
  for (const failing of [2, 3]) {
    const files = entriesOf(first)
    await save(second, files, failing)
    expect(await open(files)).toEqual(SECOND)
  }
})

it("will not replace another program's rig.json", async () => {
  const files = new Map([['rig.json', text('{ "skeleton": {} }')]])
  await expect(save(first, files)).rejects.toThrow('not a Sinew project')
})

it('neither reads nor removes what a reference names outside its own two folders', async () => {
  const files = entriesOf(first)
  const json = new TextDecoder().decode(files.get('rig.json')).replace('images/art.png', 'notes.txt')
  files.set('rig.json', text(json)).set('notes.txt', files.get('images/art.png')!)
  await expect(open(files)).rejects.toThrow('"notes.txt", which is missing')
  await save(third, files)
  expect(files.has('notes.txt')).toBe(true)
})
