import { listNames } from '../../../../base/words.ts'
import type { Animation, Timeline } from '../../../../rig/animation.ts'
import type { Named } from '../../../../rig/id.ts'
import { namesOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { versionName, type Version } from '../../version.ts'

/** The file that a rig is being fitted to. */
export interface Target {
  readonly version: Version
  readonly isBinary: boolean
  readonly bakeDifferences: boolean
  readonly warnings: string[]
}

/** Enough to name all that a real rig has, while a generated one cannot flood the report. */
const MOST_NAMES = 200

/** Adds a warning about some things, unless there are none. The sentence gets their names and "Spine 4.1". */
export function warnOf(
  target: Target,
  items: readonly Named[],
  sentence: (names: string, spine: string) => string,
): void {
  if (items.length === 0) return
  target.warnings.push(
    sentence(listNames([...new Set(namesOf(items))], MOST_NAMES), `Spine ${versionName(target.version)}`),
  )
}

export function withTimelines(rig: Rig, timelinesOf: (animation: Animation) => readonly Timeline[]): Rig {
  return {
    ...rig,
    animations: rig.animations.map((animation) => ({ ...animation, timelines: timelinesOf(animation) })),
  }
}

/** Replaces each timeline by any number of them. */
export function mapTimelines(rig: Rig, change: (timeline: Timeline) => Timeline | readonly Timeline[]): Rig {
  return withTimelines(rig, ({ timelines }) => timelines.flatMap(change))
}

export function allTimelines(rig: Rig): Timeline[] {
  return rig.animations.flatMap(({ timelines }) => timelines)
}

/** In rising order, without repeats. */
export function mergedTimes(lists: readonly Iterable<number>[]): number[] {
  return [...new Set(lists.flatMap((list) => [...list]))].sort((a, b) => a - b)
}
