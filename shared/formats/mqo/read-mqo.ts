import { minBy } from '../../base/arrays.ts'
import { FileError, UserError } from '../../base/errors.ts'
import { OVER_LIMIT } from '../../base/limits.ts'
import { baseName, extensionOf, foldName, pathParts, stemOf } from '../../base/paths.ts'
import { namesOf } from '../../rig/queries.ts'
import { isArchive, unpackArchive } from '../archive.ts'
import type { FileSource, InputFile, ReadOptions, ReadResult } from '../files.ts'
import { FileFinder, filesWithExtension, layeredSource, memorySource } from '../find-file.ts'
import { buildRig } from './build-rig.ts'
import { locateTextures } from './locate-textures.ts'
import { parseMotions, shareOfTracksFitting } from './parse-motions.ts'
import { parseMqo } from './parse-mqo.ts'
import { parseMqx, type MqxDocument } from './parse-mqx.ts'

/** The shares of the work that are done after parsing and after building the meshes. */
const [PARSED, BUILT] = [0.4, 0.9]
/** Bounds the cost of opening a model in a folder full of motions. */
const MOST_MOTIONS_TRIED = 100

/** Reads an .mqo or .mqoz file, with its side file and its images. */
export function readMqo(file: InputFile, options: ReadOptions = {}): Promise<ReadResult> {
  return readMqoWith(file, undefined, options)
}

/** `given` stands in for the side file that the model names. */
export async function readMqoWith(
  file: InputFile,
  given: MqxDocument | undefined,
  options: ReadOptions,
): Promise<ReadResult> {
  const { onProgress } = options
  const warnings: string[] = []
  const model = unpackModel(file, warnings)
  const parsing = { ...options, onProgress: (share: number) => onProgress?.(share * PARSED) }
  const document = parseMqo(model.name, model.bytes, parsing, warnings)
  const side = given ?? (await readSideFile(model, document.includedXml, warnings))
  const built = buildRig(file.name, document, side, warnings)
  onProgress?.(BUILT)
  const { rig, warnings: imageWarnings } = await locateTextures(built.rig, model.neighbours)
  const fittingMotions = await findFittingMotions(namesOf(rig.bones), file.neighbours, options)
  onProgress?.(1)
  return {
    rig,
    warnings: [...warnings, ...(side?.warnings ?? []), ...imageWarnings],
    ...(document.guessedEncoding !== undefined && { guessedEncoding: document.guessedEncoding }),
    sphericalMeshes: built.sphericalMeshes,
    fittingMotions,
  }
}

/** The text of the model. The content decides whether it is packed, since files get renamed. */
export function unpackModel(file: InputFile, warnings: string[]): InputFile {
  if (!isArchive(file.bytes)) return file
  const files = unpackArchive(file.name, file.bytes)
  // macOS adds a "._" twin to each file that it packs.
  const models = [...files].filter(([path]) => extensionOf(path) === 'mqo' && !baseName(path).startsWith('._'))
  const chosen = minBy(models, ([path]) => (foldName(stemOf(path)) === foldName(stemOf(file.name)) ? 0 : 1))
  if (!chosen) throw new FileError(file.name, 'The archive holds no .mqo file. Save the model again from Metasequoia.')
  const [path, bytes] = chosen
  if (models.length > 1) warnings.push(`The archive holds ${models.length} models, of which "${path}" was opened.`)
  const folder = path.slice(0, path.length - baseName(path).length)
  const beside = [...files].flatMap(([other, content]) =>
    other.startsWith(folder) ? [[other.slice(folder.length), content] as const] : [],
  )
  const neighbours = layeredSource(memorySource(new Map([...files, ...beside])), file.neighbours)
  return { name: `${file.name}/${pathParts(path).join('/')}`, bytes, neighbours }
}

/** A model that was renamed with its side file still names the old one, so its own stem is the second choice. */
async function readSideFile(
  model: InputFile,
  included: string | undefined,
  warnings: string[],
): Promise<MqxDocument | undefined> {
  if (included === undefined) return undefined
  const finder = new FileFinder(model.neighbours)
  const file = (await finder.find(included)) ?? (await finder.find(`${stemOf(model.name)}.mqx`))
  if (!file) {
    warnings.push(`The side file "${included}" was not found. If it holds bones or morphs, put it beside the model.`)
    return undefined
  }
  try {
    return parseMqx(file.path, file.bytes)
  } catch (error) {
    if (!(error instanceof FileError) || Object.values(OVER_LIMIT).includes(error.problem)) throw error
    warnings.push(`The side file was skipped, with any bones and morphs in it. ${error.message}`)
    return undefined
  }
}

/** The .mkm files beside the model in which at least half the tracks name a bone. */
async function findFittingMotions(boneNames: string[], folder: FileSource, options: ReadOptions): Promise<string[]> {
  if (boneNames.length === 0) return []
  const names = new Set(boneNames.map(foldName))
  const fitting: string[] = []
  for (const name of (await filesWithExtension(folder, 'mkm')).slice(0, MOST_MOTIONS_TRIED)) {
    try {
      const bytes = await folder.read(name)
      const motions = bytes && parseMotions(name, bytes, options.encoding)
      if (motions && shareOfTracksFitting(motions, (bone) => names.has(foldName(bone))) >= 0.5) fitting.push(name)
    } catch (error) {
      // Nobody asked for this file yet, so its faults are not worth a warning.
      if (!(error instanceof UserError)) throw error
    }
  }
  return fitting
}
