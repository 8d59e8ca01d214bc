import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { exportRig } from '../../shared/formats/export/export-rig.ts'
import { readRig } from '../../shared/formats/index.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'

// `npm run bench -- rig-size` takes every Spine rig. These are the two with the least to spare, and one with meshes.
const SPINE = ['4.2/coin/coin-pro.skel', '3.8/spineboy/spineboy-ess.skel', '4.2/goblins/goblins-pro.skel']

describeCorpus('real rigs as .rig', () => {
  it.each(SPINE)('%s plays within a hundredth of a pixel, and gzips smaller', async (path) => {
    const file = inputFileAt(`spine/${path}`)
    const { files, proof } = await exportRig((await readRig(file)).rig, 'a.rig', { proof: true })
    expect(proof!.mismatches).toEqual([])
    expect(proof!.largest!.distance).toBeLessThan(0.01)
    expect(gzipSync(files[0].bytes).length).toBeLessThan(gzipSync(file.bytes).length * 0.9)
  })

  const solid = corpusFiles('.', /\.(glb|gltf|fbx|mqoz?)$/i)
  it.each(process.env.SINEW_RUNTIME_SWEEP ? solid : solid.filter((path) => /Fox\.glb$/.test(path)))(
    '%s plays within a fifty-thousandth of its size',
    async (path) => {
      const { proof } = await exportRig((await readRig(inputFileAt(path))).rig, 'a.rig', { proof: true })
      expect(proof!.mismatches).toEqual([])
      expect(proof!.largest?.distance ?? 0).toBeLessThanOrEqual(proof!.modelSize / 5e4)
    },
  )
})
