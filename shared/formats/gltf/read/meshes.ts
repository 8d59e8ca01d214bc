import { sameNumbers } from '../../../base/arrays.ts'
import { determinant, IDENTITY, multiplyMatrices, type Mat4 } from '../../../math/mat4.ts'
import type { NewMesh } from '../../../rig/add-meshes.ts'
import type { MeshPart, Morph } from '../../../rig/attachment.ts'
import { readInstances } from './instances.ts'
import type { Materials } from './materials.ts'
import { moveShape, reverseWinding } from './move-shape.ts'
import { nodeName } from './node-tree.ts'
import { readPrimitives, type PrimitiveSources } from './primitives.ts'
import { uniqueNames, type Reading } from './reading.ts'
import { buildShape, type Shape } from './shape.ts'
import type { Skeleton } from './skeleton.ts'
import { importedBinding, readSkin, type Skin } from './skins.ts'

export interface NodeMesh extends NewMesh {
  readonly node: number
}

interface Built {
  readonly shape: Shape
  readonly parts: readonly MeshPart[]
}

/** A mesh for each node that shows one. Nodes that show the same mesh in the same way share its arrays. */
export async function readMeshes(
  sources: PrimitiveSources,
  materials: Materials,
  skeleton: Skeleton,
  inScene: ReadonlySet<number>,
  onProgress: (share: number) => void,
): Promise<NodeMesh[]> {
  const { reading, accessors } = sources
  const skins = new Map<number, Skin | null>()
  const built = new Map<string, Built | undefined>()

  function skinOf(index: number | undefined, mesh: number, name: string): Skin | null {
    if (index === undefined) return null
    if (!skins.has(index)) skins.set(index, readSkin(reading, accessors, skeleton, index))
    const hasWeights = reading.json.meshes[mesh].primitives.some(({ attributes }) => 'WEIGHTS_0' in attributes)
    if (!hasWeights) reading.warn('The skins of % have no weights to go with them, and were left out.', name)
    return (hasWeights && skins.get(index)) || null
  }

  async function build(mesh: number, skin: Skin | null, name: string): Promise<Built | undefined> {
    const primitives = await readPrimitives(sources, mesh, name, skin !== null)
    if (primitives.length === 0) return undefined
    const parts: MeshPart[] = []
    for (const { material, block, triangles } of primitives) {
      parts.push({
        material: await materials.use(material, block.colors !== undefined),
        triangleCount: triangles.length / 3,
      })
    }
    return {
      shape: buildShape(reading, primitives, skin?.boneOfJoint ?? null, { name, place: `meshes[${mesh}]` }),
      parts,
    }
  }

  const meshes: NodeMesh[] = []
  let done = 0
  for (const [node, { bone, offset, world, visible }] of skeleton.placed) {
    onProgress(done++ / skeleton.placed.size)
    const json = reading.json.nodes[node]
    if (json.mesh === undefined || !inScene.has(node)) continue
    const name = nodeName(reading, node)
    const skin = skinOf(json.skin, json.mesh, name)
    const key = `${json.mesh} ${json.skin ?? ''}`
    if (!built.has(key)) built.set(key, await build(json.mesh, skin, name))
    const { shape, parts } = built.get(key) ?? {}
    if (!shape || !parts) continue

    // The joints alone place a skinned mesh. Its node only says which way round its triangles run.
    const copies = skin
      ? [skin.mirrors && determinant(world) < 0 ? reverseWinding(shape) : shape]
      : readInstances(reading, accessors, node).map((instance) =>
          copyOf(reading, node, shape, multiplyMatrices(offset, instance)),
        )
    for (const { surface, targets, weights } of copies) {
      const id = reading.ids.take('mesh')
      const binding = skin && weights && importedBinding(skin, weights)
      const morphs = readMorphs(reading, node, json.mesh, targets)
      const mesh = {
        kind: 'mesh',
        id,
        name,
        exported: true,
        surface,
        binding,
        morphs,
        parts,
        sprite: null,
        outlineCount: 0,
      } as const
      meshes.push({ node, mesh, bone: skin ? null : bone, shown: visible })
    }
  }
  const names = uniqueNames(meshes.map(({ mesh }) => mesh.name))
  return meshes.map((item, at) => ({ ...item, mesh: { ...item.mesh, name: names[at] } }))
}

function copyOf(reading: Reading, node: number, shape: Shape, matrix: Mat4): Shape {
  const { wedgeVertices, triangles } = shape.surface
  const bytes = wedgeVertices.length * 24 * (1 + shape.targets.length) + triangles.byteLength
  if (!sameNumbers(matrix, IDENTITY)) reading.spend(bytes, `nodes[${node}]`)
  return moveShape(shape, matrix)
}

function readMorphs(reading: Reading, node: number, mesh: number, targets: Shape['targets']): Morph[] {
  const { extras, primitives, weights } = reading.json.meshes[mesh]
  const given = [extras, primitives[0].extras].find((other) => other?.targetNames.length)?.targetNames
  const names = uniqueNames(targets.map((_, at) => given?.at(at) || `morph ${at}`))
  const setup = reading.numbers(
    reading.json.nodes[node].weights ?? weights,
    targets.map(() => 0),
    nodeName(reading, node),
  )
  return targets.map((target, at) => ({ id: reading.ids.take('morph'), name: names[at], ...target, weight: setup[at] }))
}
