import { createPinia, setActivePinia } from 'pinia'
import { beforeEach, expect, it } from 'vitest'
import { useOnion } from '../../renderer/editor/state/onion.ts'
import { usePlayback } from '../../renderer/editor/state/playback.ts'
import { useProject } from '../../renderer/editor/state/project.ts'
import { withPoseKeyed } from '../../shared/edit/animation/unkeyed.ts'
import { shiftBones } from '../../shared/edit/pose-bones.ts'
import { rename } from '../../shared/edit/rename.ts'
import { armRig } from '../support/arm-rig.ts'
import { withTimelines } from '../support/sample-rigs.ts'

const rig = armRig()
const height = () => usePlayback().posed().boneMatrix('upper')[13]
const lift = () =>
  useProject().edit('Move Bone', (before) => shiftBones(before, ['upper'], [0, 1, 0], usePlayback().momentToEdit()))

beforeEach(() => {
  setActivePinia(createPinia())
  useProject().open(rig, 'arm')
  usePlayback().choose('bend')
  usePlayback().goTo(10)
  usePlayback().autoKey = false
})

it('shows an unkeyed pose without changing the document, until the frame changes', () => {
  lift()
  lift()
  expect(height()).toBeCloseTo(2)
  expect(useProject().rig).toBe(rig)
  usePlayback().goTo(11)
  expect([height(), useProject().undoLabel]).toEqual([0, undefined])
})

it('undoes and redoes each change to an unkeyed pose', () => {
  lift()
  lift()
  useProject().undo()
  expect(height()).toBeCloseTo(1)
  useProject().redo()
  expect(height()).toBeCloseTo(2)
})

it('keeps the unkeyed pose out of another edit', () => {
  lift()
  useProject().edit('Rename', (before) => rename(before, 'lower', 'hand'))
  expect(useProject().rig).toEqual(rename(rig, 'lower', 'hand'))
})

it('keys the pose as one undo step', () => {
  const project = useProject()
  lift()
  project.edit('Key', (before) => withPoseKeyed(before, project.unkeyedPose), { editsKeys: true })
  usePlayback().goTo(5)
  expect(height()).toBeCloseTo(0.5)
  project.undo()
  expect(project.rig).toBe(rig)
})

it('still changes the setup pose in Setup', () => {
  usePlayback().setMode('setup')
  lift()
  expect(useProject().rig.bones[0].setup.position).toEqual([0, 1, 0])
})

it('shows a key on its own frame, although its time was rounded up', () => {
  const times = Float32Array.of(0.2667)
  useProject().open(withTimelines(rig, 1, { kind: 'attachment', slot: rig.slots[0].id, times, placeholders: [null] }))
  usePlayback().choose('test')
  const counts = [7, 8].map((frame) => {
    usePlayback().goTo(frame)
    return usePlayback().posed().skin().length
  })
  expect(counts).toEqual([1, 0])
})

it('takes onion skins from the other end of a loop', () => {
  useOnion().isOn = true
  usePlayback().goTo(1)
  const frames = () => useOnion().ghosts.map(({ time }) => Math.round(time * 30))
  expect(frames()).toEqual([25, 28, 7, 4])
  usePlayback().loops = false
  expect(frames()).toEqual([7, 4])
})
