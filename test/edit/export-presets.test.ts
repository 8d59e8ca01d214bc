import { expect, it } from 'vitest'
import {
  addExportPreset,
  changeExportPreset,
  pathFrom,
  removeExportPreset,
  withPresetsFrom,
} from '../../shared/edit/export-presets.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { armRig } from '../support/arm-rig.ts'

const preset = { name: 'Game', output: '/work/game/arm.glb' }

it('keeps the names of presets unique, and changes nothing for nothing', () => {
  const rig = checkedRig(addExportPreset(addExportPreset(armRig(), preset), preset))
  expect(rig.exportPresets?.map(({ name }) => name)).toEqual(['Game', 'Game 2'])
  expect(() => changeExportPreset(rig, 'Game 2', { name: 'Game' })).toThrow('already a preset')
  expect(changeExportPreset(rig, 'Game', { output: preset.output })).toBe(rig)
  expect(removeExportPreset(rig, 'Other')).toBe(rig)
  expect(removeExportPreset(removeExportPreset(rig, 'Game'), 'Game 2').exportPresets).toBeUndefined()
})

it('saves paths from the folder of the project', () => {
  const rig = addExportPreset(armRig(), { ...preset, look: '/work/art/winter' })
  expect(withPresetsFrom('/work/art', rig).exportPresets).toMatchObject([
    { output: '../game/arm.glb', look: './winter' },
  ])
})

it.each([
  ['/a/b', '/a/b', '.'],
  ['C:\\art\\hero', 'c:\\art\\game', '../game'],
  ['C:\\art', 'D:\\game', 'D:/game'],
  ['\\\\one\\art', '\\\\two\\art', '//two/art'],
  ['', '/a/b', '/a/b'],
  ['/a/b', '../game', '../game'],
])('leads from %s to %s by %s', (folder, path, way) => {
  expect(pathFrom(folder, path)).toBe(way)
})
