import { solveCubic } from '../pose/sample-keys.ts'
import { BEZIER, channelCount, LINEAR, linearKeys, type Keys } from '../rig/keys.ts'

/** Seconds. Keys nearer than this are at the same time: a 32-bit time is rarely exactly on its frame. */
export const SAME_TIME = 1e-4

/** One key, unpacked for editing. */
interface Key {
  time: number
  values: number[]
  curve: number
  /** Per channel, the four numbers of the span that leaves it. */
  handles: number[][]
}

/** −1 when no key is at that time. */
export function indexOfKey(times: Float32Array, time: number): number {
  return times.findIndex((other) => Math.abs(other - time) < SAME_TIME)
}

/** Adds a key or changes the one that is there. Curves keep their slopes, so the motion round it stays smooth. */
export function setKey(keys: Keys, time: number, values: readonly number[]): Keys {
  let index = indexOfKey(keys.times, time)
  if (index >= 0 && values.every((value, at) => Math.fround(value) === keys.values[index * values.length + at])) {
    return keys
  }
  const list = unpack(keys)
  if (index < 0) {
    index = list.findLastIndex((key) => key.time < time) + 1
    const previous = index > 0 ? list[index - 1] : undefined
    const next = list.at(index)
    if (previous && !next && previous.curve === BEZIER) previous.curve = LINEAR
    const curve = previous?.curve ?? LINEAR
    const plain = { time, values: [...values], curve, handles: values.map(() => [0, 0, 0, 0]) }
    list.splice(index, 0, previous && next && curve === BEZIER ? splitSpan(previous, next, time) : plain)
  }
  values.forEach((value, channel) => {
    const change = value - list[index].values[channel]
    list[index].values[channel] = value
    list[index].handles[channel][1] += change
    if (index > 0) list[index - 1].handles[channel][3] += change
  })
  return pack(list)
}

/** The same for keys that only step from one item to the next. */
export function setStep<T>(times: Float32Array, items: readonly T[], time: number, item: T): [Float32Array, T[]] {
  const found = indexOfKey(times, time)
  if (found >= 0) return [times, items.with(found, item)]
  const index = times.findLastIndex((other) => other < time) + 1
  return [Float32Array.from([...times].toSpliced(index, 0, time)), items.toSpliced(index, 0, item)]
}

/** Undefined when that was the only key. */
export function removeKey(keys: Keys, time: number): Keys | undefined {
  const index = indexOfKey(keys.times, time)
  if (index < 0) return keys
  const list = unpack(keys)
  const [removed] = list.splice(index, 1)
  if (list.length === 0) return undefined
  if (index > 0 && list[index - 1].curve === BEZIER) {
    if (index === list.length || removed.curve !== BEZIER) list[index - 1].curve = LINEAR
    else list[index - 1].handles.forEach((handle, channel) => handle.splice(2, 2, ...removed.handles[channel].slice(2)))
  }
  return pack(list)
}

/** Cuts a Bézier span in two without changing its shape. It shortens the handles of `from`. */
function splitSpan(from: Key, to: Key, time: number): Key {
  const key: Key = { time, values: [], curve: BEZIER, handles: [] }
  const share = (at: number): number => (at - from.time) / (to.time - from.time)
  from.handles = from.handles.map(([firstTime, firstValue, secondTime, secondValue], channel) => {
    const along = solveCubic(share(firstTime), share(secondTime), share(time))
    const times = splitCubic([from.time, firstTime, secondTime, to.time], along)
    const values = splitCubic([from.values[channel], firstValue, secondValue, to.values[channel]], along)
    key.values.push(values[2])
    key.handles.push([times[3], values[3], times[4], values[4]])
    return [times[0], values[0], times[1], values[1]]
  })
  return key
}

/** The first half's two handles, the point between the halves, and the second half's two handles. */
function splitCubic(points: readonly number[], along: number): number[] {
  const between = (row: readonly number[]): number[] => row.slice(1).map((end, at) => row[at] + along * (end - row[at]))
  const three = between(points)
  const two = between(three)
  return [three[0], two[0], between(two)[0], two[1], three[2]]
}

function unpack(keys: Keys): Key[] {
  const channels = channelCount(keys)
  return Array.from(keys.times, (time, key) => {
    const values = Array.from(keys.values.subarray(key * channels, (key + 1) * channels))
    const handles = values.map((_, channel) => {
      const at = (key * channels + channel) * 4
      return keys.handles ? Array.from(keys.handles.subarray(at, at + 4)) : [0, 0, 0, 0]
    })
    return { time, values, curve: keys.curves[key], handles }
  })
}

function pack(list: readonly Key[]): Keys {
  const times = list.map((key) => key.time)
  const values = list.flatMap((key) => key.values)
  const curves = Uint8Array.from(list, (key) => key.curve)
  const handles = curves.includes(BEZIER) ? Float32Array.from(list.flatMap((key) => key.handles.flat())) : null
  return { ...linearKeys(times, values), curves, handles }
}
