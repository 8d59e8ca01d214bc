import { poseAt, SETUP, type Moment } from '../../../shared/edit/moment.ts'
import { addSlot } from '../../../shared/edit/parts/placeholders.ts'
import { linearKeys } from '../../../shared/rig/keys.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { flatRig } from '../../support/flat-rig.ts'

export const FLAT_IDS = ['region', 'mesh', 'linked', 'track', 'clip', 'box', 'point']
export const FLAT_SETUP: Moment = { ...SETUP, skins: ['red'] }
export const FLAT_POSE: Moment = { animation: 'test', time: 0.5, skins: ['red'] }

/** One slot with every kind of attachment, on evenly scaled bones of which "tip" turns. */
export function partsRig(): Rig {
  const rig = flatRig()
  const [animation] = rig.animations
  const turn = { kind: 'bone2d', bone: 'tip', property: 'rotate', keys: linearKeys([0, 1], [0, 80]) } as const
  const even = { scaleX: 2, scaleY: 2, shearY: 0, inherit: 'normal' } as const
  return {
    ...rig,
    constraints: [],
    skins: rig.skins.map((skin) => ({ ...skin, constraints: [] })),
    bones: rig.bones.map((bone) => ({ ...bone, setup: { ...bone.setup, ...even } })),
    animations: [
      { ...animation, timelines: [turn, ...animation.timelines.filter(({ kind }) => kind !== 'constraint')] },
    ],
  }
}

/** Adds empty slots, each in front of the last. */
export function withSlots(rig: Rig, ...names: string[]): Rig {
  return names.reduce((next, name) => addSlot(next, name, 'root').rig, rig)
}

export function shownAt(rig: Rig, id: string, moment: Moment = SETUP) {
  return poseAt(rig, moment).verticesOf(id).slice()
}
