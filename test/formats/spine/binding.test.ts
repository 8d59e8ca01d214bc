import { expect, it } from 'vitest'
import { invertMatrix } from '../../../shared/math/mat4.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { Agreement } from '../../support/spine-compare.ts'
import { officialSkeleton, seekOfficial } from '../../support/spine-runtimes.ts'
import { read, skeleton } from './sample.ts'

const CORNERS = [
  [0, 0],
  [40, 0],
  [40, 20],
  [0, 20],
]

/** A quad on two bones. `inChild` gives a corner in the second bone, whose setup pose is 10 to the right. */
async function bound(inChild, { child = {}, deform = [], weights = [0.25, 0.75] } = {}) {
  const vertices = CORNERS.flatMap(([x, y], index) => [2, 0, x, y, weights[0], 1, ...inChild(x, y, index), weights[1]])
  const mesh = { type: 'mesh', uvs: CORNERS.flat(), triangles: [0, 1, 2, 2, 3, 0], hull: 4, vertices }
  const json = skeleton('4.3', {
    bones: [{ name: 'root' }, { name: 'child', parent: 'root', x: 10, ...child }],
    slots: [{ name: 'slot', bone: 'root', attachment: 'quad' }],
    skins: [{ name: 'default', attachments: { slot: { quad: mesh } } }],
    animations: {
      move: {
        bones: { child: { rotate: [{ value: 50 }] } },
        attachments: { default: { slot: { quad: { deform: [{ vertices: deform }] } } } },
      },
    },
  })
  const { rig } = await read(json)
  const [poser, official, agreement] = [createPoser(rig), officialSkeleton('4.3', json), new Agreement()]
  poser.seek('move', 0)
  seekOfficial(official, 'move', 0)
  agreement.compare(poser, '4.3', official, '')
  expect(agreement.worst, agreement.where).toBeLessThan(0.002)
  const [{ binding, surface }] = rig.attachments
  return { binding, positions: [...surface.positions], per: rig.animations[0].timelines[1].per }
}

const inSetup = (x, y) => [x - 10, y]

it('binds in the setup pose where that fits', async () => {
  const { binding, positions } = await bound(inSetup)
  expect(positions).toEqual(CORNERS.flatMap(([x, y]) => [x, y, 0]))
  expect(binding.bones[1].inverseBind.slice(12)).toEqual([-10, 0, 0, 1])
  expect(binding.corrections).toBeNull()
})

it('finds the pose that a mesh was bound in', async () => {
  expect((await bound((x, y) => [y * 1.5 + 3, 7 - x])).binding.corrections).toBeNull()
})

it('keeps corrections when no pose explains the points', async () => {
  const { binding } = await bound((x, y, index) => [x - 10, y + (index === 2 ? 6 : 0)])
  expect(binding.corrections).toHaveLength(16)
})

it('keeps weights as written, zeros included', async () => {
  const { binding } = await bound(inSetup, { weights: [0, 1.5] })
  expect([...binding.weights[0].values]).toEqual([0, 1.5, 0, 1.5, 0, 1.5, 0, 1.5])
})

it.each([{ scaleX: 0, scaleY: 0 }, { shearY: 90 }, { scaleX: 1e-30 }])(
  'can invert the bind pose of a bone with %o',
  async (child) => {
    const { binding } = await bound(inSetup, { child })
    for (const { inverseBind } of binding.bones) expect(invertMatrix(inverseBind)).toBeTruthy()
  },
)

it('keeps a deform per vertex only where that is exact', async () => {
  expect((await bound(inSetup, { deform: [1, 2, 1, 2] })).per).toBe('vertex')
  expect((await bound(inSetup, { deform: [1, 2, 1, 3] })).per).toBe('influence')
})
