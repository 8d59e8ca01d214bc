import { addToSkin } from '../../../shared/edit/skins/skin-members.ts'
import { addSkin } from '../../../shared/edit/skins/skins.ts'
import type { Timeline } from '../../../shared/rig/animation.ts'
import { linearKeys } from '../../../shared/rig/keys.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { addIk, addTransform, SIDES, values } from './constraints.ts'
import { addTimelines } from './keys.ts'

// What the reader of a tutorial makes, alike in 2D and 3D.

export interface Versions {
  readonly start: Rig
  readonly finished: Rig
}

type Grip = readonly (readonly [frame: number, mix: number])[]

const HELD: Grip = [[0, 1]]
const TAKEN: Grip = [
  [0, 0],
  [10, 1],
]
const THROWN: Grip = [
  [14, 1],
  [16, 0],
]
const FREED: Grip = [
  [0, 1],
  [4, 1],
  [12, 0],
  [34, 0],
  [42, 1],
]

/** By animation, the left hand's and the right's. */
const GRIPS: Readonly<Record<string, readonly [Grip, Grip]>> = {
  'take hold': [TAKEN, TAKEN],
  throw: [
    [...HELD, ...THROWN],
    [...HELD, ...THROWN],
  ],
  swing: [HELD, HELD],
  'one hand': [HELD, FREED],
}

function gripTimelines(rig: Rig, side: string, grip: Grip): Timeline[] {
  const times = grip.map(([frame]) => frame / rig.frameRate)
  const timeline = (name: string, property: 'ik' | 'transform', others: readonly number[]): Timeline => ({
    kind: 'constraint',
    constraint: byName(rig.constraints, name, 'constraint').id,
    property,
    keys: linearKeys(
      times,
      grip.flatMap(([, mix]) => [mix, ...others]),
    ),
  })
  const otherMixes = new Array<number>(rig.space === '2d' ? 5 : 7).fill(0)
  return [
    timeline(`forearm ${side} IK`, 'ik', [0, 1, 0, 0]),
    timeline(`hand ${side} transform`, 'transform', otherMixes),
  ]
}

/** `addHeld` adds the animations that make no sense until the hands can hold. */
export function weaponVersions(start: Rig, addHeld: (rig: Rig) => Rig): Versions {
  const quarterTurn =
    start.space === '2d' ? { offsets: values({ rotate: 90 }) } : { rotationOffset: [90, 0, 0] as const }
  let rig = addHeld(start)
  for (const side of SIDES)
    rig = addIk(rig, `forearm ${side} IK`, [`upper arm ${side}`, `forearm ${side}`], `grip ${side}`, { mix: 0 })
  for (const side of SIDES) rig = addTransform(rig, `hand ${side} transform`, [`hand ${side}`], 'weapon', quarterTurn)
  for (const [animation, grips] of Object.entries(GRIPS)) {
    rig = addTimelines(
      rig,
      animation,
      SIDES.flatMap((side, index) => gripTimelines(rig, side, grips[index])),
    )
  }
  return { start, finished: rig }
}

const LIMBS = SIDES.flatMap((side) => ['upper arm', 'forearm', 'thigh', 'shin'].map((name) => `${name} ${side}`))

/** The hips sink by `drop`, and each limb bone loses the share `loss` of its length. */
export function proportionVersions(start: Rig, drop: number, loss: number): Versions {
  const lowered = addTransform({ ...start, constraints: [] }, 'low hips', ['hips'], 'root', {
    additive: true,
    offsets: values({ y: -drop }),
    mixes: values({ x: 1, y: 1 }),
  })
  const isFlat = start.space === '2d'
  const short = addTransform(lowered, 'short limbs', LIMBS, 'root', {
    localSource: true,
    localTarget: true,
    offsets: values(isFlat ? { scaleX: -loss } : { scaleZ: -loss }),
    mixes: values(isFlat ? { scaleX: 1, scaleY: 1 } : { scaleZ: 1 }),
  })
  const { rig, id } = addSkin({ ...short, constraints: [...short.constraints, ...start.constraints] }, 'small')
  const finished = addToSkin(
    rig,
    id,
    short.constraints.map((constraint) => constraint.id),
  )
  return { start, finished: { ...finished, wornSkins: [byName(rig.skins, 'knight', 'skin').id, id] } }
}
