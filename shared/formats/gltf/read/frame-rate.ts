import { range } from '../../../base/arrays.ts'
import { keyTimesOf, type Animation } from '../../../rig/animation.ts'

/** In order of preference, so that keys on every second frame still get a usual rate. */
const RATES = [
  30,
  24,
  25,
  60,
  50,
  48,
  120,
  30_000 / 1001,
  24_000 / 1001,
  60_000 / 1001,
  ...range(100).map((below) => below + 1),
]
/** In frames. It allows for times that were rounded to a thousandth of a second. */
const TOLERANCE = 0.021
const MOST_TIMES = 5000

/** The first rate on whose frames nearly all key times fall; else the best of those that fit most; else 30. */
export function fitFrameRate(animations: readonly Animation[]): number {
  const times = new Set<number>()
  for (const timeline of animations.flatMap(({ timelines }) => timelines)) {
    for (const time of keyTimesOf(timeline)) if (time > 0 && times.size < MOST_TIMES) times.add(time)
  }
  const list = [...times]
  const fits = RATES.map(
    (rate) =>
      list.filter((time) => Math.abs(time * rate - Math.round(time * rate)) < TOLERANCE * Math.min(1, rate / 24))
        .length,
  )
  const most = Math.max(...fits)
  return most * 2 > list.length ? RATES[fits.findIndex((fit) => fit >= 0.97 * most)] : RATES[0]
}
