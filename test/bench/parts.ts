import { SETUP } from '../../shared/edit/moment.ts'
import { duplicateParts } from '../../shared/edit/parts/duplicate-parts.ts'
import { mergeMeshes } from '../../shared/edit/parts/merge-meshes.ts'
import { transformAttachment } from '../../shared/edit/parts/place-attachment.ts'
import { splitMesh } from '../../shared/edit/parts/split-mesh.ts'
import { composeMatrix } from '../../shared/math/mat4.ts'
import { armRig, rigOf, tubeMesh } from '../support/arm-rig.ts'

function report(title: string, job: () => unknown) {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now()
    job()
    return performance.now() - start
  })
  console.log(`  ${title}: median ${times.sort((a, b) => a - b)[2].toFixed(0)} ms`)
}

export function run() {
  const { bones, animations } = armRig()
  const rig = { ...rigOf([...bones], tubeMesh('tube', { rings: 500, sides: 100 })), animations }
  const shift = composeMatrix([1, 0, 0])
  const bent = { animation: animations[0].id, time: animations[0].duration / 2 }
  report('Placing 50,000 bound vertices in the bind pose', () => transformAttachment(rig, 'tube', shift, SETUP))
  report('The same in another pose', () => transformAttachment(rig, 'tube', shift, bent))
  const pair = duplicateParts(rig, ['tube'])
  const merge = () => mergeMeshes(pair.rig, ['tube', ...pair.ids]).rig
  report('Merging two such meshes', merge)
  const merged = merge()
  report('Splitting them again', () => splitMesh(merged, 'tube'))
}
