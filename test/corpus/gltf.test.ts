import { expect, it } from 'vitest'
import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig } from '../../shared/formats/index.ts'
import { namesOf } from '../../shared/rig/queries.ts'
import { largestMissFromOriginal, throughProject } from '../formats/gltf/compare-playback.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'
import { validateGltf } from '../support/gltf-validator.ts'

describeCorpus('real glTF models', () => {
  it.each(corpusFiles('gltf', /\.glb$/))('%s goes through a project and plays as the original does', async (path) => {
    const file = inputFileAt(path)
    const { rig } = await readRig(file)
    const { reopened, glb } = await throughProject(rig)
    expect((await validateGltf(glb)).errors).toEqual([])
    const miss = await largestMissFromOriginal(file.bytes, reopened, glb, 3)
    if (process.env.SINEW_FIGURES) console.log(`${path}: ${(miss * 100).toPrecision(2)}%`)
    expect(miss).toBeLessThan(2e-4)

    const again = (await readRig({ name: 'a.glb', bytes: glb, neighbours: NO_FILES })).rig
    const outline = ({ bones, animations, frameRate }) => [
      bones.map(({ name, deform }) => [name, deform]),
      namesOf(animations),
      frameRate,
    ]
    expect(outline(again)).toEqual(outline(rig))
  })
})
