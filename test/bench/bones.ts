import { range } from '../../shared/base/arrays.ts'
import { addBone } from '../../shared/edit/bones/add-bone.ts'
import { editBones, type BoneEditOptions } from '../../shared/edit/bones/edit-bones.ts'
import { limbMiddle } from '../../shared/edit/bones/limb-middle.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import { shiftBones } from '../../shared/edit/pose-bones.ts'
import { quatFromAxisAngle } from '../../shared/math/quat.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { boneAlongX, rigOf, tubeMesh } from '../support/arm-rig.ts'

const STEPS = 20

function report(title: string, work: (step: number) => unknown) {
  const times = range(STEPS + 5).map((step) => {
    const start = performance.now()
    work(step + 1)
    return performance.now() - start
  })
  const sorted = times.slice(5).sort((a, b) => a - b)
  console.log(`  ${title}: median ${sorted[STEPS / 2].toFixed(1)} ms`)
}

export function run() {
  const bones = range(40).map((at) =>
    boneAlongX(`bone ${at}`, at > 0 ? `bone ${at - 1}` : null, [at > 0 ? 10 : 0, 0, 0]),
  )
  const keys = linearKeys(
    range(3),
    [0, 0.3, 0].flatMap((angle) => quatFromAxisAngle([0, 0, 1], angle)),
  )
  const timelines = bones.map(({ id }) => ({ kind: 'bone3d', bone: id, property: 'rotation', keys }) as const)
  const rig: Rig = {
    ...rigOf(bones, tubeMesh('tube', { length: 400, radius: 2, rings: 1000, sides: 100 })),
    animations: range(10).map((at) => ({
      id: `sway ${at}`,
      name: `sway ${at}`,
      duration: 2,
      timelines,
      exported: true,
    })),
  }
  const drag = (options: BoneEditOptions) => (step: number) =>
    editBones(rig, ['bone 20'], (next, ids) => shiftBones(next, ids, [step / 10, 0, 0]), options)
  const poser = poseAt(rig)

  console.log('  100,000 vertices, 40 bones, 10 animations of 60 frames')
  report('Finding the middle of a limb', (step) => limbMiddle(rig, poser.skin(), [step, 0.1, 9], [0, 0, -1]))
  report('Adding a bone', (step) => addBone(rig, { parent: null, head: [step, 0, 0], tail: [step + 9, 0, 0] }))
  report('A drag step, children kept', drag({ children: true }))
  report('A drag step, children and images kept', drag({ children: true, images: true }))
  report('A drag step, children and animations kept', drag({ children: true, animations: true }))
  report('A drag step, images and animations kept', drag({ images: true, animations: true }))
}
