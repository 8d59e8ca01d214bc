import { expect, it } from 'vitest'
import { createPoser } from '../../../shared/pose/poser.ts'
import { Agreement } from '../../support/spine-compare.ts'
import { officialSkeleton, seekOfficial } from '../../support/spine-runtimes.ts'
import { read, skeleton } from './sample.ts'

const reach = { name: 'old', bones: ['arm', 'hand'], target: 'goal' }
const NO_MIXES = {
  mixRotate: 0,
  mixX: 0,
  mixScaleX: 0,
  mixShearY: 0,
  rotateMix: 0,
  translateMix: 0,
  scaleMix: 0,
  shearMix: 0,
}
const copy = (more) => ({ transform: [{ name: 'old', bones: ['arm'], target: 'goal', ...NO_MIXES, ...more }] })
const ride = (more) => ({
  slots: [{ name: 'rail', bone: 'root', attachment: 'rail' }],
  skins: [
    {
      name: 'default',
      attachments: {
        rail: {
          rail: {
            type: 'path',
            vertexCount: 6,
            lengths: [300, 600],
            vertices: [-100, 0, 0, 0, 100, 0, 200, 0, 300, 0, 400, 0],
          },
        },
      },
    },
  ],
  path: [{ name: 'old', bones: ['arm', 'hand'], target: 'rail', position: 0.5, ...more }],
})
const next = { name: 'next', order: 1, bones: ['body'], target: 'goal' }

function rigWith(version, { arm, hand, goal, ...parts }) {
  return skeleton(version, {
    bones: [
      { name: 'root' },
      { name: 'body', parent: 'root', length: 10 },
      { name: 'arm', parent: 'body', length: 100, ...arm },
      { name: 'hand', parent: 'arm', x: 100, length: 100, ...hand },
      { name: 'goal', parent: 'root', x: 120, y: 60, ...goal },
    ],
    ...parts,
  })
}

it.each([
  ['4.2', 'sheared bone', { arm: { shearX: 20 }, ik: [reach] }],
  ['4.2', 'local scale', { arm: { scaleX: 2 }, goal: { scaleX: 3 }, ...copy({ local: true, mixScaleX: 1 }) }],
  ['4.2', 'negative shear', { goal: { shearY: 30 }, ...copy({ mixShearY: -1 }) }],
  ['4.2', 'mirrored source', { goal: { scaleX: -1 }, ...copy({ mixShearY: 1, shearY: 20 }) }],
  ['4.2', 'relative shear', { goal: { rotation: 120 }, ...copy({ relative: true, mixShearY: 0.5 }) }],
  ['4.2', 'moved again', { arm: { shearY: 30 }, ...copy({ mixX: 0.5 }), ik: [{ ...next, bones: ['arm'] }] }],
  ['4.2', 'negative spacing', ride({ spacing: -150 })],
  ['4.1', 'inherit normally', { hand: { transform: 'noScale' }, ik: [reach] }],
  ['4.1', 'past 180°', { goal: { rotation: 270 }, ...copy({ local: true, mixRotate: 0.5 }) }],
  ['3.8', 'off the axis', { hand: { y: 20 }, ik: [{ ...reach, stretch: true }] }],
  ['3.8', 'no length', { arm: { length: 0 }, ...ride({ spacing: 40 }) }],
  ['3.8', 'negative scale', { goal: { scaleX: 1.5 }, ...copy({ scaleMix: -1 }) }],
  ['3.8', 'ancestor', { ik: [reach, next] }],
])('warns of a constraint that moves otherwise than in %s: %s', async (version, words, parts) => {
  const json = rigWith(version, parts)
  const { rig, warnings } = await read(json)
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`^The constraint "old" .* Spine ${version},.*${words}`))])
  const [official, agreement] = [officialSkeleton(version, json), new Agreement()]
  seekOfficial(official, null, 0)
  agreement.compare(createPoser(rig), version, official, '')
  expect(agreement.worst).toBeGreaterThan(1)
})

it('looks at keys too, and is silent while the constraint is off or the version behaves as 4.3', async () => {
  const warningsOf = async (version, parts) => (await read(rigWith(version, parts))).warnings
  const shear = { bones: { arm: { shear: [{ x: 20 }] } } }
  expect(await warningsOf('4.2', { ik: [reach], animations: { shear } })).toHaveLength(1)
  expect(await warningsOf('4.2', { ik: [{ ...reach, mix: 0 }], animations: { shear } })).toEqual([])
  expect(await warningsOf('4.0', { ik: [reach, next] })).toEqual([])
})
