import { NO_FILES } from '../../../shared/formats/files.ts'
import { readRig } from '../../../shared/formats/index.ts'
import type { Constraint } from '../../../shared/rig/constraint.ts'
import { linearKeys } from '../../../shared/rig/keys.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { armRig, boneAlongX } from '../../support/arm-rig.ts'

/** A 2D rig from the parts of a Spine 4.3 file. */
export async function rigFrom(json: object): Promise<Rig> {
  const bytes = new TextEncoder().encode(JSON.stringify({ skeleton: { spine: '4.3.13' }, ...json }))
  return (await readRig({ name: 'a.json', bytes, neighbours: NO_FILES })).rig
}

export const SQUARE = { width: 20, height: 20 }
export const TRIANGLE = { type: 'mesh', uvs: [0, 0, 1, 0, 0, 1], triangles: [0, 1, 2], hull: 3 }

/** The 3D arm, reaching for a goal that moves, with a forearm that trails. */
export function reachingArm(): Rig {
  const rig = armRig()
  const base = { needsSkin: false, scaleY: 'none' } as const
  const constraints: Constraint[] = [
    {
      ...base,
      kind: 'ik',
      id: 'reach',
      name: 'reach',
      bones: ['upper', 'lower'],
      target: 'goal',
      mix: 1,
      softness: 0,
      bendPositive: true,
      compress: false,
      stretch: false,
    },
    {
      ...base,
      kind: 'physics',
      id: 'trail',
      name: 'trail',
      bone: 'lower',
      gains: { x: 0, y: 0, rotate: 1, scaleX: 0, shearX: 0 },
      limit: 5000,
      stepsPerSecond: 60,
      settings: { inertia: 0.5, strength: 100, damping: 0.85, mass: 1, wind: 0, gravity: 0, mix: 1 },
      global: [],
    },
  ]
  const keys = linearKeys([0, 0.5, 1], [14, 4, 0, 4, 12, 6, 10, -6, -8])
  const timelines = [
    ...rig.animations[0].timelines,
    { kind: 'bone3d', bone: 'goal', property: 'position', keys } as const,
  ]
  const bones = [...rig.bones, boneAlongX('goal', null, [14, 4, 0])]
  return { ...rig, bones, constraints, animations: [{ ...rig.animations[0], timelines }] }
}
