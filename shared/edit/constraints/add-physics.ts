import { EditError } from '../../base/errors.ts'
import type { Bone } from '../../rig/bone.ts'
import type { PhysicsConstraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { withAncestors, withDescendants } from '../bones/family.ts'
import { inRigOrder, requireBones, withNewConstraint } from './valid.ts'

const SETTINGS: PhysicsConstraint['settings'] = {
  ...{ inertia: 0.5, strength: 100, damping: 0.85, mass: 1 },
  ...{ wind: 0, gravity: 0, mix: 1 },
}

function physicsOf(rig: Rig): PhysicsConstraint[] {
  return rig.constraints.filter((constraint) => constraint.kind === 'physics')
}

/** One constraint for each bone that has none yet, parents first. A 2D bone without length bobs instead of swinging. */
export function addPhysics(rig: Rig, chosen: readonly Id[]): { rig: Rig; ids: Id[] } {
  requireBones(chosen)
  const taken = new Set(physicsOf(rig).map(({ bone }) => bone))
  const free = inRigOrder(rig, chosen).flatMap((id) => (taken.has(id) ? [] : byId(rig.bones, id)))
  if (free.length === 0) throw new EditError('These bones have physics already.')
  const bones = rig.space === '2d' ? free : withLength(free)
  const ids: Id[] = []
  let next = rig
  for (const bone of bones) {
    const swings = Number(bone.length > 0)
    const added = withNewConstraint(next, {
      ...{ kind: 'physics', name: `${bone.name} physics`, bone: bone.id, scaleY: 'none', global: [] },
      ...{ limit: 5000 * Math.max(1, Math.round(bone.length / 100)), stepsPerSecond: 60, settings: SETTINGS },
      gains: { x: 1 - swings, y: 1 - swings, rotate: swings, scaleX: 0, shearX: 0 },
      ...(rig.space === '3d' && { collide: true }),
    })
    next = added.rig
    ids.push(added.id)
  }
  return { rig: next, ids }
}

/** Makes the bones and all below them swing, as a cape, hair or a flail does. */
export function addSwingingChain(rig: Rig, roots: readonly Id[]): { rig: Rig; ids: Id[] } {
  requireBones(roots)
  const bones = withLength(withDescendants(rig, roots)).map(({ id }) => id)
  return addPhysics(rig, bones)
}

function withLength(bones: readonly Bone[]): Bone[] {
  const long = bones.filter(({ length }) => length > 0)
  if (long.length === 0) throw new EditError(`"${bones[0].name}" needs a length to swing.`)
  return long
}

/** The physics constraints that hang together with this one, from parent to child. */
export function physicsChainOf(rig: Rig, id: Id): Id[] {
  const all = physicsOf(rig)
  const swinging = new Set(all.map(({ bone }) => bone))
  const topOf = (bone: Id): Id => {
    const line = withAncestors(rig, bone).filter((other) => swinging.has(other.id) || other.length > 0)
    const end = line.findIndex((other) => !swinging.has(other.id))
    return line[(end < 0 ? line.length : end) - 1].id
  }
  const own = all.find((constraint) => constraint.id === id)
  const top = own && topOf(own.bone)
  return all.filter(({ bone }) => topOf(bone) === top).map((constraint) => constraint.id)
}
