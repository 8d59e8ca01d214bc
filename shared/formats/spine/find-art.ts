import { groupBy } from '../../base/arrays.ts'
import { UserError } from '../../base/errors.ts'
import { extensionOf, foldName, joinPath, pathParts } from '../../base/paths.ts'
import { IMAGE_EXTENSIONS, readImageFile, type ImageFile } from '../../image/image-file.ts'
import { AtlasImages } from '../atlas/atlas-images.ts'
import type { FileSource, FolderEntry, InputFile } from '../files.ts'
import { FileFinder } from '../find-file.ts'
import { filesLike, spineStem } from './file-names.ts'

export interface ArtHints {
  /** The only place to look. */
  readonly atlas?: InputFile
  /** The folder of the loose images, as the skeleton names it. */
  readonly imagesPath?: string | null
  /** `share` runs from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

/** Bounds the cost of opening a skeleton in a folder full of other characters. */
const MOST_ATLASES_TRIED = 200

/**
 * Each place gives what the ones before it lacked: the atlas of the same stem, the atlases that hold all the names
 * (straight alpha first), loose images, and last an atlas that holds most of them.
 */
export async function findArt(
  names: readonly string[],
  stem: string,
  source: FileSource,
  { atlas: chosen, imagesPath, onProgress }: ArtHints,
  warnings: string[],
): Promise<Map<string, ImageFile>> {
  const found = new Map<string, ImageFile>()
  const fillFrom = async (imageOf: (name: string) => Promise<ImageFile | undefined>): Promise<void> => {
    for (const name of names) {
      const image = found.has(name) ? undefined : await imageOf(name)
      if (!image) continue
      found.set(name, image)
      onProgress?.(found.size / names.length)
    }
  }
  const unpack = async (atlas: AtlasImages): Promise<void> => {
    atlas.checkRoomFor(names.filter((name) => !found.has(name)))
    await fillFrom((name) => atlas.image(name))
    warnings.push(...atlas.warnings)
  }
  if (chosen) {
    await unpack(new AtlasImages(chosen))
    return found
  }

  const faults: string[] = []
  const open = async (name: string, onFault: string[]): Promise<AtlasImages | undefined> => {
    const bytes = await source.read(name)
    return bytes && attempt(() => new AtlasImages({ name, bytes, neighbours: source }), 'An atlas', onFault)
  }
  const paths = (await filesLike(source, stem, ['atlas'])).slice(0, MOST_ATLASES_TRIED)
  const ownPath = paths.find((path) => foldName(spineStem(path)) === foldName(stem))
  const own = ownPath === undefined ? undefined : await open(ownPath, warnings)
  if (own) await unpack(own)
  if (found.size === names.length) return found

  const [straight, premultiplied, partial]: AtlasImages[][] = [[], [], []]
  for (const path of paths) {
    const atlas = path === ownPath ? undefined : await open(path, faults)
    const held = names.filter((name) => atlas?.has(name)).length
    // A few shared names, such as "head", do not make another character's atlas ours.
    if (!atlas || held * 2 <= names.length) continue
    if (held < names.length) partial.push(atlas)
    else if (await atlas.isPremultiplied(names[0])) premultiplied.push(atlas)
    else if (straight.push(atlas) === 1) await unpack(atlas)
    if (found.size === names.length) return found
  }
  for (const atlas of [...straight.slice(1), ...premultiplied]) if (found.size < names.length) await unpack(atlas)
  await fillFrom(looseImages(source, imagesPath ?? '', warnings))
  for (const atlas of partial) if (found.size < names.length) await unpack(atlas)
  if (found.size < names.length) warnings.push(...faults)
  return found
}

/** Skins keep same-named images in folders of their own, so a name's folders must match too. */
function looseImages(
  source: FileSource,
  hint: string,
  warnings: string[],
): (name: string) => Promise<ImageFile | undefined> {
  /** Per folder, its entries by their folded names. */
  const listings = new Map<string, Map<string, FolderEntry[]>>()
  const match = async (folder: string, choices: readonly string[], isFolder: boolean): Promise<string | undefined> => {
    const listing = listings.get(folder) ?? groupBy(await source.list(folder), ({ name }) => foldName(name))
    listings.set(folder, listing)
    for (const choice of choices) {
      const alike = listing.get(foldName(choice))?.filter((entry) => entry.isFolder === isFolder) ?? []
      const entry = alike.find(({ name }) => name === choice) ?? alike.at(0)
      if (entry) return joinPath(folder, entry.name)
    }
    return undefined
  }
  const written = hint.replaceAll('\\', '/').replace(/^(\.\/)+|\/$/g, '')
  const findRoots = async (): Promise<Set<string>> => {
    const finder = new FileFinder(source)
    const hinted = pathParts(hint).slice(-16)
    // The source decides what is out of bounds, but a network share is never asked for.
    const roots = new Set(written === '' || written.startsWith('//') ? [] : [written])
    for (const parts of [hinted, hinted.slice(-1), ['images']]) {
      const root = await finder.resolveFolder(parts)
      if (root) roots.add(root)
    }
    return roots.add('')
  }
  let roots: Set<string> | undefined

  return async (name) => {
    const parts = pathParts(name)
    const last = parts.pop() ?? ''
    const choices = IMAGE_EXTENSIONS.map((extension) => `${last}.${extension}`)
    if (IMAGE_EXTENSIONS.includes(extensionOf(last))) choices.push(last)
    for (const root of (roots ??= await findRoots())) {
      let folder: string | undefined = root
      for (const part of parts) if (folder !== undefined) folder = await match(folder, [part], true)
      const path = folder === undefined ? undefined : await match(folder, choices, false)
      const bytes = path === undefined ? undefined : await source.read(path)
      if (path !== undefined && bytes) return attempt(() => readImageFile(path, bytes), 'An image', warnings)
    }
    return undefined
  }
}

/** A rig is still of use without its art. */
async function attempt<T>(work: () => T | Promise<T>, subject: string, warnings: string[]): Promise<T | undefined> {
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    warnings.push(`${subject} was skipped. ${error.message}`)
    return undefined
  }
}
