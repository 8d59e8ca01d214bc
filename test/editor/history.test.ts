import { isDeepStrictEqual } from 'node:util'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createPinia, setActivePinia } from 'pinia'
import { beforeEach, expect, it } from 'vitest'
import { NO_HISTORY, record } from '../../renderer/editor/state/history.ts'
import { useProject } from '../../renderer/editor/state/project.ts'
import { useSelection } from '../../renderer/editor/state/selection.ts'
import { shiftBones } from '../../shared/edit/pose-bones.ts'
import { rename } from '../../shared/edit/rename.ts'
import { setBoneWeight } from '../../shared/edit/weights/direct.ts'
import { removeAnchor } from '../../shared/edit/zones.ts'
import { armRig, boneAlongX, boxAnchor, rigOf, tubeMesh } from '../support/arm-rig.ts'

const rig = armRig({ anchors: [boxAnchor('cuff', 'lower', [1, -2, -2], [3, 2, 2])] })
const lift = (amount) => (before) => shiftBones(before, ['upper'], [0, amount, 0])

beforeEach(() => {
  setActivePinia(createPinia())
  useProject().open(rig, 'arm')
})

it('records a whole drag as one undo step, after which nothing is unsaved', () => {
  const project = useProject()
  const gesture = project.beginGesture('Move Bone')
  for (const amount of [1, 2, 3]) gesture.preview(lift(amount))
  gesture.commit()
  expect(project.rig).toEqual(lift(3)(rig))
  project.undo()
  expect(project.rig).toBe(rig)
  expect([project.undoLabel, project.redoLabel, project.hasUnsavedWork]).toEqual([undefined, 'Move Bone', false])
})

it('records nothing for a cancelled, refused or empty edit', () => {
  const project = useProject()
  const gesture = project.beginGesture('Move Bone')
  gesture.preview(lift(1))
  gesture.rollBack()
  expect(() => project.edit('Rename', (before) => rename(before, 'upper', ''))).toThrow()
  project.edit('Move Bone', lift(0))
  expect(project.rig).toBe(rig)
  expect([project.undoLabel, project.gesture]).toEqual([undefined, null])
})

it('drops what was deleted from the selection, until it is undone', () => {
  useSelection().select([{ kind: 'anchor', id: 'cuff' }])
  useProject().edit('Delete Anchor', (before) => removeAnchor(before, 'cuff'))
  expect(useSelection().items).toEqual([])
  useProject().undo()
  expect(useSelection().anchors).toEqual(['cuff'])
})

it('counts only the memory that a step does not share, and forgets the oldest steps past the limit', () => {
  const dense = () => rigOf([boneAlongX('upper', null, [0, 0, 0])], tubeMesh('tube', { rings: 100, sides: 100 }))
  const first = dense()
  expect(record(NO_HISTORY, 'small', first, lift(1)(first)).past[0].bytes).toBeLessThan(2000)
  const labels = ['a', 'b', 'c', 'd']
  const history = labels.reduce(
    (done, label) => record(done, label, first, { ...dense(), attachments: [] }, 1_600_000),
    NO_HISTORY,
  )
  expect(history.past.map(({ label }) => label)).toEqual(['c', 'd'])
})

it('keeps only the painted vertices of old steps, and rebuilds those rigs exactly', async () => {
  const project = useProject()
  const bones = [boneAlongX('upper', null, [0, 0, 0]), boneAlongX('lower', 'upper', [10, 0, 0])]
  const start = rigOf(bones, tubeMesh('tube', { rings: 90, sides: 100 }))
  const paint = (step) => (before) =>
    setBoneWeight(before, new Map([['tube', Uint32Array.of(step, 5000 + step)]]), 'lower', 0.3)
  const after = (steps: number[]) => steps.reduce((before, step) => paint(step)(before), start)
  const collect = async () => {
    await new Promise((resolve) => setTimeout(resolve))
    setFlagsFromString('--expose-gc')
    runInNewContext('gc')()
  }
  const painted = after([1])
  expect(record(NO_HISTORY, 'Paint', painted, paint(2)(painted)).past[0].bytes).toBeLessThan(5000)

  project.open(start, 'tube')
  for (const step of [1, 2, 3, 4]) project.edit('Paint', paint(step))
  const moves = [
    ['undo', [1, 2, 3]],
    ['undo', [1, 2]],
    ['undo', [1]],
    ['redo', [1, 2]],
    [9, [1, 2, 9]],
    ['undo', [1, 2]],
    ['undo', [1]],
  ]
  for (const [move, steps] of moves) {
    await collect()
    if (typeof move === 'number') project.edit('Paint', paint(move))
    else project[move]()
    expect(isDeepStrictEqual(project.rig, after(steps))).toBe(true)
  }
  project.undo()
  expect(project.hasUnsavedWork).toBe(false)
})
