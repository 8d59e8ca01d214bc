import type { Timeline } from '../../../shared/rig/animation.ts'
import type { InheritMode } from '../../../shared/rig/bone.ts'
import { byName } from '../../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { steps } from '../modelling/tube.ts'
import { addFlatBones } from '../puppet/bones.ts'
import { addIk } from '../puppet/constraints.ts'
import { addTimelines, animate, type KeyPose } from '../puppet/keys.ts'
import { addDrawing } from '../puppet/pieces.ts'
import type { Versions } from '../puppet/walk-throughs.ts'
import { BODY, BROW, EYEBALL, EYEBALL_RADIUS, FEET, FIREFLY, HALF_LID, IRIS, IRIS_RADIUS, SHUT_LID } from './art.ts'

const [TARGET_X, TARGET_Y] = [250, 224]

/** Frame, then the firefly's place. It rounds the head, and then crosses the eye, where the limiter shortens. */
const FLIGHT = [
  [0, TARGET_X, TARGET_Y],
  [14, 220, 390],
  [28, 0, 450],
  [42, -250, 350],
  [56, -260, 130],
  [70, -120, 150],
  [82, -44, 190],
  [94, 56, 176],
  [106, 190, 90],
  [120, TARGET_X, TARGET_Y],
]

const WATCH: readonly KeyPose[] = FLIGHT.map(([frame, x, y]): KeyPose => {
  const startle = Math.hypot(x, y - TARGET_Y) < 120 ? 12 : 0
  const pose = { body: [-x / 60, 0, (y - TARGET_Y) / 30], brow: [x / 50, 0, startle + (y - TARGET_Y) / 24] }
  return [frame, { ...pose, target: [(y - TARGET_Y) / 10, x - TARGET_X, y - TARGET_Y] }]
})

function blinks(rig: Rig, frames: readonly number[]): Timeline {
  const { id: slot, placeholders } = byName(rig.slots, 'lid', 'slot')
  const [half, shut] = placeholders.map(({ id }) => id)
  const times = frames.flatMap((frame) => steps(4, (index) => (frame + [0, 1, 3, 5][index]) / rig.frameRate))
  return {
    kind: 'attachment',
    slot,
    times: Float32Array.from(times),
    placeholders: frames.flatMap(() => [half, shut, half, null]),
  }
}

function makeMonster(pupilInherits: InheritMode): Rig {
  let rig = addFlatBones(emptyRig('eye', '2d'), [
    ['root', null, [0, 0], 0, 0, 0],
    ['body', 'root', [0, 24], 0, 80, 170],
    ['eyeball', 'body', [0, TARGET_Y - 24], 0, 0, EYEBALL_RADIUS],
    ['limiter', 'eyeball', [0, 0], 0, EYEBALL_RADIUS, 0],
    ['pupil', 'limiter', [EYEBALL_RADIUS - IRIS_RADIUS - 2, 0], 0, 0, IRIS_RADIUS, pupilInherits],
    ['brow', 'body', [0, 292], 0, 50, 24],
    ['target', 'root', [TARGET_X, TARGET_Y], 0, 0, 0],
  ])
  const pieces = [
    [BODY, 'body'],
    [FEET, 'root'],
    [EYEBALL, 'eyeball'],
    [IRIS, 'pupil'],
  ] as const
  for (const [art, bone] of pieces) rig = addDrawing(rig, art, { slot: art.name, bone })
  for (const art of [HALF_LID, SHUT_LID])
    rig = addDrawing(rig, art, { slot: 'lid', bone: 'eyeball', hiddenAs: art.name })
  rig = addDrawing(rig, BROW, { slot: 'brow', bone: 'brow' })
  rig = addDrawing(rig, FIREFLY, { slot: 'firefly', bone: 'target' })
  return addTimelines(animate(rig, 'watch', WATCH), 'watch', [blinks(rig, [46, 98, 106])])
}

export function makeEye(): Versions {
  const finished = addIk(makeMonster('onlyTranslation'), 'limiter IK', ['limiter'], 'target', { compress: true })
  return { start: makeMonster('normal'), finished }
}
