import { FileError } from '../../../shared/base/errors.ts'
import { baseName, joinPath } from '../../../shared/base/paths.ts'
import { imagesFrom, renameSources, sourceFilesOf } from '../../../shared/edit/images/sources.ts'
import type { FileSource } from '../../../shared/formats/files.ts'
import { FileFinder } from '../../../shared/formats/find-file.ts'
import { checksumOf } from '../../../shared/formats/images/checksum.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { host } from '../host.ts'
import { useProject } from '../state/project.ts'
import { useSource, type SourceLink } from '../state/source.ts'

// The document names its source files. A link is the way to one that the user has given the editor.

function isWholePath(path: string): boolean {
  return /^(\/|[a-z]:\/)/i.test(path)
}

function folderOf({ location }: FileRef): string {
  return location.replaceAll('\\', '/')
}

/** What the document should call a chosen file. A browser tells only its folder's name, so namesakes get a number. */
export function sourceNameOf(ref: FileRef, taken: ReadonlySet<string>): string {
  const path = joinPath(folderOf(ref), ref.name)
  let name = path
  for (let number = 2; !isWholePath(path) && taken.has(name); number++) name = `${number}/${path}`
  return name
}

export function linkTo(ref: FileRef): SourceLink {
  const path = joinPath(folderOf(ref), ref.name)
  const wholePath = isWholePath(path) ? path : undefined
  return { folder: host.neighboursOf(ref), path: ref.name, wholePath, read: () => host.read(ref) }
}

/** `beside` is a file in the folder. */
export function linkWithin(folder: FileSource, path: string, beside: FileRef | null): SourceLink {
  const joined = isWholePath(path) || !beside ? path : joinPath(folderOf(beside), path)
  async function read(): Promise<Uint8Array> {
    const bytes = await folder.read(path)
    if (!bytes) throw new FileError(baseName(path), 'It has been moved or deleted.')
    return bytes
  }
  return { folder, path, wholePath: isWholePath(joined) ? joined : undefined, read }
}

export function addLinks(links: ReadonlyMap<string, SourceLink>): void {
  useSource().links = new Map([...useSource().links, ...links])
}

/** Looks in and below the folder of the file just opened. A mere namesake must not replace the art unasked. */
export async function linkSourcesBeside(folder: FileSource, opened: FileRef | null): Promise<void> {
  const project = useProject()
  const { rig, generation } = project
  const finder = new FileFinder(folder)
  const links = new Map<string, SourceLink>()
  for (const file of sourceFilesOf(rig)) {
    const found = await finder.find(file)
    if (!found) continue
    // A browser names a file from its folder's name down.
    const isNamed = file === found.path || file === joinPath(baseName(opened?.location ?? ''), found.path)
    if (isNamed || imagesFrom(rig, file)[0].source.checksum === checksumOf(found.bytes)) {
      links.set(file, linkWithin(folder, found.path, opened))
    }
  }
  if (project.generation === generation) addLinks(links)
}

/** The rig as it is saved there: sources in or below that folder are named from it, so that they can move with it. */
export function withSourcesFrom(target: FileRef, rig: Rig): Rig {
  const prefix = `${folderOf(target)}/`
  return renameSources(rig, (file) => {
    const path = useSource().links.get(file)?.wholePath ?? file
    return isWholePath(folderOf(target)) && path.startsWith(prefix) ? path.slice(prefix.length) : path
  })
}
