import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { uniqueName } from '../../base/words.ts'
import type { Named } from '../../rig/id.ts'
import { checkedRig } from '../../rig/integrity.ts'
import { IntegrityError } from '../../rig/place.ts'
import type { Rig } from '../../rig/rig.ts'
import type { WriteResult } from '../files.ts'
import { ArrayWriter, type StoredArray } from './array-store.ts'
import { formatJson, isContainer } from './format-json.ts'
import { packEntries, type Packing } from './pack-entries.ts'
import { PROJECT_FORMAT, PROJECT_VERSION, RIG_ENTRY } from './version.ts'

/** The same rig gives the same bytes. */
export function writeProject(rig: Rig, fileName: string, packing: Packing = 'small'): WriteResult {
  const entries = projectEntries(checkBeforeSaving(rig, fileName))
  const unpackedSize = entries.reduce((sum, [, bytes]) => sum + bytes.length, 0)
  if (unpackedSize > LIMITS.fileBytes) throw new FileError(fileName, OVER_LIMIT.fileBytes)
  return { bytes: packEntries(new Map(entries), packing), warnings: [] }
}

/** A file that would not open must never replace one that does. */
function checkBeforeSaving(rig: Rig, fileName: string): Rig {
  try {
    return checkedRig(rig)
  } catch (error) {
    if (!(error instanceof IntegrityError)) throw error
    const advice = 'Undo the last change and save again.'
    throw new FileError(fileName, `It was not saved, because it would not open: ${error.message} ${advice}`)
  }
}

/** Each attachment, animation and image has an entry of its own, so an edit changes few entries. */
function projectEntries(rig: Rig): [name: string, bytes: Uint8Array][] {
  const arrays = new ArrayWriter()
  const stems = new Set<string>(['rest'])

  function replaceArrays(value: unknown, entry: string): unknown {
    if (ArrayBuffer.isView(value)) return arrays.add(value as StoredArray, entry)
    if (Array.isArray(value)) return value.map((item) => replaceArrays(item, entry))
    if (!isContainer(value)) return value
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, replaceArrays(item, entry)]))
  }

  function store(item: Named, folder: string, extension: string): unknown {
    const stem = uniqueName(
      item.id
        .toLowerCase()
        .replace(/[^a-z0-9-]/g, '_')
        .slice(0, 60),
      stems,
    )
    stems.add(stem)
    return replaceArrays(item, `${folder}/${stem}.${extension}`)
  }

  const stored = {
    ...rig,
    images: rig.images.map((image) => store(image, 'images', image.format === 'png' ? 'png' : 'jpg')),
    attachments: rig.attachments.map((attachment) => store(attachment, 'buffers', 'bin')),
    animations: rig.animations.map((animation) => store(animation, 'buffers', 'bin')),
  }
  const json = formatJson({ format: PROJECT_FORMAT, version: PROJECT_VERSION, rig: stored })
  return [[RIG_ENTRY, new TextEncoder().encode(`${json}\n`)], ...arrays.finish()]
}
