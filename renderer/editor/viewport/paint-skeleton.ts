import type { Id } from '../../../shared/rig/id.ts'
import { paintLimits } from './constraints/limit-painter.ts'
import { paintMarkLines, paintMarkSigns } from './constraints/mark-painter.ts'
import type { ConstraintMark } from './constraints/marks.ts'
import { paintBones, paintUnwornBones, type BoneLook } from './layers/bone-painter.ts'
import { setStage, type Stage } from './stage.ts'
import { poseUnworn } from './unworn.ts'

export interface SkeletonLook extends BoneLook {
  readonly marks: readonly ConstraintMark[]
  readonly showsLimits: boolean
  readonly hidden: ReadonlySet<Id>
}

function withConstrainedBones({ marks, selected }: SkeletonLook): Set<Id> {
  const bones = marks.filter(({ constraint }) => selected.has(constraint.id)).flatMap((mark) => mark.bones)
  return new Set([...selected, ...bones.map(({ bone }) => bone.id)])
}

/** The bones, over those of the skins that are not worn, with the marks of the constraints round them. */
export function paintSkeleton(canvas: CanvasRenderingContext2D, stage: Stage, look: SkeletonLook): void {
  const { poser, lens } = stage
  const isUnworn = (id: Id): boolean => !poser.isBoneActive(id) && (look.showsBones || look.selected.has(id))
  if (poser.rig.bones.some(({ id }) => isUnworn(id))) {
    const bones = setStage(poseUnworn(poser), lens, look.hidden).bones.filter(({ bone }) => isUnworn(bone.id))
    paintUnwornBones(canvas, lens, bones, look.selected)
  }
  paintMarkLines(canvas, look.marks, look)
  if (look.showsLimits) paintLimits(canvas, stage, withConstrainedBones(look))
  paintBones(canvas, stage, look)
  paintMarkSigns(canvas, look.marks, look)
}
