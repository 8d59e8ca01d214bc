import type { SliderDriver, TransformProperty } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poseAllBones } from '../bones/world-locals.ts'
import { readFlat } from './match.ts'
import { requireFlat, withNewConstraint, type Added } from './valid.ts'

/** Lays an animation over the pose, at a time that the bone's rotation chooses, or that is keyed. */
export function addSlider(rig: Rig, animation: Id, driver: Id | null = null): Added {
  requireFlat(rig)
  return withNewConstraint(rig, {
    ...{ kind: 'slider', name: `${byId(rig.animations, animation).name} slider`, animation },
    ...{ time: 0, mix: 1, additive: false, loop: false },
    driver: driver === null ? null : driverFor(rig, animation, driver),
  })
}

/** The animation starts at the bone's setup value, and ends a quarter turn, 100 units or one whole scale further on. */
export function driverFor(
  rig: Rig,
  animation: Id,
  bone: Id,
  property: TransformProperty = 'rotate',
  local: boolean = true,
): SliderDriver {
  const span = property.startsWith('scale') ? 1 : property === 'x' || property === 'y' ? 100 : 90
  const from = readFlat(poseAllBones(rig), bone, local)[property]
  return { bone, property, local, from, to: 0, scale: (byId(rig.animations, animation).duration || 1) / span }
}
