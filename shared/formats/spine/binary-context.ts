import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import type { BinaryInput } from './binary-input.ts'
import { idAt } from './skeleton-data.ts'
import type { Version } from './version.ts'

/** What the later parts of a .skel file need to know of the earlier ones. */
export interface BinaryContext {
  readonly input: BinaryInput
  readonly version: Version
  readonly hasEditorData: boolean
  readonly boneCount: number
  readonly slotCount: number
}

/** Reads a constraint's number, or takes the one given. Without a kind, any will do. */
export type ConstraintFinder = (kind?: Constraint['kind'], number?: number) => Id

export function readBoneId({ input, boneCount }: BinaryContext): Id {
  return idAt('bone', input.index(boneCount, 'bone'))
}

export function readSlot({ input, slotCount }: BinaryContext): number {
  return input.index(slotCount, 'slot')
}

/** The kinds that have a list of their own before 4.3, in the order of those lists. */
export function listedKinds(version: Version): Constraint['kind'][] {
  return version < 42 ? ['ik', 'transform', 'path'] : ['ik', 'transform', 'path', 'physics']
}
