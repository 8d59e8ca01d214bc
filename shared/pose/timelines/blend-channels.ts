import { wrapDegrees } from '../flat/angles.ts'
import { FROM_CURRENT, FROM_FIRST, FROM_SETUP, type Blend } from './blend.ts'
import { AMOUNT, ANGLE, COLOR, FACTOR, SWITCH } from './channels.ts'

/** The channels of a clip, side by side. */
export interface ChannelTable {
  readonly targets: Int32Array
  readonly kinds: Uint8Array
  /** The setup value of each target. */
  readonly setups: Float64Array
}

/** As `blendChannels` from the setup pose at full weight, which is most frames. */
export function setChannels(
  { targets, kinds, setups }: ChannelTable,
  samples: Float64Array,
  values: Float64Array,
): void {
  for (let channel = 0; channel < targets.length; channel++) {
    const kind = kinds[channel]
    let value = samples[channel]
    if (value !== value) value = setups[channel]
    else if (kind <= ANGLE) value += setups[channel]
    else if (kind === FACTOR) value *= setups[channel]
    else if (kind === COLOR) value = value < 0 ? 0 : value > 1 ? 1 : value
    values[targets[channel]] = value
  }
}

export function blendChannels(table: ChannelTable, samples: Float64Array, values: Float64Array, blend: Blend): void {
  const { targets, kinds, setups } = table
  const { weights, bases, additive, fadingOut, turns } = blend
  for (let channel = 0; channel < targets.length; channel++) {
    const target = targets[channel]
    const kind = kinds[channel]
    const setup = setups[channel]
    const weight = weights ? weights[channel] : blend.weight
    const base = bases ? bases[channel] : blend.base
    // On its way back to the setup value, an angle must already turn the way that it will go on turning.
    const returns = kind === ANGLE && base === FROM_FIRST && !additive && samples[channel] !== samples[channel]
    const sample = returns ? 0 : samples[channel]
    let value = base === FROM_SETUP ? setup : values[target]
    if (kind === SWITCH) {
      if (sample === sample && !fadingOut) value = sample
      else if (base !== FROM_CURRENT) value = setup
    } else if (sample !== sample) {
      if (base !== FROM_CURRENT) value += (setup - value) * weight
    } else if (additive && kind <= AMOUNT) {
      value += (kind === FACTOR ? sample * setup - setup : sample) * weight
    } else {
      let keyed = kind <= ANGLE ? setup + sample : kind === FACTOR ? setup * sample : sample
      if (weight === 1) value = keyed
      else if (kind === ANGLE && turns) {
        // The short way at first, and the same way from then on. A wide gap that changes sides has passed 180°.
        const gap = wrapDegrees(keyed - value)
        const before = wrapDegrees(turns[channel])
        const lap = gap * before < 0 && Math.abs(before) > 90 ? 360 * Math.sign(before) : 0
        if (gap !== 0) turns[channel] += gap - before + lap
        value += turns[channel] * weight
      } else {
        // A scale flips at once rather than shrinking through zero.
        if (kind === FACTOR && fadingOut) keyed = Math.abs(keyed) * Math.sign(value)
        else if (kind === FACTOR) value = Math.abs(value) * Math.sign(keyed)
        value += (keyed - value) * weight
      }
      if (kind === COLOR) value = value < 0 ? 0 : value > 1 ? 1 : value
    }
    values[target] = value
  }
}
