import { groupBy } from '../../base/arrays.ts'
import { FileError, UserError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { foldName } from '../../base/paths.ts'
import { encodePng, IMAGE_EXTENSIONS, readPixels, type ImageFile } from '../../image/image-file.ts'
import type { Pixels } from '../../image/pixels.ts'
import type { InputFile } from '../files.ts'
import { FileFinder } from '../find-file.ts'
import { parseAtlas, type AtlasPage, type AtlasRegion } from './parse-atlas.ts'
import { liesWithin, looksPremultiplied, undoPremultiplying, unpackRegion } from './unpack-region.ts'

interface LoadedPage {
  readonly pixels: Pixels
  readonly isPremultiplied: boolean
}

function foldPath(name: string): string {
  return foldName(name).replaceAll('\\', '/')
}

/** The regions of an atlas as ordinary images. A page is decoded when it is first needed, and once. */
export class AtlasImages {
  /** About the pages and regions that could not be had. */
  readonly warnings = new Set<string>()
  private readonly regions: ReadonlyMap<string, AtlasRegion>
  private readonly alike: ReadonlyMap<string, readonly AtlasRegion[]>
  private readonly pages = new Map<AtlasPage, LoadedPage | undefined>()
  private readonly finder: FileFinder
  /** Bytes of pixels, in pages and in regions. */
  private unpacked = 0

  /** Throws a `FileError` unless the text is a sound atlas. */
  constructor(private readonly file: InputFile) {
    this.regions = parseAtlas(file.name, file.bytes)
    this.alike = groupBy([...this.regions.values()], ({ name }) => foldPath(name))
    this.finder = new FileFinder(file.neighbours)
  }

  has(name: string): boolean {
    return this.region(name) !== undefined
  }

  /** Of the page that holds this region. */
  async isPremultiplied(name: string): Promise<boolean> {
    const page = this.region(name)?.page
    return page !== undefined && (page.isPremultiplied ?? (await this.load(page))?.isPremultiplied ?? false)
  }

  /** Refuses at once regions that would pass the limit together, rather than after unpacking most of them. */
  checkRoomFor(names: readonly string[]): void {
    let bytes = this.unpacked
    for (const { original, place } of names.flatMap((name) => this.region(name) ?? [])) {
      bytes += original.width * original.height * 4
      if (bytes > LIMITS.fileBytes) throw new FileError(this.file.name, OVER_LIMIT.fileBytes, place)
    }
  }

  /** A PNG with straight alpha, at the size that the image had before it was stripped. */
  async image(name: string): Promise<ImageFile | undefined> {
    const region = this.region(name)
    const page = region && (await this.load(region.page))
    if (!page) return undefined
    // Runtimes of the old form ignore the stated size.
    const stated = (region.page.isPremultiplied !== undefined && region.page.size) || page.pixels
    if (!liesWithin(region, stated)) {
      const problem = `The region "${name}" reaches beyond its page, so it was skipped. Pack the atlas again.`
      this.warnings.add(new FileError(this.file.name, problem, region.place).message)
      return undefined
    }
    this.spend(region.original.width * region.original.height * 4, region.place)
    const pixels = unpackRegion(region, page.pixels, stated)
    if (page.isPremultiplied) undoPremultiplying(pixels)
    return encodePng(pixels)
  }

  /** A region is named after an image file, so its name is matched as forgivingly as a path. */
  private region(name: string): AtlasRegion | undefined {
    const alike = this.alike.get(foldPath(name)) ?? []
    return (
      this.regions.get(name.trim()) ?? alike.find((other) => other.name.normalize() === name.normalize()) ?? alike.at(0)
    )
  }

  private async load(page: AtlasPage): Promise<LoadedPage | undefined> {
    if (this.pages.has(page)) return this.pages.get(page)
    const pixels = await this.decode(page)
    if (pixels) this.spend(pixels.data.length)
    this.pages.set(page, pixels && { pixels, isPremultiplied: page.isPremultiplied ?? looksPremultiplied(pixels) })
    return this.pages.get(page)
  }

  private async decode({ name }: AtlasPage): Promise<Pixels | undefined> {
    const found = await this.finder.find(name, IMAGE_EXTENSIONS)
    if (!found) this.warnings.add(`The page "${name}" of "${this.file.name}" was not found. Put it beside the atlas.`)
    try {
      return found && (await readPixels(found.path, found.bytes))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      this.warnings.add(`An atlas page was skipped. ${error.message}`)
      return undefined
    }
  }

  private spend(bytes: number, place?: string): void {
    this.unpacked += bytes
    if (this.unpacked > LIMITS.fileBytes) throw new FileError(this.file.name, OVER_LIMIT.fileBytes, place)
  }
}
