import { readdir, realpath, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { FileError, UserError } from '../../shared/base/errors.ts'
import { extensionOf, joinPath, stemOf } from '../../shared/base/paths.ts'
import { count } from '../../shared/base/words.ts'
import { packAtlas, type PackOptions } from '../../shared/formats/atlas/pack-atlas.ts'
import { parseAtlas } from '../../shared/formats/atlas/parse-atlas.ts'
import type { Picture } from '../../shared/formats/atlas/pieces.ts'
import { safeRegionName } from '../../shared/formats/atlas/region-names.ts'
import { IMAGE_EXTENSIONS, readPixels } from '../../shared/image/image-file.ts'
import { readFailure } from '../files/disk-errors.ts'
import { readBytes } from '../files/read-bytes.ts'
import { writeFilesSafely } from '../files/safe-save.ts'
import { printable, warn, type Terminal } from './terminal.ts'

interface FolderOptions extends Omit<PackOptions, 'stem'> {
  readonly pagesByFolder: boolean
}

interface FoundImage {
  /** From the packed folder, with forward slashes. */
  readonly folder: string
  readonly name: string
  readonly realPath: string
}

export async function packFolder(
  root: string,
  output: string,
  options: FolderOptions,
  terminal: Terminal,
): Promise<void> {
  if (!(await stat(root).catch(() => undefined))?.isDirectory()) {
    throw new FileError(root, 'There is no such folder. Name the folder that holds the images.')
  }
  const earlierPages = await pagesOf(output)
  const images = (await findImages(root, '', [])).filter(({ realPath }) => !earlierPages.has(realPath))
  if (images.length === 0)
    throw new FileError(root, 'It holds no PNG, JPEG, WebP, BMP or TGA images. Name a folder that does.')

  const pictures = await readPictures(root, images, options.pagesByFolder, terminal)
  const { files, pages, warnings } = await packAtlas(pictures, { ...options, stem: stemOf(basename(output)) })
  const sources = new Set(images.map(({ realPath }) => realPath))
  for (const { path } of pages) {
    const target = join(dirname(output), path)
    if (sources.has(await realpath(target).catch(() => ''))) {
      throw new FileError(
        target,
        'A page would replace this image, which is being packed. Choose another name or folder for the atlas.',
      )
    }
  }
  warn(terminal, warnings)
  const [atlas, ...others] = files
  await writeFilesSafely(dirname(output), [{ ...atlas, path: basename(output) }, ...others])
  for (const { path, width, height, regions, coverage } of pages) {
    const line = `${path}: ${width} × ${height}, ${count(regions.length, 'image')}, ${Math.round(coverage * 100)}% full`
    terminal.out(`${printable(line)}\n`)
  }
}

/** The real paths of the pages that an earlier run wrote, which must not be packed into the next. */
async function pagesOf(atlas: string): Promise<Set<string>> {
  try {
    const names = new Set(Array.from(parseAtlas(atlas, await readBytes(atlas)).values(), ({ page }) => page.name))
    return new Set(await Promise.all([...names].map((name) => realpath(join(dirname(atlas), name)).catch(() => ''))))
  } catch (error) {
    if (error instanceof UserError) return new Set()
    throw error
  }
}

/** Leaves out hidden files, and links that lead back to one of the folders `above`. */
async function findImages(root: string, folder: string, above: readonly string[]): Promise<FoundImage[]> {
  const real = await realpath(join(root, folder))
  if (above.includes(real)) return []
  const names = await readdir(real).catch((error: unknown) => {
    throw readFailure(join(root, folder), error)
  })
  const found: FoundImage[] = []
  for (const name of names.filter((entry) => !entry.startsWith('.')).sort()) {
    const path = join(real, name)
    if ((await stat(path).catch(() => undefined))?.isDirectory()) {
      found.push(...(await findImages(root, joinPath(folder, name), [...above, real])))
    } else if (IMAGE_EXTENSIONS.includes(extensionOf(name))) {
      found.push({ folder, name, realPath: await realpath(path).catch(() => path) })
    }
  }
  return found
}

async function readPictures(
  root: string,
  images: readonly FoundImage[],
  byFolder: boolean,
  terminal: Terminal,
): Promise<Picture[]> {
  const files = new Map<string, string>()
  const pictures: Picture[] = []
  for (const image of images) {
    const file = joinPath(image.folder, image.name)
    // macOS spells the accents in file names its own way, which a skeleton does not.
    const wanted = file.replace(/\.[^.]+$/, '').normalize('NFC')
    const name = safeRegionName(wanted)
    const other = files.get(name)
    if (other !== undefined)
      throw new FileError(root, `"${other}" and "${file}" would both be the region "${name}". Rename or remove one.`)
    files.set(name, file)
    if (name !== wanted)
      warn(terminal, [`An atlas cannot hold the name "${wanted}", so its region is named "${name}".`])
    const path = join(root, file)
    const pixels = await readPixels(path, await readBytes(path))
    pictures.push({
      name,
      pixels,
      group: byFolder ? image.folder : '',
      meshes: [],
      isShownWhole: true,
      mayHoldStrays: false,
    })
  }
  return pictures
}
