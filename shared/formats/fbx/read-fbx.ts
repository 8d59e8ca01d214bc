import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { stemOf } from '../../base/paths.ts'
import { listNames } from '../../base/words.ts'
import { fitBones } from '../../bind/fit-bones.ts'
import { addMeshes } from '../../rig/add-meshes.ts'
import type { Animation, Timeline } from '../../rig/animation.ts'
import { IdSource } from '../../rig/id.ts'
import { emptyRig } from '../../rig/rig.ts'
import type { Slot } from '../../rig/slot.ts'
import type { InputFile, ReadOptions, ReadResult } from '../files.ts'
import { layeredSource, memorySource } from '../find-file.ts'
import { finishedRig } from '../obj/finished-rig.ts'
import { MaterialBuilder } from '../obj/material-builder.ts'
import { NameDecoder } from '../obj/name-decoder.ts'
import { morphTimelines } from './blend-shapes.ts'
import { valueOf } from './key-fitter.ts'
import { MaterialReader } from './materials.ts'
import { buildMesh, findMeshes, visibilityOf } from './meshes.ts'
import { NodeTracks } from './node-tracks.ts'
import { readNodes, type FbxNode } from './nodes.ts'
import { parseAscii } from './parse-ascii.ts'
import { isBinaryFbx, parseBinary } from './parse-binary.ts'
import { Scene } from './scene.ts'
import { buildBones } from './skeleton.ts'
import { frameRateOf, readTakes, type Take } from './takes.ts'

/** The shares of the work that are done after parsing, after building the meshes and after fitting the keys. */
const [PARSED, BUILT, KEYED] = [0.2, 0.6, 0.9]

/** Reads a binary or an ASCII .fbx file of version 7, with its images. */
export async function readFbx(file: InputFile, { encoding, onProgress }: ReadOptions = {}): Promise<ReadResult> {
  if (file.bytes.length > LIMITS.fileBytes) throw new FileError(file.name, OVER_LIMIT.fileBytes)
  const names = new NameDecoder(file.name, encoding)
  const scene = new Scene((isBinaryFbx(file.bytes) ? parseBinary : parseAscii)(file.name, file.bytes, names))
  const { warnings } = scene
  onProgress?.(PARSED)

  const ids = new IdSource()
  const frameRate = frameRateOf(scene)
  const nodes = readNodes(scene)
  const sources = findMeshes(scene, nodes)
  const takes = readTakes(scene).map((take) => ({ take, tracks: new NodeTracks(take, nodes, frameRate) }))
  const moves = (node: FbxNode): boolean => takes.some(({ tracks }) => tracks.tracksOf(node).length > 0)
  const boneOf = buildBones(scene, nodes, sources, moves, ids)
  const bones = [...boneOf.values()]

  const [reader, materials] = [new MaterialReader(scene), new MaterialBuilder(ids, warnings)]
  const meshes = sources.flatMap((source, at) => {
    const built = buildMesh(source, { scene, ids, bones, boneOf, reader, materials })
    onProgress?.(PARSED + ((BUILT - PARSED) * (at + 1)) / sources.length)
    return built ? [{ ...source, ...built }] : []
  })
  if (bones.length + meshes.length === 0) {
    throw new FileError(file.name, 'It holds neither a mesh nor a skeleton. Select them, and export it again.')
  }
  const still = addMeshes({ ...emptyRig(stemOf(file.name), '3d'), frameRate, bones, nextId: ids.next }, meshes)

  ids.next = still.nextId
  const animations = takes.map(({ take, tracks }, at): Animation => {
    const timelines: Timeline[] = [
      ...[...boneOf].flatMap(([node, { id }]) =>
        tracks.tracksOf(node).map((track): Timeline => ({ kind: 'bone3d', bone: id, ...track })),
      ),
      ...meshes.flatMap(({ node, blendShapes, mesh }, slot) => [
        ...blendShapes.flatMap((shape, morph) => morphTimelines(take, shape, mesh.morphs[morph])),
        ...visibilityTimelines(take, node, still.slots[slot]),
      ]),
    ]
    onProgress?.(BUILT + ((KEYED - BUILT) * (at + 1)) / takes.length)
    return { id: ids.take('animation'), name: take.name, duration: take.duration, timelines, exported: true }
  })

  const sheared = nodes.filter(
    (node) => node.isApproximate || takes.some(({ tracks }) => tracks.approximated.has(node)),
  )
  if (sheared.length > 0) {
    warnings.add(
      `A bone cannot take an uneven scale from its parent as ${listNames(sheared.map(({ model }) => model.name))} ` +
        'should, so the shape there is approximate. Scale evenly to avoid it.',
    )
  }
  if (scene.all('Constraint').length > 0) warnings.add('Constraints were skipped. Bake the animation on export.')
  if (reader.unusedMaps.size > 0) warnings.add(`These kinds of map are not used: ${listNames([...reader.unusedMaps])}.`)

  const images = layeredSource(memorySource(reader.embedded), file.neighbours)
  const dressed = await materials.addTo({ ...still, animations, nextId: ids.next }, images)
  const rig = finishedRig(file.name, fitBones(finishedRig(file.name, dressed)))
  onProgress?.(1)
  return names.report({ rig, warnings: [...warnings] })
}

function visibilityTimelines(take: Take, node: FbxNode, slot: Slot): Timeline[] {
  const [source] = take.sourcesOf(node.model, 'Visibility', [visibilityOf(node)])
  const keyed =
    typeof source === 'number' ? [] : source.times.filter((time) => time > 0 && time <= Math.fround(take.duration))
  const shownAt = (time: number): string | null => (valueOf(source, time) > 0 ? slot.placeholders[0].id : null)
  const times = [0, ...keyed].filter(
    (time, at, all) => shownAt(time) !== (at === 0 ? slot.shown : shownAt(all[at - 1])),
  )
  if (times.length === 0) return []
  return [{ kind: 'attachment', slot: slot.id, times: Float32Array.from(times), placeholders: times.map(shownAt) }]
}
