import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { exampleFiles } from '../../build/examples/example-files.ts'
import { readMotions } from '../../shared/formats/mqo/read-motions.ts'
import { readMqo } from '../../shared/formats/mqo/read-mqo.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { meshesOf, namesOf } from '../../shared/rig/queries.ts'
import { inputFileAt } from '../support/corpus.ts'
import { expectNear } from '../support/poses.ts'

const examplePath = (path: string) => fileURLToPath(new URL(`../../examples/${path}`, import.meta.url))
const model = await readMqo(inputFileAt(examplePath('pip/pip.mqo')))

it('ships the text files that `npm run examples` makes', () => {
  // The texture is left out: it is slow to bake, and its bytes depend on the compressor.
  const textFiles = [...exampleFiles()].filter(([path]) => path.startsWith('pip/') && !path.endsWith('.png'))
  const stale = textFiles.filter(([path, make]) => !readFileSync(examplePath(path)).equals(make() as Uint8Array))
  expect(textFiles).toHaveLength(3)
  expect(stale.map(([path]) => path)).toEqual([])
})

it('opens Pip with no warning, and offers both motions', () => {
  expect(model.warnings).toEqual([])
  expect(model.fittingMotions?.toSorted()).toEqual(['walk.mkm', 'wave.mkm'])
})

it('leaves no vertex of Pip outside every zone', () => {
  const meshes = meshesOf(model.rig)
  expect(meshes).toHaveLength(7)
  expect(namesOf(meshes.filter(({ binding }) => binding?.coverage.uncovered.length !== 0))).toEqual([])
})

describe.each(['walk', 'wave'])("Pip's %s", (name) => {
  const { rig, warnings } = readMotions(model.rig, inputFileAt(examplePath(`pip/${name}.mkm`)))
  const { duration } = rig.animations[0]
  const poser = createPoser(rig)

  it('fits the skeleton', () => {
    expect([namesOf(rig.animations), warnings]).toEqual([[name], []])
  })

  it('moves, and ends in the pose that it starts in', () => {
    const bonesAt = (time: number) => {
      poser.seek(name, time)
      return poser.world.slice()
    }
    expect(bonesAt(duration / 2)).not.toEqual(bonesAt(0))
    expectNear(bonesAt(duration), bonesAt(0))
  })

  it('keeps a sole on the floor and nothing under it', () => {
    const lowestPoints = Array.from({ length: 60 }, (_, sample) => {
      poser.seek(name, (duration * sample) / 60)
      const heights = poser.skin().flatMap(({ vertices }) => Array.from(vertices).filter((_, at) => at % 3 === 1))
      return Math.min(...heights)
    })
    // Pip is 183 units tall.
    expectNear(lowestPoints, new Float32Array(lowestPoints.length), 0.2)
  })
})
