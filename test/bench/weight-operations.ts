import { setBoneWeight, boneShares } from '../../shared/edit/weights/direct.ts'
import { beginFix, softShares } from '../../shared/edit/weights/drag-to-fix.ts'
import { pruneWeights, smoothWeights } from '../../shared/edit/weights/tidy.ts'
import { quatFromAxisAngle } from '../../shared/math/quat.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { boneAlongX, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { SCALE, scaled } from './scale.ts'

const BONES = 100
const VERTICES = 200_000 * SCALE

function report(title: string, steps: number, action: (step: number) => unknown) {
  const times = Array.from({ length: steps }, (_, step) => {
    const start = performance.now()
    action(step + 1)
    return performance.now() - start
  })
  console.log(`  ${title}: median ${times.sort((a, b) => a - b)[steps >> 1].toFixed(1)} ms`)
}

export function run() {
  const bones = Array.from({ length: BONES }, (_, at) =>
    boneAlongX(`bone ${at}`, at > 0 ? `bone ${at - 1}` : null, [at > 0 ? 10 : 0, 0, 0], 10, 4),
  )
  const rig = rigOf(bones, tubeMesh('tube', { length: BONES * 10, radius: 2, rings: VERTICES / 100, sides: 100 }))
  const scopeOf = (first: number, length: number) =>
    new Map([['tube', Uint32Array.from({ length }, (_, at) => first + at)]])
  const [some, all] = [scopeOf(VERTICES / 2 - 1000, 2000), scopeOf(0, VERTICES)]
  const [poser, mesh, vertex] = [createPoser(rig), firstMesh(rig), VERTICES / 2]
  const rotation = quatFromAxisAngle([0, 0, 1], 1)
  poser.setLocal('bone 50', { space: '3d', position: [10, 0, 0], rotation, scale: [1, 1, 1] })
  poser.solve()
  const shown = poser.verticesOf('tube')
  const shares = softShares(mesh, shown, [vertex], 6)
  const fix = beginFix(poser, { mesh, shown, vertex, shares, bones: [] })

  console.log(`  ${scaled(200_000)} vertices and 100 bones`)
  report('A step of Direct on 2,000 vertices', 31, (step) => setBoneWeight(rig, some, 'bone 50', step / 40))
  report(`A step of Drag to Fix on ${shares.size} vertices`, 31, (step) => fix(rig, [step / 30, 0, 0]))
  report('The bone list for all vertices', 11, () => boneShares(rig, all))
  report('Pruning all vertices', 3, () => pruneWeights(rig, all, { limit: 1, threshold: 0 }))
  report('Smoothing all vertices', 3, () => smoothWeights(rig, all))
}
