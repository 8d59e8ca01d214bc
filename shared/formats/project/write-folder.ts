import { sameNumbers } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { unpackArchive } from '../archive.ts'
import type { FileSource, OutputFile } from '../files.ts'
import { ENTRY_REFERENCE, entriesNamedIn } from './read-folder.ts'
import { isProjectJson, RIG_ENTRY } from './version.ts'

export interface WritableFolder extends FileSource {
  /** Each file is replaced whole. If one fails, none is. */
  write(files: readonly OutputFile[]): Promise<void>
  remove(path: string): Promise<void>
}

const STAND_IN = /\.saving-\d+$/

/**
 * Saves the bytes of a project file as a folder of its entries. No system replaces several files at once, so a file
 * that the present `rig.json` refers to is never touched: whenever the save stops, the folder is the old project or the new.
 */
export async function writeProjectFolder(name: string, project: Uint8Array, folder: WritableFolder): Promise<void> {
  const entries = unpackArchive(name, project)
  const json = entries.get(RIG_ENTRY)
  if (!json) throw new RangeError('Only a project can be saved as a folder.')
  const oldJson = await folder.read(RIG_ENTRY)
  // A browser makes a file empty before it fills it.
  if (oldJson?.length && !isProjectJson(oldJson)) {
    throw new FileError(name, `It holds a ${RIG_ENTRY} that is not a Sinew project. Choose another folder.`)
  }
  const oldEntries = oldJson ? entriesNamedIn(oldJson) : []
  // Some disks ignore letter case. Sinew's own names are in lower case.
  const inUse = new Set(oldEntries.map((entry) => entry.toLowerCase()))

  const changed: OutputFile[] = []
  const standIns = new Map<string, string>()
  for (const path of entriesNamedIn(json)) {
    const [bytes, present] = [entries.get(path), await folder.read(path)]
    if (!bytes || (present && sameNumbers(present, bytes))) continue
    changed.push({ path, bytes })
    if (inUse.has(path)) standIns.set(path, freeStandIn(path, inUse))
  }

  // 1. The new data goes where nothing refers to it, and one `rig.json` then makes it the project.
  const staged = changed.map(({ path, bytes }) => ({ path: standIns.get(path) ?? path, bytes }))
  await folder.write(staged)
  try {
    await folder.write([{ path: RIG_ENTRY, bytes: withStandIns(json, standIns) }])
  } catch (error) {
    await Promise.allSettled(staged.map(({ path }) => folder.remove(path)))
    throw error
  }

  try {
    // 2. The proper names are free now, and take the same data.
    if (standIns.size > 0) {
      await folder.write(changed.filter(({ path }) => standIns.has(path)))
      await folder.write([{ path: RIG_ENTRY, bytes: json }])
    }
    // 3. Only what was Sinew's own is removed.
    const stale = oldEntries.filter((entry) => !entries.has(entry.toLowerCase()))
    for (const path of new Set([...stale, ...(await standInsIn(folder))])) await folder.remove(path)
  } catch {
    // The project is saved all the same, and the next save tidies its names.
  }
}

function freeStandIn(path: string, inUse: ReadonlySet<string>): string {
  let number = 1
  while (inUse.has(`${path}.saving-${number}`)) number++
  return `${path}.saving-${number}`
}

function withStandIns(json: Uint8Array, standIns: ReadonlyMap<string, string>): Uint8Array {
  if (standIns.size === 0) return json
  const swap = (_whole: string, key: string, path: string): string => `${key}${standIns.get(path) ?? path}"`
  return new TextEncoder().encode(new TextDecoder().decode(json).replace(ENTRY_REFERENCE, swap))
}

/** Those of saves that were cut short too. */
async function standInsIn(folder: FileSource): Promise<string[]> {
  const pathsIn = async (name: string): Promise<string[]> =>
    (await folder.list(name)).map((entry) => `${name}/${entry.name}`)
  return [...(await pathsIn('buffers')), ...(await pathsIn('images'))].filter((path) => STAND_IN.test(path))
}
