import { byKey, INHERITS, times, type Dice } from './spine-random.ts'

const SEQUENCE_MODES = ['hold', 'once', 'loop', 'pingpong', 'onceReverse', 'loopReverse', 'pingpongReverse']

/** An animation for a rig from `randomRig`, with a share of every kind of timeline. A slider's keys less. */
export function randomAnimation(dice: Dice, rig, isForSlider: boolean) {
  const share = isForSlider ? 0.25 : 0.6
  const maybe = (value) => (dice.chance(share) ? value : undefined)
  const steps = (make) => {
    const start = dice.chance(0.7) ? 0 : dice.between(0.05, 0.3)
    return times(3, (key) => ({ time: key === 0 ? start : dice.between(0.35, 0.65) + (key - 1) * 0.4, ...make() }))
  }
  /** `channelsOf` gives a key's values, near which the handles of its curve are put. */
  const keys = (make, channelsOf = ({ time: _, ...values }) => Object.values(values)) =>
    steps(make).map((key, index, all) => {
      const next = all[index + 1]
      if (!next || dice.chance(0.4)) return key
      const between = (from, to) => Math.fround(from + (to - from) * dice.between(0, 1))
      const handle = (from, to) => [between(key.time, next.time), between(from, to)]
      const ends = isForSlider || !dice.chance(0.2) ? channelsOf(next, 1) : null
      const curve =
        ends && channelsOf(key, 0).flatMap((from, at) => [...handle(from, ends[at]), ...handle(from, ends[at])])
      return { ...key, curve: curve ?? 'stepped' }
    })
  const single = (low, high) => keys(() => ({ value: dice.between(low, high) }))
  const pair = (low, high) => keys(() => ({ x: dice.between(low, high), y: dice.between(low, high) }))
  const mixes = (...names) => keys(() => byKey(names, () => dice.mix()))
  const pairOrSingles = (name, low, high) =>
    dice.chance(0.7)
      ? { [name]: maybe(pair(low, high)) }
      : byKey(dice.some([`${name}x`, `${name}y`]), () => single(low, high))
  const colors = (sizes) =>
    keys(
      () => byKey(Object.keys(sizes), (name) => dice.color(sizes[name])),
      (key) => Object.keys(sizes).flatMap((name) => key[name].match(/../g).map((hex) => parseInt(hex, 16) / 255)),
    )
  const deform = () => ({
    first: {
      deform: maybe(
        keys(
          () => ({ offset: dice.pick([0, 1]), vertices: times(5, () => dice.around(20)) }),
          (_, end) => [end],
        ),
      ),
    },
  })
  const ofKind = (kind, make) =>
    byKey(
      dice
        .some(
          rig.constraints.filter(({ type }) => type === kind),
          share / 2,
        )
        .map(({ name }) => name),
      make,
    )
  const reorder = (slot, farthest) =>
    steps(() => ({ offsets: maybe([{ slot, offset: Math.floor(dice.between(1, farthest + 1)) }]) }))
  const physics = () => ({
    ...{
      inertia: maybe(single(0, 0.7)),
      mass: maybe(single(0.5, 3)),
      wind: maybe(single(-20, 20)),
      mix: maybe(single(0, 1)),
    },
    ...{ strength: maybe(single(40, 150)), damping: maybe(single(0.7, 0.95)), gravity: maybe(single(-20, 20)) },
    reset: isForSlider ? undefined : maybe([{ time: dice.between(0.1, 0.7) }]),
  })
  const showing = () => maybe(steps(() => ({ name: dice.pick(['first', 'first', 'second', null]) })))

  return {
    bones: byKey(
      dice.some(rig.bones, share).map(({ name }) => name),
      () => ({
        rotate: maybe(single(-120, 120)),
        ...pairOrSingles('translate', -40, 40),
        ...pairOrSingles('scale', 0.7, 1.4),
        ...pairOrSingles('shear', -10, 10),
        inherit: dice.chance(0.1) ? steps(() => ({ inherit: dice.pick(INHERITS) })) : undefined,
      }),
    ),
    slots: {
      region: { attachment: showing(), rgba: maybe(colors({ color: 4 })) },
      plain: { attachment: showing(), rgb: maybe(colors({ color: 3 })), alpha: maybe(single(0, 1)) },
      weighted: {
        attachment: showing(),
        ...(dice.chance() ? { rgba2: colors({ light: 4, dark: 3 }) } : { rgb2: maybe(colors({ light: 3, dark: 3 })) }),
      },
      path: { attachment: maybe(showing()) },
    },
    ik: ofKind('ik', () =>
      keys(
        () => ({
          mix: dice.mix(),
          softness: dice.between(0, 30),
          ...byKey(['bendPositive', 'compress', 'stretch'], () => dice.chance()),
        }),
        ({ mix, softness }) => [mix, softness],
      ),
    ),
    transform: ofKind('transform', () => mixes('mixRotate', 'mixX', 'mixY', 'mixScaleX', 'mixScaleY', 'mixShearY')),
    path: ofKind('path', () => ({
      position: maybe(single(0, 1)),
      spacing: maybe(single(0.1, 0.4)),
      mix: maybe(mixes('mixRotate', 'mixX', 'mixY')),
    })),
    physics: {
      ...ofKind('physics', physics),
      ...(!isForSlider && rig.constraints.some(({ type }) => type === 'physics') && maybe({ '': physics() })),
    },
    slider: isForSlider
      ? undefined
      : ofKind('slider', () => ({ time: maybe(single(0, 1.5)), mix: maybe(single(0, 1)) })),
    attachments: {
      default: {
        region: {
          first: {
            sequence: maybe(
              steps(() => ({
                mode: dice.pick(SEQUENCE_MODES),
                index: dice.pick([0, 2]),
                delay: dice.between(0.02, 0.1),
              })),
            ),
          },
        },
        ...byKey(['plain', 'weighted', 'path'], deform),
      },
    },
    drawOrder: maybe(reorder('region', 3)),
    drawOrderFolder: maybe([{ slots: ['plain', 'weighted'], keys: reorder('plain', 1) }]),
    events: maybe(steps(() => ({ name: dice.pick(['step', 'shout']) }))),
  }
}
