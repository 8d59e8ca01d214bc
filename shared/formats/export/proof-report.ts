import { minBy } from '../../base/arrays.ts'
import { count, listNames } from '../../base/words.ts'
import type { Space } from '../../rig/rig.ts'
import type { Mismatch } from './job.ts'

export interface Moment {
  /** Null for the setup pose. */
  readonly animation: string | null
  /** On the project's ruler. It may lie between two frames. */
  readonly frame: number
  readonly skins: readonly string[]
}

export interface Difference extends Moment {
  /** Between a vertex of the project and the same vertex of the export, in rig units. */
  readonly distance: number
  readonly mesh: string
}

/** What playing an export against its project showed. */
export interface Proof {
  readonly space: Space
  /** Undefined when nothing is ever shown. */
  readonly largest: Difference | undefined
  /** The diagonal of the setup pose's box, in rig units. */
  readonly modelSize: number
  readonly poseCount: number
  /** False when the rig was too heavy to compare at every frame. */
  readonly isComplete: boolean
  /** Sentences about differences that are no distance, such as a mesh that is missing. */
  readonly mismatches: readonly string[]
}

export function joinProofs(proofs: readonly Proof[]): Proof {
  return {
    ...(minBy(proofs, ({ largest }) => -(largest?.distance ?? -1)) ?? proofs[0]),
    poseCount: proofs.reduce((sum, { poseCount }) => sum + poseCount, 0),
    isComplete: proofs.every(({ isComplete }) => isComplete),
    mismatches: [...new Set(proofs.flatMap(({ mismatches }) => mismatches))],
  }
}

/** Whether nobody could see the difference: a tenth of a pixel, or in 3D a thousandth of the model's size. */
export function playsTheSame({ space, largest, modelSize, mismatches }: Proof): boolean {
  return mismatches.length === 0 && (largest?.distance ?? 0) <= (space === '2d' ? 0.1 : modelSize / 1000)
}

/** Two digits, and never an exponent. */
export function roughly(value: number): string {
  return value.toLocaleString('en-US', value >= 10 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 2 })
}

/** "0.02 px", or in 3D "0.004 units (0.1% of the model)". */
export function describeDistance({ space, largest, modelSize }: Proof): string {
  const distance = largest?.distance ?? 0
  if (space === '2d') return `${roughly(distance)} px`
  return `${roughly(distance)} units (${roughly((100 * distance) / (modelSize || 1))}% of the model)`
}

export function describeMoment({ animation, frame, skins }: Moment): string {
  const when = animation === null ? 'in the setup pose' : `at frame ${frame} of "${animation}"`
  return skins.length === 0 ? when : `${when}, wearing ${listNames(skins, 3)}`
}

export function describeMismatch(kind: Mismatch, mesh: string, moment: Moment): string {
  const when = describeMoment(moment)
  return {
    missing: `The export does not show "${mesh}" ${when}.`,
    extra: `Only the export shows "${mesh}" ${when}.`,
    shape: `The export gives "${mesh}" other vertices ${when}.`,
    image: `The export shows another image on "${mesh}" ${when}.`,
    tint: `The export tints "${mesh}" differently ${when}.`,
    order: `The export draws "${mesh}" in another order ${when}.`,
    clip: `The export clips "${mesh}" differently ${when}.`,
  }[kind]
}

export function describeProof(proof: Proof): string {
  const { largest, poseCount } = proof
  const poses = count(poseCount, proof.isComplete ? 'pose' : 'sampled pose')
  if (!largest?.distance) return `No vertex differs from the project in ${poses}.`
  return `The largest difference in ${poses} is ${describeDistance(proof)}, on "${largest.mesh}" ${describeMoment(largest)}.`
}

/** Undefined when the proof is within the tolerance. */
export function describeExcess(proof: Proof, tolerance: number): string | undefined {
  if ((proof.largest?.distance ?? 0) > tolerance) {
    return `The export differs by ${describeDistance(proof)}, more than the tolerance of ${tolerance}. Nothing was written.`
  }
  if (proof.mismatches.length === 0) return undefined
  return 'The export shows something else than the project, which no tolerance allows. Nothing was written.'
}
