import type { Rig } from '../../../../rig/rig.ts'
import { withPlacedAttachments, withPlainMeshes, withRegionPaths } from './attachments.ts'
import { withinBinaryLimits } from './binary-limits.ts'
import { withPlainClipping } from './clipping.ts'
import { withKnownConstraints } from './constraints.ts'
import { withOneDrawOrder } from './draw-order.ts'
import { withKeysToDuration } from './durations.ts'
import { withoutInheritKeys } from './inherit.ts'
import { withUsableNames } from './names.ts'
import { withOneRoot } from './root.ts'
import { withoutSequences } from './sequences.ts'
import { withSharedCurves } from './shared-curves.ts'
import type { Target } from './target.ts'
import { withEffectiveTimelines } from './timelines.ts'

type Step = (rig: Rig, target: Target) => Rig

/** In order, each with the last version that needs it. */
const STEPS: readonly (readonly [Step, number?])[] = [
  [withRegionPaths],
  [withEffectiveTimelines],
  [withPlacedAttachments],
  [withPlainMeshes],
  [withOneRoot],
  [withKnownConstraints],
  [withoutInheritKeys, 41],
  [withPlainClipping, 42],
  [withOneDrawOrder, 42],
  [withoutSequences, 40],
  [withKeysToDuration],
  [withSharedCurves, 38],
  [withUsableNames],
  [withinBinaryLimits],
]

/** A rig that plays as this one does and holds only what the target can, or else a warning of what differs. */
export function fitRig(rig: Rig, target: Target): Rig {
  return STEPS.reduce(
    (fitted, [step, upTo = Infinity]) => (target.version <= upTo ? step(fitted, target) : fitted),
    rig,
  )
}
