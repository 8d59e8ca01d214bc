import { join } from 'node:path'
import { expect, it } from 'vitest'
import * as library from '../../electron/library/index.ts'
import { armRig } from '../support/arm-rig.ts'
import { testFolder } from '../support/test-folder.ts'

it('exports only what it means to keep', () => {
  expect(Object.keys(library).sort()).toEqual(['createMixer', 'createPoser', 'loadRig', 'saveRig'])
})

it('saves, loads and poses a rig', async () => {
  const path = join(await testFolder(), 'new', 'arm.sinew')
  await library.saveRig(armRig(), path)
  const poser = library.createPoser(await library.loadRig(path))
  poser.seek('bend', 1)
  expect([...poser.skin()[0].vertices.slice(240, 243)]).toEqual([9, 10, 0].map((value) => expect.closeTo(value, 4)))
})

it('passes on warnings', async () => {
  const rig = armRig()
  const warnings: string[] = []
  const hidden = { ...rig, slots: [{ ...rig.slots[0], shown: null }] }
  await library.saveRig(hidden, join(await testFolder(), 'arm.glb'), { onWarning: (warning) => warnings.push(warning) })
  expect(warnings).toEqual([expect.stringContaining('"sleeve"')])
})

it('rejects with a sentence that names the file', async () => {
  await expect(library.loadRig(join(await testFolder(), 'gone.mqo'))).rejects.toThrow('gone.mqo: There is no such file')
})
