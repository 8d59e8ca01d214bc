import { FileError, UserError } from '../../base/errors.ts'
import { baseName, extensionOf, foldName, stemOf } from '../../base/paths.ts'
import { IdSource } from '../../rig/id.ts'
import type { FileSource, InputFile, ReadOptions, ReadResult } from '../files.ts'
import { FileFinder, filesWithExtension } from '../find-file.ts'
import { Expander } from './expand.ts'
import { parseMotions, shareOfTracksFitting, type MotionFile } from './parse-motions.ts'
import { parseMqo } from './parse-mqo.ts'
import { parseMqx } from './parse-mqx.ts'
import { readMotions } from './read-motions.ts'
import { readMqo, readMqoWith, unpackModel } from './read-mqo.ts'
import { assignRoles } from './roles.ts'
import { sketchMikotoBones, Skeleton } from './skeleton.ts'

const MODEL_EXTENSIONS = ['mqo', 'mqoz']
/** Bounds the cost of opening a motion in a folder full of models. */
const MOST_MODELS_TRIED = 50

/** Opens an .mkm motion, an .mks scene or an .mqx side file together with the model that it belongs to. */
export async function readMqoCompanion(file: InputFile, options: ReadOptions = {}): Promise<ReadResult> {
  const ownModel = `${stemOf(file.name)}.mqo`
  if (extensionOf(file.name) === 'mqx') {
    const side = parseMqx(file.name, file.bytes)
    const named = side.includedBy ? [side.includedBy] : []
    const model = (await findModels(file.neighbours, [...named, ownModel])).at(0)
    if (!model) throw noModel(file, named.at(0))
    return readMqoWith(model, side, options)
  }

  const parsed = parseMotions(file.name, file.bytes, options.encoding)
  const named = [
    ...new Set([...parsed.imports, ...parsed.motions.flatMap(({ inner }) => inner.map(({ name }) => name))]),
  ]
  const preferred = await findModels(file.neighbours, [...named.slice(0, MOST_MODELS_TRIED), ownModel])
  const model =
    preferred.find((candidate) => fitOf(candidate, parsed, options) > 0) ??
    (await findBestFit(file.neighbours, parsed, options)) ??
    preferred.at(0)
  if (!model) throw noModel(file, named.at(0))

  const opened = await readMqo(model, options)
  const isBareScene = parsed.motions.length === 0 && parsed.imports.length > 0
  const { rig, warnings } = isBareScene ? { rig: opened.rig, warnings: [] } : readMotions(opened.rig, file, options)
  const others = parsed.imports.length > 1 ? [`Of the scene's models, only "${model.name}" was opened.`] : []
  return {
    ...opened,
    rig,
    warnings: [...opened.warnings, ...warnings, ...others],
    fittingMotions: opened.fittingMotions?.filter((name) => name !== baseName(file.name)),
  }
}

function noModel(file: InputFile, wanted: string | undefined): FileError {
  const model = wanted === undefined ? 'no model that it fits' : `not its model, "${baseName(wanted)}"`
  return new FileError(
    file.name,
    `It holds no mesh, and its folder has ${model}. Put the .mqo file beside it, or open both together.`,
  )
}

async function findModels(neighbours: FileSource, paths: readonly string[]): Promise<InputFile[]> {
  const finder = new FileFinder(neighbours)
  const models: InputFile[] = []
  for (const path of paths) {
    const found = await finder.find(path, MODEL_EXTENSIONS)
    if (found && MODEL_EXTENSIONS.includes(extensionOf(found.path))) {
      models.push({ name: baseName(found.path), bytes: found.bytes, neighbours })
    }
  }
  return models
}

/** For a motion that names no model, or one that was renamed. At least half its tracks must fit. */
async function findBestFit(
  folder: FileSource,
  motions: MotionFile,
  options: ReadOptions,
): Promise<InputFile | undefined> {
  let best: { model: InputFile; fit: number } | undefined
  for (const name of (await filesWithExtension(folder, ...MODEL_EXTENSIONS)).slice(0, MOST_MODELS_TRIED)) {
    const bytes = await folder.read(name)
    if (!bytes) continue
    const model = { name, bytes, neighbours: folder }
    const fit = fitOf(model, motions, options)
    if (fit === 1) return model
    if (fit >= 0.5 && fit > (best?.fit ?? 0)) best = { model, fit }
  }
  return best?.model
}

/** Builds only the skeleton. A model that cannot be read fits nothing. */
function fitOf(model: InputFile, motions: MotionFile, { encoding }: ReadOptions): number {
  try {
    const { name, bytes } = unpackModel(model, [])
    const { objects, materials } = parseMqo(name, bytes, { encoding }, [])
    const sketches = sketchMikotoBones(name, assignRoles(objects, []).skeletons, materials, new Expander(name, []), [])
    const names = new Set(new Skeleton(sketches, new IdSource()).bones.map((bone) => foldName(bone.name)))
    return shareOfTracksFitting(motions, (bone) => names.has(foldName(bone)))
  } catch (error) {
    if (error instanceof UserError) return 0
    throw error
  }
}
