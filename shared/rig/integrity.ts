import * as v from 'valibot'
import { FileError } from '../base/errors.ts'
import { LIMITS } from '../base/limits.ts'
import type { Size } from '../image/pixels.ts'
import { isJpeg, readJpegSize } from '../image/jpeg.ts'
import { isPng, readPngLayout } from '../image/png.ts'
import { checkStructure } from './integrity-structure.ts'
import type { Image } from './material.ts'
import { Place } from './place.ts'
import type { Rig } from './rig.ts'
import { rigSchema } from './schema.ts'

/**
 * Throws an `IntegrityError` unless the value is a rig that the rest of the engine can trust without looking.
 * The result is a copy with its keys in the schema's order and no others. It shares the typed arrays.
 */
export function checkedRig(value: unknown): Rig {
  const root = new Place()
  const parsed = v.safeParse(rigSchema, value, { abortEarly: true, message: describeIssue })
  if (!parsed.success) {
    const [{ path = [], message }] = parsed.issues
    return root.at(...path.map(({ key }) => (typeof key === 'number' ? key : String(key)))).fail(message)
  }
  const rig = parsed.output
  checkStructure(rig)
  root.at('images').each(rig.images, checkImage)
  return rig
}

function describeIssue({ expected, received, input }: v.BaseIssue<unknown>): string {
  if (input === undefined) return 'is missing'
  return expected === 'never'
    ? 'is one value too many'
    : `should be ${expected ?? 'another value'}, not ${received.slice(0, 40)}`
}

function checkImage({ format, bytes, width, height }: Image, place: Place): void {
  if (Math.max(width, height) > LIMITS.imageSide) place.fail('is larger than the limit of 16,384 pixels on a side')
  const [isFormat, readSize] = format === 'png' ? [isPng, readPngLayout] : [isJpeg, readJpegSize]
  if (!isFormat(bytes)) place.at('bytes').fail(`is not a ${format.toUpperCase()} image`)
  let size: Size
  try {
    size = readSize('image', bytes)
  } catch (error) {
    if (!(error instanceof FileError)) throw error
    return place.at('bytes').fail(`cannot be read (${error.problem})`)
  }
  if (size.width !== width || size.height !== height) {
    place.fail(`states a size other than its image's ${size.width} × ${size.height}`)
  }
}
