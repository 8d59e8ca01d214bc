import { zipSync, type Zippable } from 'fflate'
import { RIG_ENTRY } from './version.ts'

/** The files of a project by their paths, `rig.json` first. */
export type Entries = ReadonlyMap<string, Uint8Array>

/** `quick` does not compress, for bytes that will only be taken apart again. */
export type Packing = 'small' | 'quick'

export function packEntries(entries: Entries, packing: Packing): Uint8Array {
  const files: Zippable = {}
  for (const [name, bytes] of entries) {
    // Images are packed already, and a harder search gains little on binary numbers.
    const level = name === RIG_ENTRY ? 6 : name.startsWith('images/') ? 0 : 1
    files[name] = [bytes, { level: packing === 'quick' ? 0 : level }]
  }
  // ZIP holds the time on the local clock, so a date made in local time is written alike in every time zone.
  return zipSync(files, { mtime: new Date(2000, 0, 15, 12) })
}
