import { groupBy } from '../../../shared/base/arrays.ts'
import { UserError } from '../../../shared/base/errors.ts'
import type { TrackEntry } from '../../../shared/pose/mixer/mixer.ts'
import type { AnimationState } from '../script/animation-state.ts'

export interface Step {
  readonly track: number
  /** Null for the empty animation. */
  readonly name: string | null
  readonly loop: boolean
  readonly delay: number
  readonly mix: number | undefined
}

export interface Sequence {
  readonly steps: readonly Step[]
  /** By track, the seconds to wait before it starts over. */
  readonly repeats: ReadonlyMap<number, number>
}

const FORMS = 'Write groups of [track, name, loop, delay, mix] or [loop, track, delay].'

/** Reads the `animations` attribute. */
export function parseSequence(text: string): Sequence {
  const steps: Step[] = []
  const repeats = new Map<number, number>()
  const rest = text.replace(/\[([^\]]*)\]/g, (group, inside: string) => {
    const refuse = (): never => {
      throw new UserError(`The group ${group} in "animations" cannot be read. ${FORMS}`)
    }
    const parts = inside.split(',').map((part) => part.trim())
    const track = (at: number): number => (/^\d{1,3}$/.test(parts[at]) ? Number(parts[at]) : refuse())
    const seconds = (at: number, least: number): number | undefined => {
      const value = Number(parts[at])
      return !parts[at] ? undefined : Number.isFinite(value) && value >= least ? value : refuse()
    }
    const [first, name, loop = ''] = parts
    if (first === 'loop' && parts.length <= 3) repeats.set(track(1), seconds(2, 0) ?? 0)
    else if (name && parts.length <= 5 && /^(true|false|)$/i.test(loop)) {
      const times = { delay: seconds(3, -Infinity) ?? 0, mix: seconds(4, 0) }
      steps.push({ track: track(0), name: name === '#EMPTY#' ? null : name, loop: /true/i.test(loop), ...times })
    } else refuse()
    return ''
  })
  if (/[^\s,]/.test(rest)) throw new UserError(`"${rest.trim()}" in "animations" is outside any group. ${FORMS}`)
  return { steps, repeats }
}

export function playSequence(state: AnimationState, { steps, repeats }: Sequence): void {
  for (const [track, own] of groupBy(steps, (step) => step.track)) playTrack(state, own, repeats.get(track), undefined)
}

/** The first step is set, or with `wait` queued that long after the start of the entry that plays. */
function playTrack(state: AnimationState, steps: readonly Step[], pause: number | undefined, wait?: number): void {
  const entries = steps.map((step, at) => playStep(state, step, at > 0 ? step.delay : wait))
  const last = entries[entries.length - 1]
  if (pause === undefined) return
  const length = steps[steps.length - 1].name === null ? last.mixDuration : (last.animation?.duration ?? 0)
  last.listener = {
    complete(): void {
      // A script that has set or queued something has taken the track over.
      if (state.getCurrent(last.track) !== last || last.next) return
      playTrack(state, steps, pause, Math.max(length + pause, 1e-6))
    },
  }
}

function playStep(state: AnimationState, { track, name, loop, mix }: Step, delay: number | undefined): TrackEntry {
  if (name === null) {
    const fade = mix ?? state.data.defaultMix
    return delay === undefined ? state.setEmptyAnimation(track, fade) : state.addEmptyAnimation(track, fade, delay)
  }
  const entry =
    delay === undefined ? state.setAnimation(track, name, loop) : state.addAnimation(track, name, loop, delay)
  entry.mixDuration = mix ?? entry.mixDuration
  return entry
}
