import { expect, it } from 'vitest'
import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig, writeRig } from '../../shared/formats/index.ts'
import { readMotions } from '../../shared/formats/mqo/read-motions.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'
import { validateGltf } from '../support/gltf-validator.ts'
import { largestMissInThree } from '../support/three-player.ts'

describeCorpus('saving and exporting real Metasequoia and Mikoto files', () => {
  it.each(corpusFiles('mqo', /\.(mqo|mqoz|mqx|mkm|mks)$/i))(
    '%s survives a project and exports valid glTF',
    async (path) => {
      const { rig } = await readRig(inputFileAt(path))
      const { bytes } = await writeRig(rig, 'a.sinew')
      const reopened = (await readRig({ name: 'a.sinew', bytes, neighbours: NO_FILES })).rig
      // The clone turns Node's Buffers into plain arrays of bytes.
      expect(reopened).toEqual(structuredClone(rig))
      expect(Buffer.compare((await writeRig(reopened, 'a.sinew')).bytes, bytes)).toBe(0)
      for (const name of ['a.glb', 'a.gltf']) {
        expect((await validateGltf((await writeRig(rig, name)).bytes)).errors).toEqual([])
      }
    },
  )

  it.each([
    ['Dさん.mqo', 'normal1.mkm'],
    ['d-chan2.mqo', 'd-chan-motion.mkm'],
  ])('%s with %s plays in three.js within a five-thousandth of its size', async (model, motion) => {
    const [modelFile, motionFile] = [model, motion].map((name) => inputFileAt(`mqo/mqo_loader/dsan/${name}`))
    const { rig } = readMotions((await readRig(modelFile)).rig, motionFile)
    const { bytes } = await writeRig(rig, 'a.glb')
    expect((await validateGltf(bytes)).errors).toEqual([])
    expect(rig.animations).not.toEqual([])
    for (const { name } of rig.animations) expect(await largestMissInThree(rig, bytes, name)).toBeLessThan(2e-4)
  })
})
