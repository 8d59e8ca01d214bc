import { EditError } from '../../../base/errors.ts'
import type { Rig } from '../../../rig/rig.ts'
import type { WriteResult } from '../../files.ts'
import type { Version } from '../version.ts'
import { skeletonBytes } from './binary-skeleton.ts'
import { fitRig } from './fit/fit-rig.ts'
import { skeletonText } from './json-skeleton.ts'
import { SPINE_BINARY_VERSIONS, SPINE_VERSIONS, type SpineVersion } from './versions.ts'
import { Writing } from './writing.ts'

export { SPINE_BINARY_VERSIONS, SPINE_VERSIONS, type SpineVersion } from './versions.ts'

export interface SpineOptions {
  /** The latest by default. */
  readonly version?: SpineVersion
  /** False keeps the constraints that the version has but solves otherwise than Sinew, with a warning. True by default. */
  readonly bakeDifferences?: boolean
}

/** Writes all of the rig, whatever its export flags say. Images are named as `regionNames` names them for this rig. */
export function writeSpineJson(rig: Rig, options: SpineOptions = {}): WriteResult {
  const { writing, warnings } = prepare(rig, options, false)
  return { bytes: new TextEncoder().encode(`${skeletonText(writing)}\n`), warnings }
}

export function writeSpineBinary(rig: Rig, options: SpineOptions = {}): WriteResult {
  const { writing, warnings } = prepare(rig, options, true)
  return { bytes: skeletonBytes(writing), warnings }
}

/** One JSON object with a skeleton under each key. */
export function writeSpineJsonByKey(rigs: ReadonlyMap<string, Rig>, options: SpineOptions = {}): WriteResult {
  if (rigs.size === 0) throw new EditError('There is no skeleton to write. Choose at least one.')
  const prepared = Array.from(rigs, ([key, rig]) => ({ key, ...prepare(rig, options, false) }))
  const members = prepared.map(({ key, writing }) => `${JSON.stringify(key)}:${skeletonText(writing)}`)
  return {
    bytes: new TextEncoder().encode(`{\n${members.join(',\n')}\n}\n`),
    warnings: prepared.flatMap(({ key, warnings }) => warnings.map((warning) => `${key}: ${warning}`)),
  }
}

function prepare(
  rig: Rig,
  { version: name = SPINE_VERSIONS[0], bakeDifferences = true }: SpineOptions,
  isBinary: boolean,
): { writing: Writing; warnings: readonly string[] } {
  if (rig.space !== '2d') throw new EditError(`"${rig.name}" is a 3D rig, and Spine holds only 2D. Export it as glTF.`)
  if (!SPINE_VERSIONS.includes(name))
    throw new EditError(`Sinew cannot write Spine ${name}. Choose from ${SPINE_VERSIONS.join(', ')}.`)
  if (isBinary && !SPINE_BINARY_VERSIONS.includes(name)) {
    const known = SPINE_BINARY_VERSIONS.join(' and ')
    throw new EditError(`Sinew writes binary skeletons for Spine ${known} only. Export JSON for Spine ${name}.`)
  }
  const version = Number(name.replace('.', '')) as Version
  const warnings: string[] = []
  const fitted = fitRig(rig, { version, isBinary, bakeDifferences, warnings })
  return { writing: new Writing(fitted, version, isBinary), warnings: [...new Set(warnings)] }
}
