import { FileError } from '../../base/errors.ts'
import { foldName } from '../../base/paths.ts'
import type { Rig } from '../../rig/rig.ts'
import { parseAtlas } from '../atlas/parse-atlas.ts'
import type { InputFile, ReadOptions as CommonOptions, ReadResult } from '../files.ts'
import { checkTextLength, decodeGuessing, decoderFor, guessEncoding, markedEncoding } from '../text.ts'
import { buildRig } from './build-rig.ts'
import { filesLike, spineExtension, spineStem } from './file-names.ts'
import { locateSpineArt, missingArt } from './locate-art.ts'
import { warnOfOldBehaviour } from './old-behaviour.ts'
import { parseSkeletonBinary, versionOffset } from './parse-binary.ts'
import { findSkeletonJson, parseSkeletonJson } from './parse-json.ts'

/** The share of the work that is done when only the art is left. */
const BUILT = 0.3
/** Bounds the cost of opening an atlas in a folder full of other files. */
const MOST_SKELETONS_TRIED = 20

type ReadOptions = CommonOptions & { readonly skeletonKey?: string }

interface Skeleton {
  /** Without art. */
  readonly rig: Rig
  /** Its key, in a file of several. Until the art is found the rig is named after the file, as the atlas is. */
  readonly name: string
  readonly imagesPath: string | null
  readonly warnings: readonly string[]
}

/** Reads a skeleton, in JSON or binary, with its art. Given an atlas, it opens the skeleton beside it. */
export async function readSpine(file: InputFile, options: ReadOptions = {}): Promise<ReadResult> {
  const { atlas, onProgress } = options
  const isAtlas = spineExtension(file.name) === 'atlas'
  const { rig, name, imagesPath, warnings } = isAtlas
    ? await findSkeleton(file, options)
    : readSkeleton(file.name, file.bytes, options)
  onProgress?.(BUILT)
  const art = await locateSpineArt(rig, file.neighbours, {
    atlas: atlas ?? (isAtlas ? file : undefined),
    imagesPath,
    onProgress: (share) => onProgress?.(BUILT + share * (1 - BUILT)),
  })
  onProgress?.(1)
  return { rig: { ...art.rig, name }, warnings: [...warnings, ...art.warnings] }
}

function readSkeleton(name: string, bytes: Uint8Array, { encoding, skeletonKey }: ReadOptions): Skeleton {
  const warnings: string[] = []
  const json = isJson(name, bytes)
    ? findSkeletonJson(name, decodeJson(name, bytes, encoding, warnings), skeletonKey, warnings)
    : undefined
  if (!json && skeletonKey !== undefined)
    throw new FileError(name, `A binary file holds one skeleton. Open it without the key "${skeletonKey}".`)
  const data = json ? parseSkeletonJson(json, warnings) : parseSkeletonBinary(name, bytes, warnings)
  const rig = buildRig(name, spineStem(name), data, warnings)
  return {
    rig,
    name: json?.key || rig.name,
    imagesPath: data.imagesPath,
    warnings: [...warnings, ...warnOfOldBehaviour(rig, data.version)],
  }
}

/** The content comes first, since Spine lets its user choose the extension. */
function isJson(name: string, bytes: Uint8Array): boolean {
  if (versionOffset(bytes) !== undefined) return false
  return spineExtension(name) === 'json' || /^\s*\{\s*"/.test(decodeGuessing(bytes.subarray(0, 64)))
}

/** Spine writes UTF-8, but a text editor may have saved the file otherwise. */
function decodeJson(name: string, bytes: Uint8Array, chosen: string | undefined, warnings: string[]): string {
  checkTextLength(name, bytes)
  const stated = markedEncoding(bytes) ?? chosen
  const encoding = stated ?? guessEncoding([bytes])
  if (stated === undefined && encoding !== 'utf-8') {
    warnings.push(`The file is not UTF-8, so it was read as ${encoding}. If names look wrong, save it as UTF-8.`)
  }
  return decoderFor(name, encoding).decode(bytes)
}

/** The skeleton that uses the most of the atlas's regions. Of equals, the one named most like it, binary first. */
async function findSkeleton(atlas: InputFile, options: ReadOptions): Promise<Skeleton> {
  const regions = parseAtlas(atlas.name, atlas.bytes)
  const stem = spineStem(atlas.name)
  let best: { skeleton: Skeleton; name: string; used: number } | undefined
  let fault: FileError | undefined
  const others = new Set<string>()
  for (const name of (await filesLike(atlas.neighbours, stem, ['skel', 'json'])).slice(0, MOST_SKELETONS_TRIED)) {
    const bytes = await atlas.neighbours.read(name)
    if (!bytes || others.has(spineStem(name))) continue
    const isNamesake = foldName(spineStem(name)) === foldName(stem)
    try {
      const skeleton = readSkeleton(name, bytes, options)
      if (isNamesake) return skeleton
      const used = missingArt(skeleton.rig).filter((image) => regions.has(image)).length
      if (used > 0) others.add(spineStem(name))
      if (used > (best?.used ?? 0)) best = { skeleton, name, used }
    } catch (error) {
      if (!(error instanceof FileError)) throw error
      if (isNamesake) fault ??= error
    }
  }
  if (!best) {
    throw (
      fault ??
      new FileError(atlas.name, 'An atlas holds only images. Put the .json or .skel file that uses them beside it.')
    )
  }
  const { skeleton, name } = best
  const choice = others.size > 1 ? [`${others.size} skeletons use this atlas, of which "${name}" was opened.`] : []
  return { ...skeleton, warnings: [...choice, ...skeleton.warnings] }
}
