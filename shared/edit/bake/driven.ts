import type { Pose } from '../../pose/pose.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Timeline } from '../../rig/animation.ts'
import type { Keys } from '../../rig/keys.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Leeway } from './leeway.ts'
import type { Probe } from './probe.ts'

/** Something that a constraint may change, and that one timeline can key instead. */
export interface Driven extends Pick<Probe, 'size' | 'blend'> {
  /** The bone, slot, attachment, morph or constraint, as the user knows it. */
  readonly name: string
  /** Its solved pose holds the value to key, and its animated pose the value that the present keys give. */
  readonly poser: Poser
  tolerance(leeways: readonly Leeway[], distance: number): number
  read(pose: Pose, out: Float64Array, at: number): void
  /** Whether the baked timeline takes this one's place. */
  replaces(timeline: Timeline): boolean
  /** `rig` has the setup pose that the keys will be played over. */
  timelines(keys: Keys, rig: Rig): Timeline[]
  /** Absent for what the setup pose cannot hold. */
  withSetup?(rig: Rig, values: readonly number[]): Rig
}

/** Reads `size` of a pose's values from `start` on. */
export function valuesFrom(start: number, size: number): Pick<Driven, 'size' | 'read'> {
  return {
    size,
    read({ values }, out, at) {
      for (let part = 0; part < size; part++) out[at + part] = values[start + part]
    },
  }
}
