import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { poserFor } from '../../shared/edit/moment.ts'
import { DEFAULT_BRUSH, type Brush } from '../../shared/edit/weights/brush-settings.ts'
import { Stroke } from '../../shared/edit/weights/brush-stroke.ts'
import { quatFromAxisAngle } from '../../shared/math/quat.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { NO_HISTORY, record } from '../../renderer/editor/state/history.ts'
import { MeshView } from '../../renderer/scene/mesh-view.ts'
import { boneAlongX, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { SCALE, scaled } from './scale.ts'

const BONES = 100
const DABS = 10
const RADIUS = 6

export function benchRig(maxInfluences: number): Rig {
  const mesh = tubeMesh('tube', { length: BONES * 4, radius: 12.7, rings: 1000 * SCALE, sides: 200 })
  const bones = Array.from({ length: BONES }, (_, at) =>
    boneAlongX(`bone ${at}`, at > 0 ? `bone ${at - 1}` : null, [at > 0 ? 4 : 0, 0, 0], 4, 15),
  )
  const keys = linearKeys([0, 1], [0, 0, 0, 1, ...quatFromAxisAngle([0, 0, 1], 0.04)])
  const timelines = bones.map(({ id }) => ({ kind: 'bone3d', bone: id, property: 'rotation', keys }) as const)
  return {
    ...rigOf(bones, mesh, { maxInfluences }),
    animations: [{ id: 'curl', name: 'curl', duration: 1, timelines, exported: true }],
  }
}

const times = new Map<string, number[]>()

function timed<T>(title: string, act: () => T): T {
  const start = performance.now()
  const result = act()
  times.set(title, [...(times.get(title) ?? []), performance.now() - start])
  return result
}

function posed(rig: Rig): Poser {
  const poser = poserFor(rig)
  poser.seek('curl', 0.5)
  return poser
}

function megabytes() {
  setFlagsFromString('--expose-gc')
  for (let pass = 0; pass < 2; pass++) runInNewContext('gc')()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return (heapUsed + arrayBuffers) / 1e6
}

export async function run() {
  for (const influences of [2, 4]) await measure(influences)
}

async function measure(influences: number) {
  times.clear()
  let rig = benchRig(influences)
  let history = NO_HISTORY
  const view = new MeshView(firstMesh(rig))

  function stroke(count: number, brush: Brush, title: string) {
    const first = (count * 37) % (BONES - DABS)
    const painting = new Stroke(rig, { meshes: [firstMesh(rig)], bone: `bone ${first + 2}` }, brush)
    let poser = posed(rig)
    for (let dab = 0; dab < DABS; dab++) {
      const [x, y] = poser.boneMatrix(`bone ${first + (dab >> 1)}`).slice(12)
      const beam = {
        origin: [x + 2 * (dab % 2), y + (count % 13) - 6, 100],
        direction: [0, 0, -1],
        radius: RADIUS,
        spread: 0,
      } as const
      timed(count + dab === 0 ? 'The first dab on a mesh, which indexes it' : title, () => painting.dab(poser, beam))
      timed('Showing a dab: new rig, poser and weight texture', () => {
        poser = posed(painting.result())
        view.attachment = firstMesh(poser.rig)
        view.pose(poser)
      })
    }
    timed('Finishing a stroke (target 50 ms)', () => {
      const after = painting.result()
      if (after === rig) throw new Error('The stroke changed nothing.')
      history = record(history, 'Paint', rig, after)
      rig = after
    })
  }

  const before = megabytes()
  for (let count = 0; count < 200; count++) {
    if (count % 4 === 3) stroke(count, { ...DEFAULT_BRUSH, mode: 'smooth' }, 'A smoothing dab (target 4 ms)')
    else if (count % 4 === 2)
      stroke(count, { ...DEFAULT_BRUSH, reach: 'through' }, 'A dab that reaches through (target 4 ms)')
    else stroke(count, DEFAULT_BRUSH, 'A dab with its picking (target 4 ms)')
  }
  // What is held weakly lives until the end of the task.
  await new Promise((resolve) => setTimeout(resolve))
  const grown = megabytes() - before

  const poser = posed(rig)
  for (let frame = 0; frame < 300; frame++) {
    timed('A frame: posing and bone texture (target 4 ms)', () => {
      poser.seek('curl', frame / 300)
      view.pose(poser)
    })
  }

  console.log(
    `  ${scaled(200_000)} vertices with up to ${influences} of ${BONES} bones each, posed; about ${scaled(700)} vertices a dab, twice that through`,
  )
  for (const [title, list] of times) {
    const share = (part: number) => list.sort((a, b) => a - b)[Math.floor(list.length * part)].toFixed(2)
    console.log(`  ${title}: median ${share(0.5)} ms, 95th percentile ${share(0.95)} ms`)
  }
  console.log(
    `  ${history.past.length} strokes of undo, with the brush's indexes (target 100 MB): ${grown.toFixed(0)} MB`,
  )
}
