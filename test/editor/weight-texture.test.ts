import { expect, it } from 'vitest'
import { WeightTexture } from '../../renderer/scene/weight-texture.ts'
import { range } from '../../shared/base/arrays.ts'
import { WeightDraft } from '../../shared/edit/weights/weight-draft.ts'
import { influencesOf } from '../../shared/rig/weights.ts'
import { boneAlongX, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'

it('holds every influence after a small edit, and after one that outgrows its room', () => {
  const bones = range(9).map((at) => boneAlongX(`bone ${at}`, null, [at * 2, 0, 0], 2))
  const draft = new WeightDraft(rigOf(bones, tubeMesh('tube', { rings: 1100 })), 'tube')
  const held = new WeightTexture()
  for (const count of [0, 10, 4200]) {
    for (const vertex of range(count))
      draft.setAll(
        vertex,
        range(9).map((bone) => ({ bone, value: bone + 1 })),
      )
    const { weights } = firstMesh(draft.commit()).binding
    held.update(weights)
    const data = held.texture.image.data as Float32Array
    for (const vertex of [0, 9, 10, 4095, 4096, 4399]) {
      const pairs = [...data.subarray(data[vertex * 4] * 2, data[vertex * 4 + 1] * 2)]
      expect(pairs).toEqual(influencesOf(weights, vertex).flatMap(({ bone, value }) => [bone, value]))
    }
  }
})
