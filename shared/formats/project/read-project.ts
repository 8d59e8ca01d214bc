import { FileError, messageOf } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { checkedRig } from '../../rig/integrity.ts'
import { IntegrityError, Place } from '../../rig/place.ts'
import { unpackArchive } from '../archive.ts'
import type { InputFile, ReadResult } from '../files.ts'
import { decodeGuessing } from '../text.ts'
import { ArrayReader } from './array-store.ts'
import { isContainer } from './format-json.ts'
import type { Entries } from './pack-entries.ts'
import { entriesNamedIn, readFolderEntries } from './read-folder.ts'
import { PROJECT_FORMAT, PROJECT_VERSION, RIG_ENTRY } from './version.ts'

const ADVICE = 'Open an earlier copy, or mend that place.'

export function readProject({ name, bytes }: Pick<InputFile, 'name' | 'bytes'>): ReadResult {
  return readEntries(name, unpackArchive(name, bytes))
}

/** `file` is the `rig.json` of a project's folder. */
export async function readProjectFolder({ name, bytes, neighbours }: InputFile): Promise<ReadResult> {
  const folderName = name.replace(/[\\/]rig\.json$/, '')
  const entries = await readFolderEntries(folderName, bytes, neighbours)
  if (entries.size === 1 && entriesNamedIn(bytes).length > 0) {
    throw new FileError(name, 'It is one part of a project, whose other files were not found. Open its whole folder.')
  }
  return readEntries(folderName, entries)
}

function readEntries(name: string, entries: Entries): ReadResult {
  const json = entries.get(RIG_ENTRY)
  const project = json && parseJson(name, decodeGuessing(json))
  if (!isContainer(project) || project.format !== PROJECT_FORMAT) {
    throw new FileError(name, `It is not a Sinew project: it has no ${RIG_ENTRY} that says so. Check its extension.`)
  }
  checkVersion(name, project.version)

  const arrays = new ArrayReader(entries)
  const path: (string | number)[] = []
  function restoreArrays(value: unknown): unknown {
    if (!isContainer(value)) return value
    if (path.length > LIMITS.nesting) throw new FileError(name, OVER_LIMIT.nesting, RIG_ENTRY)
    if ('$array' in value) return arrays.read(value, new Place().at(...path))
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      path.push(key)
      value[key] = restoreArrays(value[key])
      path.pop()
    }
    return value
  }

  try {
    return { rig: checkedRig(restoreArrays(project.rig)), warnings: [] }
  } catch (error) {
    if (!(error instanceof IntegrityError)) throw error
    throw new FileError(name, `${error.message} ${ADVICE}`, RIG_ENTRY)
  }
}

function parseJson(fileName: string, text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    // The engine gives a position for most faults, and quotes the text round the others.
    const position = /position (\d+)/.exec(messageOf(error))?.[1]
    const line = position === undefined ? '' : `, line ${text.slice(0, Number(position)).split('\n').length}`
    const detail = position === undefined ? ` (${messageOf(error).replace(/\s+/g, ' ')})` : ''
    throw new FileError(fileName, `It is not valid JSON${detail}. ${ADVICE}`, RIG_ENTRY + line)
  }
}

function checkVersion(fileName: string, version: unknown): void {
  if (version === PROJECT_VERSION) return
  if (typeof version === 'number' && version > PROJECT_VERSION) {
    const versions = `project version ${version}, where this one reads up to ${PROJECT_VERSION}`
    throw new FileError(fileName, `It was saved by a newer Sinew (${versions}). Update Sinew to open it.`)
  }
  throw new FileError(fileName, `version should be ${PROJECT_VERSION}. ${ADVICE}`, RIG_ENTRY)
}
