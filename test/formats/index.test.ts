import { expect, it } from 'vitest'
import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig, writeRig } from '../../shared/formats/index.ts'
import { armRig } from '../support/arm-rig.ts'

it('chooses the format by the extension, in any letter case', async () => {
  const { bytes } = await writeRig(armRig(), 'ARM.Sinew')
  expect((await readRig({ name: 'arm.SINEW', bytes, neighbours: NO_FILES })).rig).toEqual(armRig())
  expect(new TextDecoder().decode((await writeRig(armRig(), 'a.b/ARM.GLB')).bytes)).toMatch(/^glTF/)
})

it('lists the extensions it knows when given another', async () => {
  await expect(readRig({ name: 'a.blend', bytes: new Uint8Array(), neighbours: NO_FILES })).rejects.toThrow(
    /^a.blend: Sinew cannot open .blend files. Choose a .sinew, .mqo/,
  )
  await expect(writeRig(armRig(), 'arm')).rejects.toThrow('Its name has no extension. Choose a .sinew, .glb or .gltf')
})
