import { createPinia, setActivePinia } from 'pinia'
import { beforeEach, expect, it } from 'vitest'
import { NO_HISTORY, record } from '../../renderer/editor/state/history.ts'
import { useProject } from '../../renderer/editor/state/project.ts'
import { useSelection } from '../../renderer/editor/state/selection.ts'
import { shiftBones } from '../../shared/edit/pose-bones.ts'
import { rename } from '../../shared/edit/rename.ts'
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
  const history = labels.reduce((done, label) => record(done, label, first, dense(), 1_600_000), NO_HISTORY)
  expect(history.past.map(({ label }) => label)).toEqual(['c', 'd'])
})
