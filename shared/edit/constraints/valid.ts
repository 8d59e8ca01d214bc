import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import { length } from '../../math/vec3.ts'
import type { Constraint, IkConstraint } from '../../rig/constraint.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, namesOf, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Slot } from '../../rig/slot.ts'
import { withAncestors } from '../bones/family.ts'
import { requireNumbers } from '../replace.ts'
import { refuseNewCycle } from './order.ts'

export interface Added {
  readonly rig: Rig
  readonly id: Id
}

type Draft<Kind = Constraint> = Kind extends Constraint ? Omit<Kind, 'id' | 'needsSkin'> : never

/** Appends a constraint, so that it runs last. */
export function withNewConstraint(rig: Rig, draft: Draft): Added {
  const ids = new IdSource(rig.nextId)
  const name = uniqueName(draft.name, new Set(namesOf(rig.constraints)))
  const constraint: Constraint = { ...draft, id: ids.take('constraint'), name, needsSkin: false }
  requireValid(rig, constraint)
  const next = { ...rig, constraints: [...rig.constraints, constraint], nextId: ids.next }
  return { rig: refuseNewCycle(rig, next, constraint.id), id: constraint.id }
}

export function requireValid(rig: Rig, constraint: Constraint): void {
  requireNumbers(numbersIn(constraint), `the settings of "${constraint.name}"`)
  if ('bones' in constraint) {
    requireBones(constraint.bones)
    if (new Set(constraint.bones).size < constraint.bones.length) throw new EditError('Choose each bone only once.')
  }
  if (constraint.kind === 'path' || constraint.kind === 'slider') requireFlat(rig)
  if (constraint.kind === 'physics') {
    const { stepsPerSecond, settings, windDirection } = constraint
    if (stepsPerSecond < 1 || stepsPerSecond > 255) throw new EditError('Enter from 1 to 255 steps a second.')
    if (settings.mass <= 0) throw new EditError('Enter a mass above 0.')
    if (windDirection && length(windDirection) === 0)
      throw new EditError('The wind needs a direction other than 0, 0, 0.')
  }
}

export function requireBones(bones: readonly Id[]): void {
  if (bones.length === 0) throw new EditError('A constraint needs at least one bone.')
}

export function requireFlat(rig: Rig): void {
  if (rig.space === '3d') throw new EditError('Path and slider constraints are for 2D rigs.')
}

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value]
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : []
}

/** The bones, parents first. */
export function inRigOrder(rig: Rig, ids: readonly Id[]): Id[] {
  return rig.bones.filter(({ id }) => ids.includes(id)).map(({ id }) => id)
}

/** The line of bones from the highest of these to the lowest, with any that lie between. */
export function ikChainOf(rig: Rig, ids: readonly Id[]): IkConstraint['bones'] {
  const sorted = inRigOrder(rig, ids)
  requireBones(sorted)
  const line = withAncestors(rig, sorted[sorted.length - 1]).reverse()
  if (!sorted.every((id) => line.some((bone) => bone.id === id))) {
    throw new EditError('IK needs bones of one limb, each below the one before.')
  }
  const chain = line.slice(line.findIndex(({ id }) => id === sorted[0]))
  if (rig.space === '2d' && chain.length > 2) throw new EditError('In 2D, IK takes one bone, or a bone and its child.')
  const loose = chain.find(({ setup }) => setup.space === '2d' && setup.inherit !== 'normal')
  if (loose && chain.length > 1) throw new EditError(`Two-bone IK needs "${loose.name}" to inherit everything.`)
  return chain.map(({ id }) => id)
}

export function slotsWithPaths(rig: Rig): Slot[] {
  const placements = placementsOf(rig)
  const holders = new Set(rig.attachments.map(({ id, kind }) => kind === 'path' && placements.get(id)?.slot))
  return rig.slots.filter((slot) => holders.has(slot))
}

export function requirePathIn(rig: Rig, id: Id): void {
  const slot = byId(rig.slots, id)
  if (!slotsWithPaths(rig).includes(slot)) throw new EditError(`The slot "${slot.name}" holds no path.`)
}
