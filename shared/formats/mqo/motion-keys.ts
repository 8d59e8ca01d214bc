import { alignQuat, multiplyQuats, NO_ROTATION, normalizeQuat, quatAt, rotateVector } from '../../math/quat.ts'
import { add, pointAt, ZERO } from '../../math/vec3.ts'
import { sampleKeys, sampleRotation } from '../../pose/sample-keys.ts'
import { cubicKeys, linearKeys, type Keys } from '../../rig/keys.ts'
import { FRAME_RATE, type Track } from './parse-motions.ts'

/** A long gap between two keys is baked in no more steps than this. */
const MOST_STEPS = 120

export function keysOf({ property, isSpline, keys }: Track, loops: boolean): Keys {
  const times = keys.map(({ frame }) => frame / FRAME_RATE)
  const given = keys.map(({ value }) => value)
  const rows = property === 'rotation' ? alignSigns(given) : given
  if (!isSpline || keys.length < 3) return linearKeys(times, rows.flat())

  // Catmull-Rom. The ends of a loop that closes see each other's neighbours, so it runs through without a jolt.
  const last = rows.length - 1
  const agreement = rows[0].reduce((sum, value, channel) => sum + value * rows[last][channel], 0)
  const sign = property === 'rotation' && agreement < 0 ? -1 : 1
  const closes = loops && rows[0].every((value, channel) => Math.abs(value - sign * rows[last][channel]) < 1e-4)
  const slopes = rows.flatMap((row, key) =>
    row.map((_, channel) => {
      if (closes && (key === 0 || key === last)) {
        const rise = rows[1][channel] - sign * rows[last - 1][channel]
        return ((key === 0 ? 1 : sign) * rise) / (times[1] - times[0] + times[last] - times[last - 1])
      }
      const [before, after] = [Math.max(0, key - 1), Math.min(last, key + 1)]
      return (rows[after][channel] - rows[before][channel]) / (times[after] - times[before])
    }),
  )
  return cubicKeys(times, rows.flat(), slopes, slopes)
}

/** Unit quaternions, each with the sign that makes the way from the one before the short one. */
function alignSigns(rows: readonly (readonly number[])[]): (readonly number[])[] {
  let previous = normalizeQuat(quatAt(rows[0], 0))
  return rows.map((row) => (previous = alignQuat(normalizeQuat(quatAt(row, 0)), previous)))
}

/** The keys of a root bone, or of the whole model. */
export interface Placement {
  readonly position: Keys
  readonly rotation: Keys
}

export const UNMOVED: Placement = { position: linearKeys([0], ZERO), rotation: linearKeys([0], NO_ROTATION) }

export function isUnmoved({ position, rotation }: Placement): boolean {
  return (
    position.values.every((value) => value === 0) && rotation.values.every((value, at) => at % 4 === 3 || value === 0)
  )
}

/** The root's keys with the model's movement applied, frame by frame. */
export function bakePlacement(model: Placement, root: Placement): Placement {
  const times = frameTimes([model.position, model.rotation, root.position, root.rotation])
  const sample = new Float64Array(4)
  const positions: number[] = []
  const rotations = times.map((time) => {
    const [[shift, turn], [position, rotation]] = [model, root].map((placement) => {
      sampleKeys(placement.position, time, sample)
      const point = pointAt(sample, 0)
      sampleRotation(placement.rotation, time, sample)
      return [point, quatAt(sample, 0)] as const
    })
    positions.push(...add(shift, rotateVector(turn, position)))
    return multiplyQuats(turn, rotation)
  })
  return { position: linearKeys(times, positions), rotation: linearKeys(times, alignSigns(rotations).flat()) }
}

function frameTimes(tracks: readonly Keys[]): number[] {
  const keyed = [...new Set(tracks.flatMap(({ times }) => [...times]))].sort((a, b) => a - b)
  return keyed.flatMap((start, key) => {
    const span = (keyed.at(key + 1) ?? start) - start
    const steps = Math.max(1, Math.min(MOST_STEPS, Math.round(span * FRAME_RATE)))
    return Array.from({ length: steps }, (_, step) => start + (span * step) / steps)
  })
}
