import { radiiOf } from '../../../../edit/bake/leeway.ts'
import { RADIANS_PER_DEGREE } from '../../../../math/scalar.ts'
import { unpackLocal2D } from '../../../../pose/locals.ts'
import { createPoser, type Poser } from '../../../../pose/poser.ts'
import type { Transform2D } from '../../../../rig/bone.ts'
import type { Constraint } from '../../../../rig/constraint.ts'
import type { Id } from '../../../../rig/id.ts'
import { byId, indexOfId } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { bonesOf, CASES, type OldBehaviour } from '../../old-behaviour.ts'
import type { Version } from '../../version.ts'
import { posingOutfits } from '../outfits.ts'
import { LOOKS_PER_SECOND, NOTICEABLE } from './drift.ts'

interface Suspect {
  readonly constraint: Constraint
  readonly bone: Id
  readonly name: 'backToLocal' | 'shearedIk' | 'localScale'
}

/**
 * Old behaviour that the keys do not show, because one constraint brings it about for another: it may shear or scale a
 * bone that the other then works on. Only playing the rig tells.
 */
export function findKnockOns(rig: Rig, version: Version): OldBehaviour[] {
  const open = new Set(
    version === 43 ? [] : rig.constraints.flatMap((constraint, at) => suspectsOf(rig, constraint, at)),
  )
  if (open.size === 0) return []
  const radii = radiiOf(rig)
  const found: OldBehaviour[] = []
  for (const skins of posingOutfits(rig)) {
    const poser = createPoser(rig, { skins })
    const active = [...open].filter(
      ({ constraint, bone }) => poser.isConstraintActive(constraint.id) && poser.isBoneActive(bone),
    )
    for (const animation of active.length > 0 ? [null, ...rig.animations] : []) {
      poser.resetPhysics()
      for (let look = 0; look <= (animation?.duration ?? 0) * LOOKS_PER_SECOND; look++) {
        poser.advance(animation, look / LOOKS_PER_SECOND, look > 0 ? 1 / LOOKS_PER_SECOND : 0)
        for (const suspect of active) {
          if (!open.has(suspect) || errorOf(poser, suspect, version) * reachOf(poser, radii, suspect.bone) < NOTICEABLE)
            continue
          found.push({ constraints: [suspect.constraint], description: CASES[suspect.name][1] })
          open.delete(suspect)
        }
      }
    }
  }
  return found
}

function worksLocally(constraint: Constraint): boolean {
  return constraint.kind === 'ik' || (constraint.kind === 'transform' && constraint.localTarget)
}

function suspectsOf(rig: Rig, constraint: Constraint, position: number): Suspect[] {
  const [earlier, later] = [rig.constraints.slice(0, position), rig.constraints.slice(position + 1)]
  const suspects = (name: Suspect['name'], bones: readonly Id[]): Suspect[] =>
    bones.map((bone) => ({ constraint, bone, name }))
  const wasChanged = (bone: Id): boolean => earlier.some((other) => bonesOf(other).includes(bone))
  if (constraint.kind === 'ik') return suspects('shearedIk', constraint.bones.slice(0, -1).filter(wasChanged))
  if (constraint.kind === 'transform' && constraint.localTarget)
    return constraint.additive ? [] : suspects('localScale', constraint.bones.filter(wasChanged))
  const isBelow = (bone: Id, others: readonly Id[]): boolean => {
    const { parent } = byId(rig.bones, bone)
    return parent !== null && (others.includes(parent) || isBelow(parent, others))
  }
  const needsLocal = (bone: Id, other: Constraint): boolean =>
    bonesOf(other).includes(bone)
      ? worksLocally(other)
      : isBelow(bone, bonesOf(other)) || (other.kind === 'transform' && other.localSource && other.source === bone)
  return suspects(
    'backToLocal',
    bonesOf(constraint).filter((bone) => later.some((other) => needsLocal(bone, other))),
  )
}

/** As a share of the bone's reach. */
function errorOf(poser: Poser, { bone, name, constraint }: Suspect, version: Version): number {
  const { solved, animated } = poser.evaluator
  const index = indexOfId(poser.rig.bones, bone)
  const local: Transform2D = unpackLocal2D(solved.values, index)
  const shear = Math.max(Math.abs(local.shearX), Math.abs(local.shearY)) * RADIANS_PER_DEGREE
  if (name === 'shearedIk') return shear
  if (name === 'localScale') {
    const copiesScale =
      poser.constraintValue(constraint.id, 'scaleX') !== 0 || poser.constraintValue(constraint.id, 'scaleY') !== 0
    return Number(copiesScale)
  }
  const keyed = unpackLocal2D(animated.values, index)
  const isMoved = (['x', 'y', 'rotation', 'scaleX', 'scaleY', 'shearY'] as const).some(
    (key) => local[key] !== keyed[key],
  )
  if (!isMoved) return 0
  // A later constraint may have taken the shear out again.
  const shears =
    constraint.kind === 'transform' && constraint.offsets.shearY * poser.constraintValue(constraint.id, 'shearY') !== 0
  if (shears || local.inherit !== 'normal' || local.scaleX * local.scaleY < 0) return 1
  // 4.2 gets the sheared axis too short, and earlier versions also lean it the wrong way.
  return version === 42 ? 1 - Math.cos(shear) : 2 * shear
}

/** Pixels from the bone to the farthest thing that it moves. */
function reachOf({ rig, world, evaluator }: Poser, radii: Float64Array, id: Id): number {
  const bone = indexOfId(rig.bones, id)
  const below = new Set([bone])
  let reach = 0
  for (let other = bone; other < radii.length; other++) {
    if (other > bone && !below.has(evaluator.layout.parents[other])) continue
    below.add(other)
    const at = other * 16
    const size = Math.max(Math.hypot(world[at], world[at + 1]), Math.hypot(world[at + 4], world[at + 5]))
    const distance = Math.hypot(world[at + 12] - world[bone * 16 + 12], world[at + 13] - world[bone * 16 + 13])
    reach = Math.max(reach, size > 0 ? distance + radii[other] * size : 0)
  }
  return reach
}
