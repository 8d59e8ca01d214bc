import { range } from '../../../../base/arrays.ts'
import { setupValuesOf } from '../../../../pose/constraint-values.ts'
import type { ConstraintProperty } from '../../../../rig/animation.ts'
import type { Constraint, IkConstraint, PathConstraint, TransformConstraint } from '../../../../rig/constraint.ts'
import type { Id } from '../../../../rig/id.ts'
import type { Rig } from '../../../../rig/rig.ts'
import type { Version } from '../../version.ts'
import { unpackKeys } from '../key-lists.ts'
import { ofKinds } from '../writing.ts'
import { bonesChangingMode } from './inherit.ts'
import { onlyCopies } from './property-maps.ts'
import { allTimelines } from './target.ts'

/** What a constraint may need, each with the last version that lacks it. */
const FEATURES = {
  slider: [42, 'sliders'],
  maps: [42, 'property maps, clamping or separate local flags'],
  volume: [42, 'IK that keeps its volume'],
  physicsScale: [42, 'physics that scales across the bone'],
  physics: [41, 'physics'],
  inheritKeys: [41, 'keys for what a constrained bone inherits'],
  uniform: [38, 'uniform stretching of two bones'],
  proportional: [38, 'proportional spacing'],
  axisMixes: [38, 'separate mixes for X and Y'],
} as const

type Needs = Partial<Record<keyof typeof FEATURES, boolean>>

/** The constraints that a version has no form for, under the name of what it lacks. */
export function lackingIn(rig: Rig, version: Version): Map<string, Constraint[]> {
  const lacking = new Map<string, Constraint[]>()
  const changing = new Set(bonesChangingMode(rig).map(({ id }) => id))
  for (const constraint of rig.constraints) {
    const needs = needsOf(rig, constraint, changing)
    const found = Object.entries(FEATURES).findLast(([name, [upTo]]) => version <= upTo && needs[name as keyof Needs])
    if (found) lacking.set(found[1][1], [...(lacking.get(found[1][1]) ?? []), constraint])
  }
  return lacking
}

function needsOf(rig: Rig, constraint: Constraint, changing: ReadonlySet<Id>): Needs {
  if (constraint.kind === 'slider') return { slider: true }
  if (constraint.kind === 'physics')
    return { physics: true, physicsScale: constraint.scaleY !== 'none' && constraint.gains.scaleX > 0 }
  const inheritKeys = constraint.bones.some((bone) => changing.has(bone))
  switch (constraint.kind) {
    case 'ik': {
      const isChain = constraint.bones.length === 2
      const scales = rowsOf(rig, constraint, 'ik').some(
        ([, , , compress, stretch]) => stretch || (compress && !isChain),
      )
      const mode = scales ? constraint.scaleY : 'none'
      return { inheritKeys, volume: mode === 'volume', uniform: mode === 'uniform' && isChain }
    }
    case 'transform':
      return {
        inheritKeys: inheritKeys || (constraint.localSource && changing.has(constraint.source)),
        maps: !onlyCopies(constraint),
        axisMixes: rowsOf(rig, constraint, 'transform').some(
          ([, x, y, scaleX, scaleY]) => x !== y || scaleX !== scaleY,
        ),
      }
    case 'path':
      return {
        inheritKeys,
        proportional: constraint.spacingMode === 'proportional',
        axisMixes: rowsOf(rig, constraint, 'pathMix').some(([, x, y]) => x !== y),
      }
  }
}

/** The values of all channels in the setup pose, at each key, and in each part of a Bézier's handles. */
function rowsOf(
  rig: Rig,
  constraint: IkConstraint | TransformConstraint | PathConstraint,
  property: ConstraintProperty,
): (readonly number[])[] {
  const keys = ofKinds(allTimelines(rig), 'constraint')
    .filter((timeline) => timeline.constraint === constraint.id && timeline.property === property)
    .flatMap((timeline) => unpackKeys(timeline.keys))
  const handles = keys.flatMap(({ curve, values }, key) => {
    if (typeof curve === 'number' || property === 'ik') return []
    // When a channel stands still, the times of its handles mean nothing.
    const stands = (at: number): boolean =>
      [keys[key + 1].values[at], curve[at * 4 + 1], curve[at * 4 + 3]].every((value) => value === values[at])
    return range(4).map((part) => values.map((_, at) => (stands(at) ? 0 : curve[at * 4 + part])))
  })
  return [setupValuesOf(constraint), ...keys.map(({ values }) => values), ...handles]
}
