import { extensionOf, foldName, joinPath, pathParts } from '../../base/paths.ts'
import { UserError } from '../../base/errors.ts'
import { IMAGE_EXTENSIONS, readPixels } from '../../image/image-file.ts'
import type { Pixels } from '../../image/pixels.ts'
import type { FileSource, FolderEntry } from '../files.ts'

/** A folder of images that stand in for a rig's own. "girl/hat" is the file "hat.png" in its sub-folder "girl". */
export class Look {
  private readonly listings = new Map<string, readonly FolderEntry[]>()

  constructor(private readonly source: FileSource) {}

  /** Undefined when the folder has no such image. Letter case matters only between two that match. */
  async pixels(name: string): Promise<Pixels | undefined> {
    const parts = pathParts(name)
    const last = parts.pop() ?? ''
    let folder: string | undefined = ''
    for (const part of parts) if (folder !== undefined) folder = await this.find(folder, [part], true)
    const choices = IMAGE_EXTENSIONS.map((extension) => `${last}.${extension}`)
    if (IMAGE_EXTENSIONS.includes(extensionOf(last))) choices.push(last)
    const path = folder === undefined ? undefined : await this.find(folder, choices, false)
    if (path === undefined) return undefined
    const bytes = await this.source.read(path)
    if (!bytes) throw new UserError(`The look's image "${path}" cannot be read. Check that you may open it.`)
    return readPixels(path, bytes)
  }

  private async find(folder: string, choices: readonly string[], isFolder: boolean): Promise<string | undefined> {
    const listing = this.listings.get(folder) ?? (await this.source.list(folder))
    this.listings.set(folder, listing)
    const names = listing.filter((entry) => entry.isFolder === isFolder).map(({ name }) => name)
    const folded = choices.map(foldName)
    const found =
      choices.find((choice) => names.includes(choice)) ?? names.find((name) => folded.includes(foldName(name)))
    return found === undefined ? undefined : joinPath(folder, found)
  }
}
