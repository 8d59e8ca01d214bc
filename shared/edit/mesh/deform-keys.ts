import { range } from '../../base/arrays.ts'
import { sampleKeys } from '../../pose/sample-keys.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { BEZIER, type Keys, type KeyTimes } from '../../rig/keys.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { animationAt } from '../key-values.ts'
import { indexOfKey, setKey } from '../keys.ts'
import type { Moment } from '../moment.ts'

/** The attachment whose deform keys drive this one: itself, or the source of a linked mesh that follows its keys. */
export function keyOwnerOf(rig: Rig, id: Id): Id {
  const attachment = byId(rig.attachments, id)
  return attachment.kind === 'linkedMesh' && attachment.followsKeys ? attachment.source : id
}

export function findDeform(rig: Rig, id: Id, moment: Moment): DeformTimeline | undefined {
  const owner = keyOwnerOf(rig, id)
  return animationAt(rig, moment).timelines.find(
    (timeline): timeline is DeformTimeline => timeline.kind === 'deform' && timeline.attachment === owner,
  )
}

/** One key of the setup shape, at the start. */
export function restingDeform(attachment: Id, vertexCount: number): DeformTimeline {
  const keys = { times: Float32Array.of(0), curves: new Uint8Array(1), handles: null }
  return { kind: 'deform', attachment, keys, per: 'vertex', offsets: new Float32Array(vertexCount * 2) }
}

export function offsetsOfKey({ keys, offsets }: DeformTimeline, key: number): Float32Array {
  const size = offsets.length / keys.times.length
  return offsets.subarray(key * size, (key + 1) * size)
}

/** The offsets in force at a time, in an array of their own. */
export function sampleDeform(timeline: DeformTimeline, time: number): Float32Array {
  const { times } = timeline.keys
  const exact = indexOfKey(times, time)
  const key = exact >= 0 ? exact : times.findLastIndex((other) => other < time)
  if (key < 0) return new Float32Array(offsetsOfKey(timeline, 0).length)
  const from = offsetsOfKey(timeline, key)
  if (exact >= 0 || key === times.length - 1) return from.slice()
  const to = offsetsOfKey(timeline, key + 1)
  const share = progressAt(numbered(timeline.keys), time) - key
  return from.map((value, at) => value + share * (to[at] - value))
}

/** Adds a key or changes the one that is there. A curved span that it falls in is cut without changing its timing. */
export function setDeformKey(timeline: DeformTimeline, time: number, offsets: Float32Array): DeformTimeline {
  const isNew = indexOfKey(timeline.keys.times, time) < 0
  const keys = isNew ? withKeyAt(timeline.keys, time) : timeline.keys
  const start = indexOfKey(keys.times, time) * offsets.length
  const all = new Float32Array(keys.times.length * offsets.length)
  all.set(timeline.offsets.subarray(0, start))
  all.set(offsets, start)
  all.set(timeline.offsets.subarray(isNew ? start : start + offsets.length), start + offsets.length)
  return { ...timeline, keys, offsets: all }
}

/** Each span of a deform runs from 0 to 1. With each key's number as its value, they form one ordinary curve. */
function numbered(keys: KeyTimes): Keys {
  const handles = keys.handles?.map((value, at) => (at % 2 === 1 ? value + (at >> 2) : value)) ?? null
  return { ...keys, handles, values: Float32Array.from(range(keys.times.length)) }
}

function progressAt(keys: Keys, time: number): number {
  const progress = new Float64Array(1)
  sampleKeys(keys, time, progress)
  return progress[0]
}

function withKeyAt(keys: KeyTimes, time: number): KeyTimes {
  const curve = numbered(keys)
  const { times, curves, handles, values } = setKey(curve, time, [progressAt(curve, time)])
  const asShare = (value: number, at: number): number => {
    const key = at >> 2
    if (curves[key] !== BEZIER || key === times.length - 1) return 0
    return at % 2 === 0 ? value : (value - values[key]) / (values[key + 1] - values[key] || 1)
  }
  return { times, curves, handles: handles?.map(asShare) ?? null }
}
