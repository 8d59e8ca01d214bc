import { groupBy } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { stemOf } from '../../base/paths.ts'
import { fitBones } from '../../bind/fit-bones.ts'
import { addMeshes } from '../../rig/add-meshes.ts'
import { checkedRig } from '../../rig/integrity.ts'
import { IntegrityError } from '../../rig/place.ts'
import { emptyRig, type Rig } from '../../rig/rig.ts'
import type { InputFile, ReadOptions, ReadResult } from '../files.ts'
import { Accessors } from './read/accessors.ts'
import { readAnimations } from './read/animations.ts'
import { readBufferViews } from './read/buffer-views.ts'
import { ADVICE, openContainer } from './read/container.ts'
import { DracoDecoder } from './read/draco.ts'
import { checkExtensions } from './read/extensions.ts'
import { fitFrameRate } from './read/frame-rate.ts'
import { checkMeshCounts } from './read/instances.ts'
import type { GltfJson } from './read/json.ts'
import { Materials } from './read/materials.ts'
import { readMeshes } from './read/meshes.ts'
import { readNodeTree } from './read/node-tree.ts'
import { Reading } from './read/reading.ts'
import { readSkeleton } from './read/skeleton.ts'
import { Textures } from './read/textures.ts'

/** Reads a .glb or a .gltf of version 2. */
export async function readGltf(file: InputFile, { onProgress }: ReadOptions = {}): Promise<ReadResult> {
  const { json, binary, isUtf8 } = openContainer(file.name, file.bytes)
  const reading = new Reading(file.name, withNodes(file.name, json))
  if (!isUtf8) reading.warn('The file is not in UTF-8, as glTF should be, so check the names in it.')
  checkExtensions(reading)
  const tree = readNodeTree(reading)
  checkMeshCounts(reading, tree.inScene)
  const skeleton = readSkeleton(reading, tree)

  const accessors = new Accessors(reading, await readBufferViews(reading, binary, file.neighbours))
  const materials = new Materials(reading, new Textures(reading, accessors, file.neighbours))
  const sources = {
    reading,
    accessors,
    draco: new DracoDecoder(reading, accessors),
    uvSetOf: materials.uvSetOf.bind(materials),
  }
  const meshes = await readMeshes(sources, materials, skeleton, tree.inScene, (share) =>
    onProgress?.(0.1 + 0.6 * share),
  )
  const byNode = [...groupBy(meshes, ({ node }) => node)].map(
    ([node, list]) => [node, list.map(({ mesh }) => mesh)] as const,
  )
  const animations = readAnimations(reading, accessors, skeleton, new Map(byNode))
  onProgress?.(0.9)

  const rig: Rig = {
    ...emptyRig(stemOf(file.name), '3d'),
    ...materials.finish(),
    bones: skeleton.bones,
    animations,
    frameRate: fitFrameRate(animations),
    nextId: reading.ids.next,
  }
  const finished = checked(file.name, fitBones(addMeshes(rig, meshes)))
  onProgress?.(1)
  return { rig: finished, warnings: reading.warnings }
}

/** A file may be a library of meshes that no node shows. */
function withNodes(fileName: string, json: GltfJson): GltfJson {
  if (json.nodes.length > 0) return json
  if (json.meshes.length === 0)
    throw new FileError(fileName, 'It holds no nodes and no meshes. Export it again with the model selected.')
  return { ...json, nodes: json.meshes.map(({ name }, mesh) => ({ name, mesh, children: [] })) }
}

/** Numbers that are each in range can still overflow together. */
function checked(fileName: string, rig: Rig): Rig {
  try {
    return checkedRig(rig)
  } catch (error) {
    if (!(error instanceof IntegrityError)) throw error
    throw new FileError(fileName, `Its values are too large to use: ${error.message} ${ADVICE}`)
  }
}
