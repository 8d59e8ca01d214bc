import { createPinia, setActivePinia } from 'pinia'
import { beforeEach, expect, it, vi } from 'vitest'
import { useProject } from '../../renderer/editor/state/project.ts'
import { bindAutomatically } from '../../shared/edit/auto/bind-auto.ts'
import { runSolves } from '../../shared/edit/auto/solve-meshes.ts'
import { moveJoint } from '../../shared/edit/move-joint.ts'
import { influencesOf } from '../../shared/rig/weights.ts'
import { armRig, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'

vi.mock('../../renderer/editor/files/in-worker.ts', () => ({
  inWorker: async (_label, job) => job({ solveWeights: runSolves }),
}))

const moveElbow = (rig) => moveJoint(rig, { bone: 'lower', end: 'head' }, [6, 0, 0], false)

function openArm(rings: number, sides: number) {
  const { rig } = bindAutomatically(rigOf([...armRig().bones], tubeMesh('sleeve', { rings, sides })))
  const project = useProject()
  project.open(rig, 'arm')
  const middle = ((rings - 1) / 2) * sides
  const lowerAtMiddle = () =>
    influencesOf(firstMesh(project.rig).binding.weights, middle).find(({ bone }) => bone === 1)?.value ?? 0
  return { rig, project, lowerAtMiddle }
}

beforeEach(() => void setActivePinia(createPinia()))

it('solves a small mesh during the drag, and forgets that on Escape', () => {
  const { rig, project, lowerAtMiddle } = openArm(21, 4)
  const gesture = project.beginGesture('Move Joint')
  gesture.preview(moveElbow)
  expect(lowerAtMiddle()).toBeLessThan(0.1)
  gesture.rollBack()
  expect(project.rig).toBe(rig)
})

it('solves a large mesh after the drag in the same undo step, also when that is undone and redone meanwhile', async () => {
  const { rig, project, lowerAtMiddle } = openArm(321, 32)
  project.edit('Move Joint', moveElbow)
  expect(lowerAtMiddle()).toBeGreaterThan(0.4)
  project.undo()
  await new Promise((resolve) => setTimeout(resolve))
  expect(project.rig).toBe(rig)
  project.redo()
  await expect.poll(lowerAtMiddle).toBeLessThan(0.1)
  project.undo()
  expect([project.rig === rig, project.undoLabel]).toEqual([true, undefined])
  project.redo()
  expect(lowerAtMiddle()).toBeLessThan(0.1)
}, 30_000)
