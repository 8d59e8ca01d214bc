import { SEQUENCE_MODES } from '../../../../rig/animation.ts'
import type { ColorTimeline, EventTimeline, SequenceTimeline, Timeline } from '../../../../rig/animation.ts'
import { byId } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { spriteOf } from '../../../../rig/shapes.ts'
import { packKeys, steppedKeys } from '../../keys.ts'
import { unpackKeys } from '../key-lists.ts'
import { ofKinds } from '../writing.ts'
import { withTimelines } from './target.ts'

/** Seconds. */
const LONGEST_DELAY = 1e6

/** Removes the keys that change nothing in Sinew, but that a file cannot hold or a runtime would fail on. */
export function withEffectiveTimelines(rig: Rig): Rig {
  return withTimelines(rig, ({ timelines }) => [
    ...lastOfEach(timelines.flatMap((timeline) => effective(rig, timeline))),
    ...mergedEvents(ofKinds(timelines, 'event')),
  ])
}

/** Of two timelines for the same thing, the later one wins. */
export function lastOfEach(timelines: readonly Timeline[]): Timeline[] {
  const subjects = timelines.map(subjectOf)
  const lasts = new Map(subjects.map((subject, index) => [subject, index]))
  return timelines.filter((_, index) => lasts.get(subjects[index]) === index)
}

function subjectOf(timeline: Timeline): string {
  const fields: Partial<Record<string, unknown>> = { ...timeline }
  const parts = ['kind', 'bone', 'slot', 'attachment', 'constraint', 'morph', 'folder', 'property']
  return JSON.stringify(parts.map((part) => fields[part]))
}

function effective(rig: Rig, timeline: Timeline): Timeline[] {
  switch (timeline.kind) {
    case 'event':
      return []
    case 'color':
      return [
        timeline.property.endsWith('2') && !byId(rig.slots, timeline.slot).dark ? withoutDark(timeline) : timeline,
      ]
    case 'sequence': {
      const shows = rig.attachments.filter(
        (item) => item.id === timeline.attachment || ('source' in item && item.source === timeline.attachment),
      )
      return shows.some((item) => spriteOf(item)?.sequence) ? [withUsableDelays(timeline)] : []
    }
    case 'deform': {
      const keyed = byId(rig.attachments, timeline.attachment)
      return keyed.kind === 'linkedMesh' && keyed.followsKeys ? [] : [timeline]
    }
    default:
      return [timeline]
  }
}

function withoutDark(timeline: ColorTimeline): ColorTimeline {
  const [property, channels] = timeline.property === 'rgba2' ? (['rgba', 4] as const) : (['rgb', 3] as const)
  const keys = unpackKeys(timeline.keys, channels).map((key) => ({ ...key, values: key.values.slice(0, channels) }))
  return { ...timeline, property, keys: packKeys(keys, 43) }
}

/** Without a delay a sequence stands still, where a runtime would divide by 0. */
function withUsableDelays(timeline: SequenceTimeline): SequenceTimeline {
  const keys = unpackKeys(timeline.keys).map(({ time, values: [mode, index, delay] }) => {
    const stands = delay <= 0 && SEQUENCE_MODES[mode] !== 'hold'
    return { time, values: [mode, Math.max(0, Math.trunc(index)), stands ? LONGEST_DELAY : delay] }
  })
  return { ...timeline, keys: steppedKeys(keys) }
}

function mergedEvents(timelines: readonly EventTimeline[]): EventTimeline[] {
  const keys = timelines.flatMap(({ times, events }) => events.map((event, key) => ({ time: times[key], event })))
  keys.sort((a, b) => a.time - b.time)
  const times = Float32Array.from(keys, ({ time }) => time)
  return keys.length > 0 ? [{ kind: 'event', times, events: keys.map(({ event }) => event) }] : []
}
