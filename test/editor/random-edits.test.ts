import fc from 'fast-check'
import { createPinia, setActivePinia } from 'pinia'
import { expect, it } from 'vitest'
import { useProject } from '../../renderer/editor/state/project.ts'
import { EditError } from '../../shared/base/errors.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig, writeRig } from '../../shared/formats/index.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { armRig, boxAnchor } from '../support/arm-rig.ts'
import { flatRig } from '../support/flat-rig.ts'
import { withBulge } from '../support/poses.ts'
import { Dice, NothingToPick, RANDOM_EDITS } from '../support/random-edits.ts'

const RUNS = Number(process.env.SINEW_EDIT_RUNS ?? 60)

const share = fc.noBias(fc.integer({ min: 0, max: 999 })).map((value) => value / 1000)
const step = fc.tuple(
  fc.noBias(fc.constantFrom(...Object.keys(RANDOM_EDITS))),
  fc.array(share, { minLength: 16, maxLength: 16 }),
)

function solidRig() {
  return withBulge(armRig({ anchors: [boxAnchor('cuff', 'lower', [15, -2, -2], [21, 2, 2])] }))
}

function drawnRig() {
  const rig = flatRig()
  const uvs = Float32Array.of(0, 1, 1, 1, 0, 0)
  const attachments = rig.attachments.map((item) =>
    item.kind === 'mesh' ? { ...item, surface: { ...item.surface, uvs } } : item,
  )
  return { ...rig, attachments }
}

it.each([
  ['3D', solidRig],
  ['2D', drawnRig],
])('keeps a %s rig whole through random edits, undo and saving', async (_, makeRig) => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 16, size: 'max' }), async (steps) => {
    setActivePinia(createPinia())
    const project = useProject()
    const start = makeRig()
    project.open(start, 'random')
    const states = [start]
    for (const [name, numbers] of steps) {
      try {
        const dice = new Dice(project.rig, numbers)
        project.edit(name, (rig) => RANDOM_EDITS[name](rig, dice))
      } catch (error) {
        if (!(error instanceof EditError || error instanceof NothingToPick)) throw error
      }
      if (project.rig !== states.at(-1)) states.push(project.rig)
      checkedRig(project.rig)
      for (const { vertices } of poseAt(project.rig, new Dice(project.rig, numbers).moment).skin()) {
        expect(vertices.every(Number.isFinite)).toBe(true)
      }
    }
    const { bytes } = await writeRig(project.rig, 'random.sinew')
    expect((await readRig({ name: 'random.sinew', bytes, neighbours: NO_FILES })).rig).toEqual(project.rig)
    for (const earlier of states.slice(0, -1).reverse()) {
      project.undo()
      expect(project.rig).toBe(earlier)
    }
    expect(start, 'no edit wrote into the rig that it was given').toEqual(makeRig())
  })
  await fc.assert(property, { seed: 4, numRuns: RUNS })
})
