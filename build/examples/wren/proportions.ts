import { animate } from '../puppet/keys.ts'
import { proportionVersions, type Versions } from '../puppet/walk-throughs.ts'
import { makeWren } from './figure.ts'
import { IDLE, JUMP, RUN } from './moves.ts'

export function makeProportions(): Versions {
  const rig = makeWren('proportions', { hasArmour: true })
  return proportionVersions(animate(animate(animate(rig, 'run', RUN), 'idle', IDLE), 'jump', JUMP), 64, 0.25)
}
