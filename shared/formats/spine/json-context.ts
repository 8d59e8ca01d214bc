import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import type { JsonNode, NameIndex } from './json-node.ts'
import { idAt } from './skeleton-data.ts'
import type { Version } from './version.ts'

/** In the order in which versions before 4.3 search their lists. */
export const CONSTRAINT_KINDS = ['ik', 'transform', 'path', 'physics', 'slider'] as const

/** What the parts of a JSON file need in order to refer to one another. */
export interface JsonContext {
  readonly version: Version
  readonly bones: NameIndex
  readonly slots: NameIndex
  /** Constraints of different kinds may share a name. */
  readonly constraints: Readonly<Record<Constraint['kind'], NameIndex>>
  readonly events: NameIndex
  readonly animations: NameIndex
  /** The paths of the timelines that Sinew does not know. */
  readonly skipped: string[]
}

export function boneId({ bones }: JsonContext, node: JsonNode): Id {
  return idAt('bone', bones.find(node))
}

export function slotId({ slots }: JsonContext, node: JsonNode): Id {
  return idAt('slot', slots.find(node))
}
