import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { FileSource } from '../files.ts'
import { decodeGuessing } from '../text.ts'
import { packEntries, type Entries } from './pack-entries.ts'
import { RIG_ENTRY } from './version.ts'

/** Searches the text, so that it works on a `rig.json` that a merge has left invalid. Inside a string, quotes are escaped. */
export const ENTRY_REFERENCE = /("entry"\s*:\s*")([^"\\]+)"/g

/** No reference may lead out of the project, or to a file that a user keeps beside `rig.json`. */
const PLAIN_ENTRY = /^(buffers|images)\/[^./:][^/:]*$/

/** The entries that a `rig.json` refers to, in order. */
export function entriesNamedIn(json: Uint8Array): string[] {
  const names = Array.from(decodeGuessing(json).matchAll(ENTRY_REFERENCE), (match) => match[2])
  return [...new Set(names)].filter((name) => PLAIN_ENTRY.test(name))
}

/** An entry that is missing is left out, for the reader to name with its place. */
export async function readFolderEntries(name: string, json: Uint8Array, folder: FileSource): Promise<Entries> {
  const entries = new Map([[RIG_ENTRY, json]])
  let size = json.length
  for (const entry of entriesNamedIn(json)) {
    const bytes = await folder.read(entry)
    if (!bytes) continue
    if ((size += bytes.length) > LIMITS.fileBytes) throw new FileError(name, OVER_LIMIT.fileBytes)
    entries.set(entry, bytes)
  }
  return entries
}

/** A project's folder as the bytes of a project file. Hosts hand it to the editor so, which then knows only one form. */
export async function packProjectFolder(name: string, folder: FileSource): Promise<Uint8Array> {
  const json = await folder.read(RIG_ENTRY)
  if (!json) throw new FileError(name, `It has no ${RIG_ENTRY} that can be read. Choose a project's own folder.`)
  return packEntries(await readFolderEntries(name, json, folder), 'quick')
}
