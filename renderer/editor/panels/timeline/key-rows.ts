import { keyTimesOf, type Animation, type Timeline } from '../../../../shared/rig/animation.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { toHex } from '../../viewport/colors.ts'

const MOST_BONE_ROWS = 40

export interface KeyRow {
  readonly name: string
  readonly color?: string
  /** The frames that have a key, each once. */
  readonly frames: readonly number[]
}

/** One row for the whole animation, then one for each of the bones. */
export function keyRowsOf(rig: Rig, { timelines }: Animation, bones: readonly Id[]): KeyRow[] {
  const framesOf = (some: readonly Timeline[]): number[] => {
    const frames = new Set<number>()
    for (const timeline of some) for (const time of keyTimesOf(timeline)) frames.add(Math.round(time * rig.frameRate))
    return [...frames]
  }
  const boneRows = bones.slice(0, MOST_BONE_ROWS).map((id) => {
    const { name, color } = byId(rig.bones, id)
    const own = timelines.filter((timeline) => 'bone' in timeline && timeline.bone === id)
    return { name, color: toHex(color), frames: framesOf(own) }
  })
  return [{ name: 'All keys', frames: framesOf(timelines) }, ...boneRows]
}

/** The frames between two numbers on a ruler: a round amount that leaves room for them. */
export function labelStep(pixelsPerFrame: number): number {
  const least = 44 / pixelsPerFrame
  const power = 10 ** Math.max(0, Math.floor(Math.log10(least)))
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10)
}
