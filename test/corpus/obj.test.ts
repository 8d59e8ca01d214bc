import { expect, it } from 'vitest'
import { writeRig } from '../../shared/formats/index.ts'
import { readObj } from '../../shared/formats/obj/read-obj.ts'
import { meshesOf, vertexCountOf } from '../../shared/rig/queries.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'
import { validateGltf } from '../support/gltf-validator.ts'

describeCorpus('real OBJ files', () => {
  it.each(corpusFiles('obj', /\.obj$/i))('%s keeps every vertex, and exports valid glTF', async (path) => {
    const file = inputFileAt(path)
    const { rig, warnings } = await readObj(file)
    expect(warnings).toEqual([])
    const stated = new TextDecoder().decode(file.bytes).match(/^v /gm)
    expect(stated).toHaveLength(meshesOf(rig).reduce((sum, mesh) => sum + vertexCountOf(mesh), 0))
    expect((await validateGltf((await writeRig(rig, 'a.glb')).bytes)).errors).toEqual([])
  })
})
