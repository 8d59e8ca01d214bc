import { animate } from '../puppet/keys.ts'
import { proportionVersions, type Versions } from '../puppet/walk-throughs.ts'
import { readPip } from './figure.ts'
import { IDLE, JUMP, WALK } from './moves.ts'
import { addProp, HELMET, pauldron, SHIELD } from './props.ts'

const ARMOUR = [
  ['helmet', 'head', HELMET],
  ['pauldron L', 'upper arm L', pauldron(1)],
  ['pauldron R', 'upper arm R', pauldron(-1)],
  ['shield', 'chest', SHIELD],
] as const

export async function makeSolidProportions(): Promise<Versions> {
  let rig = await readPip('proportions-3d')
  for (const [slot, bone, prop] of ARMOUR) rig = addProp(rig, prop, { slot, bone, skin: 'knight' }, 'model')
  return proportionVersions(animate(animate(animate(rig, 'walk', WALK), 'idle', IDLE), 'jump', JUMP), 14, 0.25)
}
