import { setCapsule, transformAnchor } from '../../shared/edit/zones.ts'
import { composeMatrix } from '../../shared/math/mat4.ts'
import type { Anchor } from '../../shared/rig/binding.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { boneAlongX, boxAnchor, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { SCALE, scaled } from './scale.ts'

const BONES = 40
const STEPS = 40

/** Each step edits the same starting rig, as a drag does. */
function report(title: string, rig: Rig, edit: (rig: Rig, step: number) => Rig) {
  const times = Array.from({ length: STEPS + 5 }, (_, step) => {
    const start = performance.now()
    if (edit(rig, step + 1) === rig) throw new Error('The edit changed nothing.')
    return performance.now() - start
  })
  const sorted = times.slice(5).sort((a, b) => a - b)
  console.log(`  ${title}: median ${sorted[STEPS / 2].toFixed(1)} ms, slowest ${sorted[STEPS - 1].toFixed(1)} ms`)
}

export function run() {
  const mesh = tubeMesh('tube', { length: BONES * 10, radius: 2, rings: 1000 * SCALE, sides: 100 })
  const bones = Array.from({ length: BONES }, (_, at) =>
    boneAlongX(`bone ${at}`, at > 0 ? `bone ${at - 1}` : null, [at > 0 ? 10 : 0, 0, 0], 10, 4),
  )
  const anchorsOf = (count: number): Anchor[] =>
    Array.from({ length: count }, (_, at) => {
      const span = (BONES * 10) / count
      const bone = `bone ${(at * BONES) / count}`
      return boxAnchor(`anchor ${at}`, bone, [(at - 0.25) * span, -3, -3], [(at + 1.25) * span, 3, 3])
    })
  const slide = (rig: Rig, step: number) => transformAnchor(rig, 'anchor 1', composeMatrix([step / 20, 0, 0]))

  console.log(`  ${scaled(100_000)} vertices and ${BONES} bones; the target is 30 ms`)
  report("Dragging a capsule's radius", rigOf(bones, mesh), (rig, step) =>
    setCapsule(rig, 'bone 20', { headRadius: 4 + step / 10 }),
  )
  report('Moving one of 40 overlapping anchors', rigOf(bones, mesh, { anchors: anchorsOf(40) }), slide)
  report('Moving one of 4 overlapping anchors', rigOf(bones, mesh, { anchors: anchorsOf(4) }), slide)
}
