import { LINEAR, STEPPED } from '../../rig/keys.ts'
import { packedMix } from './binary-constraints.ts'
import type { BinaryContext } from './binary-context.ts'
import { IK_CURVES, type Curve, type Key } from './keys.ts'
import type { DeformData } from './skeleton-data.ts'

/** `before` is the curve of the span that ends at the key, which is where 4.0 and later write it. */
type WrittenKey = Omit<Key, 'curve'> & { readonly before?: Curve }

const KEY_BYTES = 5

export function readKeys(context: BinaryContext, readValues: () => number[]): Key[] {
  return readKeyList(context, (curveBefore) => {
    const [time, values] = [context.input.float(), readValues()]
    return { time, values, before: curveBefore(values.length) }
  })
}

export function readIkKeys(context: BinaryContext): Key[] {
  const { input, version } = context
  return readKeyList(context, (curveBefore, index) => {
    if (version < 42) {
      const [time, mix, softness] = input.floats(3)
      const before = curveBefore(IK_CURVES)
      return { time, before, values: [mix, softness, ...[input.byte() === 1, input.flag(), input.flag()].map(Number)] }
    }
    const { bits, has } = input.flags()
    const time = input.float()
    const values = [packedMix(input, bits), has(4) ? input.float() : 0, ...[8, 16, 32].map(has).map(Number)]
    return { time, values, before: has(64) ? STEPPED : has(128) && index > 0 ? input.floats(IK_CURVES * 4) : LINEAR }
  })
}

export function readDeformKeys(context: BinaryContext): { keys: Key[]; runs: DeformData['runs'] } {
  const { input } = context
  const runs: DeformData['runs'][number][] = []
  const keys = readKeyList(context, (curveBefore) => {
    const [time, before, length] = [input.float(), curveBefore(1), input.whole()]
    runs.push({ start: length > 0 ? input.whole() : 0, values: input.floats(length) })
    return { time, before, values: [0] }
  })
  return { keys, runs }
}

/** `curveBefore` reads nothing where the file has no such curve: on the first key, and in 3.8, where it follows its key. */
function readKeyList(
  context: BinaryContext,
  readKey: (curveBefore: (channels: number) => Curve | undefined, index: number) => WrittenKey,
): Key[] {
  const { input, version } = context
  const count = input.whole()
  // The number of Bézier spans, which lets a runtime allocate.
  if (version > 38) input.whole()
  const after: Curve[] = []
  const readNext = (index: number): WrittenKey => {
    const key = readKey((channels) => (version > 38 && index > 0 ? readCurve(context, channels) : undefined), index)
    if (version === 38 && index < count - 1) after.push(readCurve(context, 1))
    return key
  }
  const keys = input.repeat(count, readNext, KEY_BYTES)
  return keys.map(({ time, values }, index) => ({
    time,
    values,
    curve: after.at(index) ?? keys.at(index + 1)?.before ?? LINEAR,
  }))
}

function readCurve({ input }: BinaryContext, channels: number): Curve {
  const kind = input.choice([LINEAR, STEPPED, 'bezier'] as const, 'kind of curve')
  return kind === 'bezier' ? input.floats(channels * 4) : kind
}
