import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { exportRig } from '../../../shared/formats/export/export-rig.ts'
import { NO_FILES } from '../../../shared/formats/files.ts'
import { readRig } from '../../../shared/formats/index.ts'
import { Input } from '../../../shared/formats/runtime/input.ts'
import { Output } from '../../../shared/formats/runtime/output.ts'
import { readRuntime } from '../../../shared/formats/runtime/read-runtime.ts'
import { decodeImage } from '../../../shared/image/image-file.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { rigFrom } from '../../support/spine-compare.ts'
import { randomRig } from '../../support/spine-random-rig.ts'
import { unflagged, wardrobeRig } from '../../support/wardrobe-rig.ts'
import { comparable, fullArm, fullFlat, runtimeOf } from './sample-runtimes.ts'

describe('a .rig', () => {
  it.each([
    ['2D', fullFlat],
    ['3D', fullArm],
    ['empty', () => emptyRig('nothing', '2d')],
  ])('keeps all that a %s rig plays by, and gives the same bytes each time', async (_, make) => {
    const bytes = await runtimeOf(make())
    expect(comparable(readRuntime(bytes, 'a.rig').rig)).toEqual(comparable(make()))
    expect(await runtimeOf(make())).toEqual(bytes)
  })

  it('plays in 3D as the project does, with physics, morphs and dual quaternions', async () => {
    const { proof, files } = await exportRig(fullArm(), 'a.rig', { tolerance: 1 })
    expect(files).toHaveLength(1)
    expect(proof).toMatchObject({ isComplete: true, mismatches: [] })
    expect(proof!.largest!.distance).toBeLessThan(proof!.modelSize / 1e5)
  })

  it('plays random 2D rigs with every kind of constraint within a hundredth of a pixel', async () => {
    for (let seed = 1; seed <= Number(process.env.SINEW_RUNTIME_SEEDS ?? 12); seed++) {
      const kinds = ['ik', 'transform', 'path', 'physics', 'slider'].filter((_, at) => (seed * 7) & (1 << at))
      const { proof } = await exportRig(await rigFrom(randomRig(seed, kinds)), 'a.rig', { tolerance: 1 })
      expect(proof!.mismatches, `seed ${seed}`).toEqual([])
      expect(proof!.largest?.distance ?? 0, `seed ${seed}`).toBeLessThan(Math.max(0.01, proof!.modelSize / 1e5))
    }
  })

  it('leaves out what is not flagged, and starts in the one skin that was asked for', async () => {
    const rig = await wardrobeRig()
    const skin = rig.skins[2].name
    const { files } = await exportRig(unflagged(rig, 'animations', rig.animations[0].name), 'a.rig', { skins: [skin] })
    const read = readRuntime(files[0].bytes, 'a.rig').rig
    expect(namesOf(read.skins)).toEqual(['default', skin])
    expect(read.wornSkins).toEqual([read.skins[1].id])
    expect(namesOf(read.animations)).not.toContain(rig.animations[0].name)
  })

  it('names the pages beside it, and knows which of them each skin needs', async () => {
    const { files } = await exportRig(await wardrobeRig(), 'a.rig', { atlas: { pagesBySkin: true } })
    const { rig, pages, skinPages } = readRuntime(files[0].bytes, 'a.rig')
    expect(namesOf(pages)).toEqual(files.slice(1).map(({ path }) => path))
    for (const { id, name } of rig.skins.slice(1)) {
      const own = skinPages.get(id)!.map((page) => pages[page].name)
      expect(own.filter((page) => page !== 'a.rig.png')).toEqual([`a.rig_${name}.png`])
    }
  })

  it('opens as a document with its art, or with a warning when a page is missing', async () => {
    const rig = await wardrobeRig()
    const { files } = await exportRig(rig, 'a.rig')
    const neighbours = {
      list: async () => files.map(({ path }) => ({ name: path, isFolder: false })),
      read: async (name) => files.find(({ path }) => path === name)?.bytes,
    }
    const pixelsOf = ({ images }: Rig) => images.map(({ bytes }) => decodeImage('a', bytes).data.join())
    const opened = await readRig({ name: 'a.rig', bytes: files[0].bytes, neighbours })
    expect(opened.warnings).toEqual([])
    expect(new Set(pixelsOf(checkedRig(opened.rig)))).toEqual(new Set(pixelsOf(rig)))

    const bare = await readRig({ name: 'a.rig', bytes: files[0].bytes, neighbours: NO_FILES })
    expect(bare.warnings).toEqual(['The page "a.rig.png" of "a.rig" was not found. Put it beside that file.'])
    expect(checkedRig(bare.rig).images).toEqual([])

    const solid = await readRig({ name: 'a.rig', bytes: await runtimeOf(fullArm()), neighbours: NO_FILES })
    expect(checkedRig(solid.rig).images[0].bytes).toEqual(fullArm().images[0].bytes)
  })
})

it('reads back any array of floats and any text as it was written', () => {
  const value = fc.oneof(
    fc.float({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -3, max: 3 }).map((whole) => Math.fround(whole / 100)),
  )
  const runs = fc.array(fc.tuple(value, fc.constantFrom(1, 2, 3, 4, 258, 259, 600)), { maxLength: 4 })
  const text = fc.string({ unit: 'binary' })
  fc.assert(
    fc.property(runs, fc.integer({ min: 1, max: 4 }), text, text, (parts, stride, first, second) => {
      const values = Float32Array.from(parts.flatMap(([one, length]) => Array(length).fill(one + 0)))
      const texts = [first, second + first, `\ufeff${second}`]
      const output = new Output('2d', new Map(), new Map())
      output.array(values, stride)
      for (const one of texts) output.text(one)
      const input = new Input(output.finish(), 'a.rig')
      expect(input.array(Float32Array, values.length).join()).toBe(values.join())
      expect(texts.map(() => input.text())).toEqual(texts)
    }),
    { seed: 9, numRuns: 300 },
  )
})
