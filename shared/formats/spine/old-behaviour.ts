import { listNames } from '../../base/words.ts'
import { TRANSFORM_PROPERTIES } from '../../rig/constraint.ts'
import type { Constraint, IkConstraint, PathConstraint, TransformConstraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, namesOf, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { ValueRanges, type Range } from './value-ranges.ts'
import { versionName, type Version } from './version.ts'

// Sinew poses as Spine 4.3 does. These are the cases in which an earlier version does otherwise, each with the last
// version that does. They are judged by the setup pose and the keys of one animation at a time.
export const CASES = {
  shearedIk: [42, 'two-bone IK on a sheared bone, which no longer loses its shear'],
  localScale: [42, 'local scale copied to a scaled bone, which is no longer divided by its own'],
  negativeShear: [42, 'a negative shear mix, which is no longer ignored'],
  mirroredShear: [42, 'a shear offset from a mirrored source, which no longer changes sign'],
  oppositeShear: [42, 'a partly mixed shear offset on a mirrored bone, which may now turn the other way'],
  relativeShear: [42, 'partly mixed relative shear, whose angle is no longer wrapped'],
  backToLocal: [42, 'a sheared or mirrored bone that is moved again afterwards, which now keeps its shape'],
  shortSpacing: [42, 'a negative spacing longer than the bone, which now stops at no gap'],
  backwardSpacing: [42, 'a negative spacing, which now finds its way back along the path'],
  lappingGap: [42, 'a gap of most of a lap of a closed path, which now ends at the right point'],
  ikInherit: [41, 'two-bone IK on a bone that does not inherit normally, which now does nothing'],
  longRotation: [41, 'a partly mixed local turn past 180°, which no longer takes the short way'],
  offAxisStretch: [38, 'stretching IK whose child is off the axis, which is now put on it'],
  emptyPathBone: [38, 'a bone of no length on a path, which now gets its spacing'],
  negativeScale: [38, 'a negative scale mix, which is no longer ignored'],
  distortedLocal: [
    38,
    'local copying with shear, mirroring or partial inheritance, which now takes the values as keyed',
  ],
  laterAncestor: [38, 'an ancestor that is constrained afterwards, which no longer undoes it'],
} as const

type Case = keyof typeof CASES
type Findings = Partial<Record<Case, boolean>>

/** Degrees, pixels or a factor. What an export rounds away does not count. */
const NEGLIGIBLE = 0.005
/** Bounds the cost on a file with thousands of animations and of constrained bones. */
const MOST_STEPS = 2_000_000

export interface OldBehaviour {
  readonly constraints: readonly Constraint[]
  /** The case, and what 4.3 does about it. */
  readonly description: string
}

/** Each case that the rig meets in which `version` does otherwise than 4.3. */
export function findOldBehaviour(rig: Rig, version: Version): OldBehaviour[] {
  if (version === 43) return []
  const found = new Map<Case, Set<Constraint>>()
  const steps = rig.constraints.reduce((sum, constraint) => sum + bonesOf(constraint).length + 1, rig.bones.length + 1)
  for (const { timelines } of [{ timelines: [] }, ...rig.animations.slice(0, MOST_STEPS / steps)]) {
    new Survey(rig, new ValueRanges(rig, timelines)).run((name, constraint) => {
      if (version <= CASES[name][0]) found.set(name, (found.get(name) ?? new Set<Constraint>()).add(constraint))
    })
  }
  return Array.from(found, ([name, constraints]) => ({ constraints: [...constraints], description: CASES[name][1] }))
}

/** A warning for each behaviour of the file's version that the rig relies on and 4.3 lacks. */
export function warnOfOldBehaviour(rig: Rig, version: Version): string[] {
  return findOldBehaviour(rig, version).map(
    ({ constraints, description }) =>
      `The ${constraints.length > 1 ? 'constraints' : 'constraint'} ${listNames(namesOf(constraints))} may move otherwise ` +
      `than in Spine ${versionName(version)}, since Sinew follows 4.3: ${description}. Check the pose.`,
  )
}

export function bonesOf(constraint: Constraint): readonly Id[] {
  return 'bones' in constraint ? constraint.bones : constraint.kind === 'physics' ? [constraint.bone] : []
}

function leaves({ least, most }: Range, value: number): boolean {
  return least < value - NEGLIGIBLE || most > value + NEGLIGIBLE
}

class Survey {
  /** The bones that are, or hang below one that is, ever scaled negatively along one axis alone. */
  private readonly mirrored = new Set<Id | null>()

  constructor(
    private readonly rig: Rig,
    private readonly ranges: ValueRanges,
  ) {
    for (const { id, parent } of rig.bones) if (this.mirrored.has(parent) || this.flips(id)) this.mirrored.add(id)
  }

  run(report: (name: Case, constraint: Constraint) => void): void {
    // By the bone whose being moved would show the difference, the earlier constraint that is affected.
    const [distorted, undone] = [new Map<Id, Constraint>(), new Map<Id, Constraint>()]
    for (const constraint of this.rig.constraints) {
      // One that is switched off still has the bones below it computed again.
      const isOn = this.mixesOf(constraint).some(({ least, most }) => least !== 0 || most !== 0)
      for (const [name, holds] of Object.entries(isOn ? this.findings(constraint) : {}))
        if (holds) report(name as Case, constraint)
      const isLocal = constraint.kind === 'ik' || (constraint.kind === 'transform' && constraint.localTarget)
      const inWorld = new Set<Id>()
      for (const bone of bonesOf(constraint)) {
        const [first, second] = [distorted.get(bone), undone.get(bone)]
        if (first && (isLocal || !bonesOf(first).includes(bone))) report('backToLocal', first)
        if (second) report('laterAncestor', second)
        if (!isLocal && (this.isSheared(bone) || this.flips(bone))) inWorld.add(bone)
      }
      if (!isOn) continue
      for (const bone of inWorld) this.markUpwards(distorted, bone, constraint)
      for (const bone of bonesOf(constraint)) this.markUpwards(undone, byId(this.rig.bones, bone).parent, constraint)
    }
  }

  private markUpwards(marks: Map<Id, Constraint>, from: Id | null, constraint: Constraint): void {
    for (let bone = from; bone !== null && !marks.has(bone); bone = byId(this.rig.bones, bone).parent)
      marks.set(bone, constraint)
  }

  private mixesOf(constraint: Constraint): Range[] {
    const of = (property: 'ik' | 'transform' | 'pathMix' | 'mix', setups: number[]): Range[] =>
      setups.map((setup, channel) => this.ranges.ofConstraint(constraint.id, setup, property, channel))
    if (constraint.kind === 'transform')
      return of(
        'transform',
        TRANSFORM_PROPERTIES.map((key) => constraint.mixes[key]),
      )
    if (constraint.kind === 'path') return of('pathMix', [constraint.mixRotate, constraint.mixX, constraint.mixY])
    if (constraint.kind === 'physics') return of('mix', [constraint.settings.mix])
    return of('ik', [constraint.mix])
  }

  private findings(constraint: Constraint): Findings {
    if (constraint.kind === 'ik') return constraint.bones.length === 2 ? this.ofIk(constraint) : {}
    if (constraint.kind === 'transform') return this.ofTransform(constraint)
    return constraint.kind === 'path' ? this.ofPath(constraint) : {}
  }

  private ofIk({ id, bones, stretch }: IkConstraint): Findings {
    const { ranges } = this
    return {
      shearedIk: this.isSheared(bones[0]),
      ikInherit: bones.some((bone) => ranges.setupOf(bone).inherit !== 'normal'),
      offAxisStretch:
        ranges.ofConstraint(id, Number(stretch), 'ik', 4).most > 0 && leaves(ranges.ofBone(bones[1], 'y'), 0),
    }
  }

  private ofTransform(constraint: TransformConstraint): Findings {
    const { ranges } = this
    const { bones, source, offsets, additive } = constraint
    const [rotate, , , scaleX, scaleY, shear] = this.mixesOf(constraint)
    const negativeScale = scaleX.least < 0 || scaleY.least < 0
    if (!constraint.localTarget) {
      return {
        negativeShear: shear.least < 0,
        mirroredShear: shear.most > 0 && offsets.shearY !== 0 && this.mirrored.has(source),
        oppositeShear: shear.isEverPartial && offsets.shearY !== 0 && bones.some((bone) => this.mirrored.has(bone)),
        relativeShear: additive && shear.most > 0 && shear.isEverPartial,
        negativeScale,
      }
    }
    const distortedLocal =
      (leaves(shear, 0) && offsets.shearY !== 0) ||
      [source, ...bones].some(
        (bone) =>
          this.isSheared(bone) ||
          ranges.setupOf(bone).inherit !== 'normal' ||
          Math.min(ranges.ofBone(bone, 'scaleX').least, ranges.ofBone(bone, 'scaleY').least) < 0,
      )
    if (additive) return { distortedLocal, negativeScale }
    const isScaled = (axis: 'scaleX' | 'scaleY'): boolean => bones.some((bone) => leaves(ranges.ofBone(bone, axis), 1))
    const turnsFar = (value: 'rotation' | 'shearY', offset: number): boolean => {
      const from = ranges.ofBone(source, value)
      return bones.some((bone) => {
        const own = ranges.ofBone(bone, value)
        return from.most + offset - own.least > 180 || from.least + offset - own.most < -180
      })
    }
    return {
      distortedLocal,
      negativeScale,
      localScale: (leaves(scaleX, 0) && isScaled('scaleX')) || (leaves(scaleY, 0) && isScaled('scaleY')),
      longRotation:
        (rotate.isEverPartial && turnsFar('rotation', offsets.rotate)) ||
        (shear.isEverPartial && turnsFar('shearY', offsets.shearY)),
    }
  }

  private ofPath({ id, bones, slot, spacing: setup, spacingMode, rotateMode }: PathConstraint): Findings {
    const spacing = this.ranges.ofConstraint(id, setup, 'spacing')
    // Along the tangent, no gap follows the last bone.
    const lengths = (rotateMode === 'tangent' ? bones.slice(0, -1) : bones).map(
      (bone) => byId(this.rig.bones, bone).length,
    )
    const isClosed = this.rig.attachments.some(
      (path) => path.kind === 'path' && path.closed && placementsOf(this.rig).get(path.id)?.slot.id === slot,
    )
    const total = lengths.reduce((sum, length) => sum + length, 0)
    const widestShare =
      spacingMode === 'percent' ? 1 : spacingMode === 'proportional' ? Math.max(...lengths) / total : 0
    return {
      lappingGap: lengths.length > 0 && isClosed && spacing.most * widestShare > 0.5,
      shortSpacing:
        spacingMode === 'length' && lengths.some((length) => length > 0 && length + spacing.least < -NEGLIGIBLE),
      backwardSpacing: lengths.length > 0 && spacingMode !== 'length' && spacing.least < 0,
      emptyPathBone:
        (spacingMode !== 'percent' || rotateMode === 'chainScale') && leaves(spacing, 0) && lengths.includes(0),
    }
  }

  private isSheared(bone: Id): boolean {
    return leaves(this.ranges.ofBone(bone, 'shearX'), 0) || leaves(this.ranges.ofBone(bone, 'shearY'), 0)
  }

  private flips(bone: Id): boolean {
    const [x, y] = [this.ranges.ofBone(bone, 'scaleX'), this.ranges.ofBone(bone, 'scaleY')]
    return (x.least < 0 && y.most > 0) || (y.least < 0 && x.most > 0)
  }
}
