import { memoize } from '../../base/memo.ts'
import type { Animation } from '../../rig/animation.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { FiredEvent, MixerListener } from './entry.ts'
import type { Playing } from './playing.ts'

type Notice = Exclude<keyof MixerListener, 'event'> | FiredEvent

/** Keeps what listeners must hear until the mixer is in a state that they can safely change. */
export class Notices {
  /** Replaced rather than changed, so that a listener can remove itself. */
  listeners: readonly MixerListener[] = []
  private readonly entries: Playing[] = []
  private readonly notices: Notice[] = []
  private count = 0
  private isDelivering = false

  private readonly eventsOf = memoize(({ timelines }: Animation): FiredEvent[] =>
    timelines
      .filter((timeline) => timeline.kind === 'event')
      .flatMap(({ times, events }) =>
        events.map(({ event, ...values }, key) => {
          const data = byId(this.rig.events, event)
          const aliases = { data, intValue: values.int, floatValue: values.float, stringValue: values.string }
          return { ...values, ...aliases, name: data.name, audio: data.audio, time: times[key] }
        }),
      )
      .sort((a, b) => a.time - b.time),
  )

  constructor(private readonly rig: Rig) {}

  add(entry: Playing, notice: Notice): void {
    this.entries[this.count] = entry
    this.notices[this.count++] = notice
  }

  /** What an entry has passed since the last update: the events before its end, the end, and the events after. */
  addPassed(entry: Playing, withEvents: boolean): void {
    if (this.listeners.length === 0 && !entry.listener) return
    const { duration, previousTrackTime, trackTime } = entry
    const { previousTime, time } = entry.blend
    const events = withEvents && entry.animation ? this.eventsOf(entry.animation) : NO_EVENTS
    const wrapped = previousTime > time
    for (let index = 0; index < events.length; index++) {
      if (events[index].time > previousTime && (wrapped || events[index].time <= time)) this.add(entry, events[index])
    }
    const completed = entry.loop
      ? duration === 0 || Math.floor(trackTime / duration) > Math.max(0, Math.floor(previousTrackTime / duration))
      : time >= duration && previousTime < duration
    if (completed) this.add(entry, 'complete')
    for (let index = 0; wrapped && index < events.length; index++) {
      if (events[index].time <= time) this.add(entry, events[index])
    }
  }

  /** What a listener causes joins the end of the same queue. */
  deliver(): void {
    if (this.isDelivering || this.count === 0) return
    this.isDelivering = true
    try {
      for (let index = 0; index < this.count; index++) {
        const { listeners } = this
        const entry = this.entries[index]
        if (entry.listener) tell(entry.listener, entry, this.notices[index])
        for (let at = 0; at < listeners.length; at++) tell(listeners[at], entry, this.notices[index])
      }
    } finally {
      this.count = 0
      this.isDelivering = false
    }
  }
}

const NO_EVENTS: readonly FiredEvent[] = []

function tell(listener: MixerListener, entry: Playing, notice: Notice): void {
  if (typeof notice === 'string') listener[notice]?.(entry)
  else listener.event?.(entry, notice)
}
