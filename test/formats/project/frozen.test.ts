// The files in `frozen/` stand for those that users have saved. Never change one or its poses: add another with `freeze.ts`.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { unpackArchive } from '../../../shared/formats/archive.ts'
import { readProject } from '../../../shared/formats/project/read-project.ts'
import { writeProject } from '../../../shared/formats/project/write-project.ts'
import { featuresMissingFrom } from './features.ts'
import { FROZEN_FOLDER, posesFileOf, posesOf } from './frozen-poses.ts'

const NAMES = readdirSync(FROZEN_FOLDER).filter((name) => name.endsWith('.sinew'))
const bytesOf = (name: string) => new Uint8Array(readFileSync(join(FROZEN_FOLDER, name)))
const open = (name: string) => readProject({ name, bytes: bytesOf(name) }).rig

describe.each(NAMES)('%s', (name) => {
  it('poses as it did when it was saved', () => {
    const recorded: Record<string, number[]> = JSON.parse(readFileSync(posesFileOf(name), 'utf8'))
    const poses = posesOf(open(name))
    expect(Object.keys(poses)).toEqual(Object.keys(recorded))
    for (const [key, numbers] of Object.entries(recorded)) {
      expect(poses[key], key).toHaveLength(numbers.length)
      expect(Math.max(...numbers.map((number, at) => Math.abs(number - poses[key][at]))), key).toBeLessThan(2e-3)
    }
  })

  it('keeps all that it holds when it is saved again', () => {
    const [before, after] = [bytesOf(name), writeProject(open(name), name).bytes].map((bytes) => {
      const entries = unpackArchive(name, bytes)
      const { rig } = JSON.parse(new TextDecoder().decode(entries.get('rig.json')))
      entries.delete('rig.json')
      return { rig, entries: [...entries].map(([path, data]) => [path, Buffer.from(data).toString('base64')]) }
    })
    expect(after).toMatchObject(before)
  })
})

it('has a frozen file for every field, kind and choice of the schema', () => {
  const advice = 'Save a small project that uses these, and add it with test/formats/project/freeze.ts'
  expect(featuresMissingFrom(NAMES.map(open)), advice).toEqual([])
})

it('would notice a new field, kind or choice', () => {
  const item = v.variant('kind', [
    v.object({ kind: v.literal('old'), mode: v.picklist(['a', 'b']), extra: v.optional(v.number()) }),
    v.object({ kind: v.literal('new') }),
  ])
  const missing = featuresMissingFrom([{ items: [{ kind: 'old', mode: 'a' }] }], v.object({ items: v.array(item) }))
  expect(missing).toEqual(['rig.items[](old).extra', 'rig.items[](old).mode = b', 'rig.items[](new).kind'])
})
