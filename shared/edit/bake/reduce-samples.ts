import { LINEAR, STEPPED, type Keys } from '../../rig/keys.ts'
import { strayOf, type Probe } from './probe.ts'

export interface Sample {
  /** Seconds, exact in 32 bits. */
  readonly time: number
  /** The numbers of all the probes, side by side. */
  readonly row: Float64Array
}

/** Whether two times are as close as keys can be, so that a change between them is a leap. */
export function isLeap(start: number, end: number): boolean {
  return end - start <= 5e-7 * Math.max(end, 0.1)
}

/** Linear and stepped keys that pass within `tolerance` of every sample. The probe's numbers start at `at`. */
export function reduceSamples(samples: readonly Sample[], probe: Probe, at: number, tolerance: number): Keys {
  const gap = (a: number, b: number): number => strayOf(probe, at, samples[a].row, samples[b].row, samples[b].row, 0)
  const kept: number[] = []
  const curves: number[] = []

  /** Keys the samples up to a leap or the end. */
  function addRun(first: number, last: number): void {
    const corners = probe.blend === 'step' ? [first, last] : cornersOf(samples, probe, at, tolerance, first, last)
    // The key before a last span that holds still can do the holding itself.
    let moving = last
    const held = corners[corners.length - 2]
    while (moving > held && gap(moving, held) <= tolerance / 4) moving--
    if (moving === held || probe.blend === 'step') corners.pop()
    for (const corner of corners) {
      kept.push(corner)
      curves.push(LINEAR)
    }
    if (last < samples.length - 1) curves[curves.length - 1] = STEPPED
  }

  let first = 0
  for (let next = 1; next < samples.length; next++) {
    const mayLeap = probe.blend === 'step' || isLeap(samples[next - 1].time, samples[next].time)
    if (!mayLeap || gap(next, next - 1) <= tolerance / 2) continue
    addRun(first, next - 1)
    first = next
  }
  addRun(first, samples.length - 1)

  const values = new Float32Array(kept.length * probe.size)
  kept.forEach((sample, key) => values.set(samples[sample].row.subarray(at, at + probe.size), key * probe.size))
  const times = Float32Array.from(kept, (sample) => samples[sample].time)
  return { times, values, curves: Uint8Array.from(curves), handles: null }
}

/** Douglas and Peucker's method: a span is split at its worst sample until none strays. Both ends are listed. */
function cornersOf(
  samples: readonly Sample[],
  probe: Probe,
  at: number,
  tolerance: number,
  first: number,
  last: number,
): number[] {
  const corners = [first]
  const ends = [last]
  while (ends.length > 0) {
    const start = corners[corners.length - 1]
    const end = ends[ends.length - 1]
    const [from, to] = [samples[start], samples[end]]
    let worst = -1
    let most = tolerance
    for (let index = start + 1; index < end; index++) {
      const { time, row } = samples[index]
      const stray = strayOf(probe, at, row, from.row, to.row, (time - from.time) / (to.time - from.time))
      if (stray <= most) continue
      most = stray
      worst = index
    }
    if (worst >= 0) ends.push(worst)
    else {
      corners.push(end)
      ends.pop()
    }
  }
  return corners
}
