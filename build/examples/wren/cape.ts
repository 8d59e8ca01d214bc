import { range } from '../../../shared/base/arrays.ts'
import { resolve } from '../../../shared/bind/create-binding.ts'
import { addBindings } from '../../../shared/edit/binding/bind.ts'
import { addSwingingChain } from '../../../shared/edit/constraints/add-physics.ts'
import { regionToMesh } from '../../../shared/edit/mesh/convert.ts'
import { layoutOf } from '../../../shared/edit/mesh/layout.ts'
import { remesh } from '../../../shared/edit/mesh/remesh.ts'
import { withAttachment } from '../../../shared/edit/replace.ts'
import type { Point } from '../../../shared/geometry/plane.ts'
import { clamp } from '../../../shared/math/scalar.ts'
import type { Timeline } from '../../../shared/rig/animation.ts'
import { linearKeys, STEPPED } from '../../../shared/rig/keys.ts'
import { byName, meshById, type BoundMesh } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { WeightsBuilder } from '../../../shared/rig/weights.ts'
import { steps } from '../modelling/tube.ts'
import { addFlatBones, boneId, type FlatBone } from '../puppet/bones.ts'
import { addTimelines, animate, smoothKeys, type KeyPose, type Pose, type Row } from '../puppet/keys.ts'
import { addDrawing } from '../puppet/pieces.ts'
import type { Versions } from '../puppet/walk-throughs.ts'
import { drawBehind, makeWren } from './figure.ts'
import { arm, foot, IDLE, RUN, RUN_SPEED, running, STAND, trunk } from './moves.ts'
import { CAPE } from './prop-art.ts'

const LINKS = steps(5, (index) => `cape ${index + 1}`)
const LINK_LENGTH = 52
const ROWS = 11
const HEADWIND = 120
/** What the tutorial changes in a new chain. */
const CLOTH = { strength: 50, gravity: 30 }

const CHAIN = LINKS.map((name, index): FlatBone =>
  index === 0
    ? [name, 'chest', [84, 24], 168, LINK_LENGTH, 50]
    : [name, LINKS[index - 1], [LINK_LENGTH, 0], 0, LINK_LENGTH, 70],
)

/** A ladder of vertices. Each rung blends the two bones whose middles it lies between. */
function weighCape(rig: Rig): Rig {
  const { id } = byName(rig.attachments, CAPE.name, 'image')
  const meshed = regionToMesh(rig, id)
  const { width, height } = layoutOf(meshed, id).size
  const rung = (row: number, side: number): Point => {
    const down = row / (ROWS - 1)
    return [width * (0.5 + side * Math.min(0.5, 0.18 + 0.37 * down)), height * down]
  }
  const rim = [...range(ROWS).map((row) => rung(row, -1)), rung(ROWS - 1, 0)]
  rim.push(...range(ROWS).map((row) => rung(ROWS - 1 - row, 1)), rung(0, 0))
  const points = [...rim, ...steps(ROWS - 2, (row) => rung(row + 1, 0))]
  const laid = remesh(meshed, id, { points, outlineCount: rim.length, edges: [] })
  const bound = addBindings(laid, { meshes: [id], bones: LINKS.map((name) => boneId(rig, name)) }).rig
  const mesh = meshById(bound, id) as BoundMesh
  const painted = new WeightsBuilder()
  for (const [, y] of layoutOf(bound, id).points) {
    const below = (y / height) * CAPE.frame.height - CAPE.frame.height - CAPE.frame.bottom
    const link = Math.round(10 * clamp(below / LINK_LENGTH - 0.5, 0, LINKS.length - 1)) / 10
    const share = link % 1
    painted.add(Math.floor(link), 1 - share)
    if (share > 0) painted.add(Math.ceil(link), share)
    painted.endVertex()
  }
  return withAttachment(bound, resolve(bound.bones, mesh, { ...mesh.binding.recipe, painted: painted.finish() }))
}

const SKID: Pose = {
  ...trunk(-16, -34, -14, 8, -10),
  ...foot('L', 84, 4, 20),
  ...foot('R', -34),
  ...arm('L', 52, 30),
  ...arm('R', -34, 44),
}
const PIVOT: Pose = { ...STAND, ...trunk(0, -38, 4, 0, 16), ...foot('L', 44), ...foot('R', -44) }

/** Runs for 30 frames, and skids for 8. */
const STOP: readonly KeyPose[] = [
  ...running(0, 15),
  [31, SKID],
  [36, { ...SKID, ...trunk(-10, -38, -8, 8, 22) }],
  [43, { ...trunk(8, -18, 12, 4, 12), ...foot('L', 62), ...foot('R', -30), ...arm('L', 12, 16), ...arm('R', 14, 20) }],
  [54, { ...STAND, ...trunk(4, -4, -2, 0, -6), ...foot('L', 62) }],
  [120, { ...STAND, ...trunk(4, -6, 0), ...foot('L', 62) }],
]

const LAP_FRAMES = 42
const lap = (start: number): KeyPose[] => [
  [start, PIVOT],
  ...running(start + 4, 13, 2),
  [start + 31, SKID],
  [start + 37, { ...SKID, ...trunk(-10, -40, -8, 8, 22) }],
  [start + LAP_FRAMES, PIVOT],
]

/** How far the root is from the middle of a lap, by frame. */
const LAP_TRAVEL = [
  [0, -350],
  [6, -12 * RUN_SPEED],
  [18, 0],
  [30, 12 * RUN_SPEED],
  [39, 350],
]

function travel(rig: Rig, rows: readonly Row[]): Timeline {
  return { kind: 'bone2d', bone: boneId(rig, 'root'), property: 'x', keys: smoothKeys(rig, rows) }
}

function addTurn(rig: Rig): Rig {
  const there = LAP_TRAVEL.map(([frame, x]): Row => [frame, x])
  const back = LAP_TRAVEL.map(([frame, x]): Row => [LAP_FRAMES + frame, -x])
  const facing = { ...linearKeys([0, LAP_FRAMES / rig.frameRate], [1, -1]), curves: Uint8Array.of(STEPPED, STEPPED) }
  return addTimelines(animate(rig, 'turn', [...lap(0), ...lap(LAP_FRAMES)]), 'turn', [
    travel(rig, [...there, ...back]),
    { kind: 'bone2d', bone: boneId(rig, 'root'), property: 'scaleX', keys: facing },
  ])
}

function addStop(rig: Rig): Rig {
  const rows = [0, 2, 16, 30].map((frame): Row => [frame, RUN_SPEED * (frame - 22)])
  return addTimelines(animate(rig, 'stop', STOP), 'stop', [travel(rig, [...rows, [40, 12 * RUN_SPEED]])])
}

/** On the spot nothing drags the cape, so wind stands in for the speed. */
function addRun(rig: Rig): Rig {
  const keys = smoothKeys(rig, [[0, -HEADWIND]])
  const winds = rig.constraints.flatMap(({ kind, id }): Timeline[] =>
    kind === 'physics' ? [{ kind: 'constraint', constraint: id, property: 'wind', keys }] : [],
  )
  return addTimelines(animate(rig, 'run on the spot', RUN), 'run on the spot', winds)
}

export function makeCape(): Versions {
  const dressed = addDrawing(addFlatBones(makeWren('cape'), CHAIN), CAPE, { slot: 'cape', bone: LINKS[0] })
  const start = animate(addStop(addTurn(weighCape(drawBehind(dressed, 'upper arm L', ['cape'])))), 'idle', IDLE)
  const { rig } = addSwingingChain(start, [boneId(start, LINKS[0])])
  const constraints = rig.constraints.map((own) =>
    own.kind === 'physics' ? { ...own, settings: { ...own.settings, ...CLOTH } } : own,
  )
  return { start, finished: addRun({ ...rig, constraints }) }
}
