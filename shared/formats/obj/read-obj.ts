import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { foldName, joinPath, pathParts, stemOf } from '../../base/paths.ts'
import { count, listNames } from '../../base/words.ts'
import { countFaces } from '../../geometry/polygon-mesh.ts'
import { buildSurface } from '../../geometry/surface.ts'
import { addMeshes, type NewMesh } from '../../rig/add-meshes.ts'
import { IdSource } from '../../rig/id.ts'
import { emptyRig } from '../../rig/rig.ts'
import type { InputFile, ReadOptions, ReadResult } from '../files.ts'
import { FileFinder, type FoundFile } from '../find-file.ts'
import { finishedRig } from './finished-rig.ts'
import { MaterialBuilder } from './material-builder.ts'
import { plainSketch, withImageUvs, type MaterialSketch } from './material-sketch.ts'
import { NameDecoder } from './name-decoder.ts'
import { ObjScanner } from './obj-scanner.ts'
import { parseMtl, type MtlMaterial } from './parse-mtl.ts'
import { parseObj, type ObjDocument } from './parse-obj.ts'
import { USUAL_SMOOTHING } from './smoothing-groups.ts'
import { splitMeshes } from './split-meshes.ts'

/** The shares of the work that are done after parsing and after building the meshes. */
const [PARSED, BUILT] = [0.4, 0.9]
/** Bounds the search for libraries. */
const MOST_LIBRARIES = 100

/** Reads a Wavefront .obj file, with its material libraries and their images. The meshes are unbound. */
export async function readObj(file: InputFile, { encoding, onProgress }: ReadOptions = {}): Promise<ReadResult> {
  if (file.bytes.length > LIMITS.fileBytes) throw new FileError(file.name, OVER_LIMIT.fileBytes)
  const names = new NameDecoder(file.name, encoding)
  const parseWarnings: string[] = []
  const scanner = new ObjScanner(file.name, file.bytes, names)
  const document = parseObj(scanner, parseWarnings, (share) => onProgress?.(share * PARSED))
  const warnings = new Set(parseWarnings)
  const sketches = await readMaterials(file, document, names, warnings)

  const ids = new IdSource()
  const materials = new MaterialBuilder(ids, warnings)
  const meshes: NewMesh[] = []
  let [vertexCount, cornerCount, lineCount] = [0, 0, 0]
  for (const { name, mesh } of splitMeshes(document, warnings)) {
    vertexCount += mesh.positions.length / 3
    if (vertexCount > LIMITS.vertices) throw new FileError(file.name, OVER_LIMIT.vertices)
    lineCount += countFaces(mesh, (corners) => corners < 3)
    const built = buildSurface(withImageUvs(mesh, sketches), USUAL_SMOOTHING)
    onProgress?.(PARSED + ((BUILT - PARSED) * (cornerCount += mesh.corners.length)) / (document.cornerCount || 1))
    if (built.surface.triangles.length === 0) continue
    meshes.push({
      mesh: {
        kind: 'mesh',
        id: ids.take('mesh'),
        name: name || stemOf(file.name),
        exported: true,
        surface: built.surface,
        binding: null,
        morphs: [],
        parts: materials.partsOf(built, sketches),
        sprite: null,
        outlineCount: 0,
      },
      bone: null,
      shown: true,
    })
  }
  if (meshes.length === 0) throw scanner.error('None of its faces has three different corners. Export it again.')
  if (lineCount > 0) warnings.add(`Skipped ${count(lineCount, 'face')} with fewer than three corners.`)

  const bare = addMeshes({ ...emptyRig(stemOf(file.name), '3d'), nextId: ids.next }, meshes)
  const rig = finishedRig(file.name, await materials.addTo(bare, file.neighbours))
  onProgress?.(1)
  return names.report({ rig, warnings: [...warnings] })
}

/** In the order of `document.materials`. One that no library defines keeps its name, with a plain look. */
async function readMaterials(
  file: InputFile,
  document: ObjDocument,
  names: NameDecoder,
  warnings: Set<string>,
): Promise<MaterialSketch[]> {
  if (document.materials.size === 0) return []
  const defined = new Map<string, MtlMaterial>()
  const folded = new Map<string, MtlMaterial>()
  const warningCount = warnings.size
  for (const { path, bytes } of await findLibraries(file, document, warnings)) {
    try {
      for (const parsed of parseMtl(new ObjScanner(path, bytes, names))) {
        const material = { ...parsed, sketch: besideLibrary(parsed.sketch, path) }
        if (!defined.has(material.sketch.name)) defined.set(material.sketch.name, material)
        folded.set(foldName(material.sketch.name), material)
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error
      warnings.add(`A material library was skipped. ${error.message}`)
    }
  }

  const wanted = [...document.materials.keys()]
  const found = wanted.map((name) => defined.get(name) ?? folded.get(foldName(name)))
  const lacking = wanted.filter((_, at) => !found[at])
  if (lacking.length > 0 && warnings.size === warningCount) {
    warnings.add(`No material library defines ${listNames(lacking)}. They were given a plain look.`)
  }
  const unused = new Set(found.flatMap((material) => material?.unusedMaps ?? []))
  if (unused.size > 0) warnings.add(`These kinds of map are not used: ${listNames([...unused])}.`)
  return found.map((material, at) => material?.sketch ?? plainSketch(wanted[at]))
}

/** Spaces separate libraries by the rules, but more often lie within one name. A renamed model's is the last resort. */
async function findLibraries(file: InputFile, document: ObjDocument, warnings: Set<string>): Promise<FoundFile[]> {
  const finder = new FileFinder(file.neighbours)
  const found: FoundFile[] = []
  const missing: string[] = []
  for (const line of [...document.libraries].slice(0, MOST_LIBRARIES)) {
    const whole = await finder.find(line)
    if (whole) found.push(whole)
    const paths = whole ? [] : line.split(line.includes('"') ? '"' : /(?<=\.mtl)\s+/i).map((path) => path.trim())
    for (const path of paths.filter(Boolean).slice(0, MOST_LIBRARIES)) {
      const library = await finder.find(path)
      if (library) found.push(library)
      else missing.push(path)
    }
  }
  const namesake = found.length === 0 ? await finder.find(`${stemOf(file.name)}.mtl`) : undefined
  if (namesake) return [namesake]
  for (const path of missing) warnings.add(`The material library "${path}" was not found. Put it beside the model.`)
  return found
}

/** A library in a folder of its own names its images from there. */
function besideLibrary(sketch: MaterialSketch, library: string): MaterialSketch {
  const folder = pathParts(library).slice(0, -1).join('/')
  const maps = Object.entries(sketch.maps).map(([role, map]) => {
    const isAbsolute = /^([\\/]|[a-z]:)/i.test(map.path)
    return [role, isAbsolute ? map : { ...map, path: joinPath(folder, map.path) }] as const
  })
  return { ...sketch, maps: Object.fromEntries(maps) }
}
