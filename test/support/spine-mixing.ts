import { AnimationState, AnimationStateData, Physics } from 'spine-core-4.3'
import { createMixer } from '../../shared/pose/mixer/mixer.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import { Agreement } from './spine-compare.ts'

/** By frame number, what to do before it. The same call is made on our mixer and on the official one. */
export type Script = Record<number, (mixer) => void>

/** Plays a script in both, over the same steps of time, and gives what each told its listeners. */
export function playBoth(poser: Poser, skeleton, script: Script, deltas: readonly number[], defaultMix = 0.4) {
  const mixer = createMixer(poser)
  const state = new AnimationState(new AnimationStateData(skeleton.data))
  mixer.defaultMix = state.data.defaultMix = defaultMix
  const heard = []
  const officialHeard = []
  const agreement = new Agreement()
  const listenerFor = (log) => {
    const note = (what, { animation }) => log.push(`${agreement.poses} ${what} ${animation?.name ?? '<empty>'}`)
    const notes = ['start', 'interrupt', 'end', 'complete'].map((what) => [what, (entry) => note(what, entry)])
    return { ...Object.fromEntries(notes), event: (entry, event) => note((event.data ?? event).name, entry) }
  }
  mixer.addListener(listenerFor(heard))
  state.addListener(listenerFor(officialHeard))

  deltas.forEach((delta, frame) => {
    script[frame]?.(mixer)
    script[frame]?.(state)
    mixer.step(delta)
    state.update(delta)
    state.apply(skeleton)
    skeleton.update(delta)
    skeleton.updateWorldTransform(Physics.update)
    agreement.compare(poser, '4.3', skeleton, `frame ${frame}`)
  })
  return { agreement, heard, officialHeard }
}

/** The usual ways of mixing, for any three animations. */
export function scriptsFor(first: string, second: string, third: string): Record<string, Script> {
  const play =
    (track, name, settings = {}) =>
    (mixer) =>
      Object.assign(mixer.setAnimation(track, name, true), settings)
  return {
    'a plain fade': { 0: play(0, first), 20: play(0, second) },
    'a cut': { 0: play(0, first), 20: play(0, second, { mixDuration: 0 }) },
    'interrupted fades': { 0: play(0, first), 10: play(0, second), 20: play(0, third), 26: play(0, first) },
    'a short fade that interrupts a long one': {
      0: play(0, first),
      10: play(0, second, { mixDuration: 1 }),
      20: play(0, third, { mixDuration: 0.11 }),
    },
    'a queue': {
      0: (mixer) => {
        mixer.setAnimation(0, first, false).timeScale = 1.3
        mixer.addAnimation(0, second, true, 0)
        mixer.addAnimation(0, third, false, 0.31)
        mixer.addAnimation(0, first, true, -0.1)
      },
    },
    'empty animations': {
      0: (mixer) => {
        mixer.setEmptyAnimation(0, 0)
        mixer.addAnimation(0, first, false, 0.11)
        mixer.addEmptyAnimation(0, 0.21, 0)
      },
      70: play(0, second),
      85: (mixer) => mixer.setEmptyAnimation(0, 0.21),
    },
    'fades on an upper track of half weight': {
      0: play(0, first),
      5: play(1, second, { alpha: 0.5 }),
      25: play(1, third, { alpha: 0.7 }),
      60: (mixer) => mixer.setEmptyAnimation(1, 0.31),
    },
    'a fade beneath an upper track': { 0: play(0, first), 1: play(2, third, { alpha: 0.6 }), 20: play(0, second) },
    'additive tracks': {
      0: play(0, first),
      5: play(1, second, { additive: true, alpha: 0.6 }),
      25: play(1, third, { additive: true }),
      55: play(1, second),
      90: play(1, third, { additive: true }),
    },
    'a delayed start, a replaced entry and a cleared track': {
      0: (mixer) => mixer.addAnimation(0, first, true, 0.11),
      20: (mixer) => [second, second, third].forEach((name) => mixer.setAnimation(0, name, true)),
      30: (mixer) => mixer.clearTrack(0),
      40: play(0, second),
    },
  }
}
