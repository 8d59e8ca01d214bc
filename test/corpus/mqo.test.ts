import { expect, it } from 'vitest'
import { locateTextures } from '../../shared/formats/mqo/locate-textures.ts'
import { readMqoCompanion } from '../../shared/formats/mqo/read-companion.ts'
import { readMqo } from '../../shared/formats/mqo/read-mqo.ts'
import { decodeImage } from '../../shared/image/image-file.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { meshesOf, namesOf, vertexCountOf } from '../../shared/rig/queries.ts'
import { mostInfluences } from '../../shared/rig/weights.ts'
import { parentsOf, weightsOf } from '../formats/mqo/samples.ts'
import { corpusFiles, describeCorpus, folderAt, inputFileAt } from '../support/corpus.ts'
import { expectNear } from '../support/poses.ts'

const DSAN = 'mqo/mqo_loader/dsan'
const open = (path: string) => (/\.mqoz?$/.test(path) ? readMqo : readMqoCompanion)(inputFileAt(path))

describeCorpus('real Metasequoia and Mikoto files', () => {
  it.each(corpusFiles('mqo', /\.(mqoz?|mqx|mkm|mks)$/))('opens %s, and binding moves nothing', async (path) => {
    const { rig } = await open(path)
    expect(checkedRig(rig).slots.length === 0).toBe(path.endsWith('simple.mqo'))
    for (const { attachment, vertices } of createPoser(rig).skin()) {
      if (attachment.kind === 'mesh') expectNear(vertices, attachment.surface.positions, 1e-3)
    }
  })

  it('binds Dさん by its anchors', async () => {
    const { rig, warnings, fittingMotions } = await open(`${DSAN}/Dさん.mqo`)
    const [mesh] = meshesOf(rig)
    const { recipe, coverage, weights } = mesh.binding!
    expect([warnings, fittingMotions, namesOf(rig.slots)]).toEqual([[], ['normal1.mkm'], ['DSan']])
    expect([rig.bones.length, new Set(recipe.anchors.map(({ bone }) => bone)).size]).toEqual([12, 12])
    expect([vertexCountOf(mesh), vertexCountOf(mesh) - coverage.anchoredCount]).toEqual([1696, 196])
    expect(mostInfluences(weights)).toBe(2)
    expect(parentsOf(rig)).toMatchObject({ BodyTop: null, 'ArmA[L]': 'BodyTop', 'LegA[R]': 'BodyButtom' })
  })

  it('reproduces the rest pose of d-chan2 at frame 0 of its motion', async () => {
    const { rig } = await open(`${DSAN}/d-chan-motion.mkm`)
    expect([rig.name, rig.bones.map(({ parent }) => parent)]).toEqual(['d-chan2', Array(5).fill(null)])
    expect(rig.animations[0].timelines).toHaveLength(10)
    const poser = createPoser(rig)
    const rest = poser.world.slice()
    poser.seek(rig.animations[0], 0)
    // Mikoto's quaternions differ from the triangles' frames by about 0.1°.
    expectNear(poser.world, rest, 3e-3)
  })

  it('reads the four motions of normal1', async () => {
    const { rig, warnings } = await open(`${DSAN}/normal1.mkm`)
    expect([rig.name, namesOf(rig.animations), warnings]).toEqual([
      'Dさん',
      ['normal1', 'punch1', 'punch2', 'punch3'],
      [],
    ])
    expect(rig.animations[0].duration).toBeCloseTo(61 / 60)
  })

  it('locates an image named by an absolute Windows path', async () => {
    const opened = await open(`${DSAN}/ワイルドDさん.mqo`)
    expect(opened.rig.materials[0].missing.color).toContain('空条承太郎\\mqo_loader')
    const { rig, warnings } = await locateTextures(opened.rig, folderAt('mqo/mqo_loader'))
    const [{ bytes, format, width, height }] = rig.images
    expect([warnings, format]).toEqual([[], 'jpeg'])
    expect(decodeImage('tex1.jpg', bytes).data.length).toBe(width * height * 4)
  })

  it('finds vertices by rank where the ids of a side file have gaps', async () => {
    const { rig } = await open('mqo/anatawa12-simple-bone/test.mqo')
    expect([20, 21].map((vertex) => weightsOf(rig, meshesOf(rig)[0], vertex))).toEqual([{ bone10: 1 }, { bone10: 1 }])
  })

  it.each(['case5.mqoz', 'case6.mqoz', 'case7.mqo'])('decodes the names of %s', async (name) => {
    expect(namesOf((await open(`mqo/mqoIO/${name}`)).rig.slots)).toEqual(['三角形'])
  })
})
