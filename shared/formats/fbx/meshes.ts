import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { countVertices } from '../../base/words.ts'
import { createBinding } from '../../bind/create-binding.ts'
import { buildSurface } from '../../geometry/surface.ts'
import { IDENTITY, multiplyMatrices } from '../../math/mat4.ts'
import type { NewMesh } from '../../rig/add-meshes.ts'
import { DEFAULT_RECIPE, type Binding } from '../../rig/binding.ts'
import type { Bone } from '../../rig/bone.ts'
import type { IdSource } from '../../rig/id.ts'
import type { MaterialBuilder } from '../obj/material-builder.ts'
import { withImageUvs } from '../obj/material-sketch.ts'
import { USUAL_SMOOTHING } from '../obj/smoothing-groups.ts'
import { buildMorph, findBlendShapes, type BlendShape } from './blend-shapes.ts'
import { readGeometry } from './geometry.ts'
import type { MaterialReader } from './materials.ts'
import { geometricMatrix, matrixOf, type FbxNode } from './nodes.ts'
import { arrayIn } from './records.ts'
import { membersOf, type FbxObject, type Scene } from './scene.ts'
import { bindPoseOf, findSkin, readWeights, type FbxSkin } from './skin.ts'

/** A morph holds an offset for each vertex and one for its normal. */
const MORPH_BYTES_PER_VERTEX = 24
/** What a corner costs while its surface is built. */
const BYTES_PER_CORNER = 32

/** A node that shows a mesh. Several may show the same geometry, and each gets a copy. */
export interface MeshSource {
  readonly node: FbxNode
  readonly geometry: FbxObject
  readonly vertexCount: number
  readonly skin: FbxSkin | undefined
  readonly blendShapes: readonly BlendShape[]
}

export interface MeshContext {
  readonly scene: Scene
  readonly ids: IdSource
  readonly bones: readonly Bone[]
  readonly boneOf: ReadonlyMap<FbxNode | undefined, Bone>
  readonly reader: MaterialReader
  readonly materials: MaterialBuilder
}

/** Checks the limits against the stated counts, before any of the meshes is unpacked. */
export function findMeshes(scene: Scene, nodes: readonly FbxNode[]): MeshSource[] {
  const nodeOf = new Map(nodes.map((node) => [node.model, node]))
  let [vertices, bytes] = [0, 0]
  return nodes.flatMap((node): MeshSource[] => {
    const geometries = membersOf(node.model, 'Geometry')
    const geometry = geometries.find(({ subkind }) => subkind === 'Mesh')
    if (geometries.some(({ subkind }) => /Surface|^Nurbs$|Patch/.test(subkind))) {
      scene.warnings.add('NURBS and patch surfaces were skipped. Convert them to polygons before export.')
    }
    if (!geometry) return []
    const vertexCount = Math.floor(arrayIn(geometry.record, 'Vertices').length / 3)
    if ((vertices += vertexCount) > LIMITS.vertices) throw scene.error(geometry, OVER_LIMIT.vertices)
    const blendShapes = findBlendShapes(geometry)
    bytes += blendShapes.length * vertexCount * MORPH_BYTES_PER_VERTEX
    bytes += arrayIn(geometry.record, 'PolygonVertexIndex').length * BYTES_PER_CORNER
    if (bytes > LIMITS.fileBytes) {
      throw scene.error(geometry, 'Its faces and shapes need more than the limit of 1 GiB. Reduce or split the model.')
    }
    return [{ node, geometry, vertexCount, skin: findSkin(scene, geometry, nodeOf), blendShapes }]
  })
}

/** A skinned mesh is moved to where it stood when it was bound, and any other into the space of its nearest bone. */
export function buildMesh(source: MeshSource, context: MeshContext): NewMesh | undefined {
  const { node, geometry, vertexCount, skin, blendShapes } = source
  const { scene, ids, boneOf } = context
  const name = node.model.name || geometry.name || 'mesh'
  const bindPose = skin && bindPoseOf(scene, node, skin)
  const placement = bindPose?.meshToWorld ?? (boneOf.has(node) ? IDENTITY : matrixOf(node.setup))
  const matrix = multiplyMatrices(placement, geometricMatrix(node))
  const sketches = context.reader.materialsOf(node.model)
  const uvSet = sketches.find((sketch) => sketch.uvSet !== '')?.uvSet ?? ''
  const polygons = readGeometry(scene, geometry, { matrix, materialCount: sketches.length, uvSet })
  const built = buildSurface(withImageUvs(polygons, sketches), USUAL_SMOOTHING)
  const { surface } = built
  if (surface.triangles.length === 0) {
    scene.warnings.add(`The mesh "${name}" has no faces, and was skipped.`)
    return undefined
  }

  let binding: Binding | null = null
  if (skin && bindPose) {
    const bound = [...bindPose.inverseBinds].map(([link, inverseBind]) => ({
      bone: boneOf.get(link)?.id ?? '',
      inverseBind,
    }))
    const weights = readWeights(scene, skin, [...bindPose.inverseBinds.keys()], vertexCount, built.sourceVertices)
    const recipe = { ...DEFAULT_RECIPE, base: { kind: 'imported', weights }, uncovered: 'still' } as const
    const skinning = skin.isDualQuaternion ? 'dualQuaternion' : 'linear'
    binding = { ...createBinding(context.bones, surface.positions, bound, recipe), skinning }
    const { length } = binding.coverage.uncovered
    if (length > 0) scene.warnings.add(`No bone moves ${countVertices(length)} of "${name}".`)
  }
  return {
    mesh: {
      kind: 'mesh',
      id: ids.take('mesh'),
      name,
      exported: true,
      surface,
      binding,
      morphs: blendShapes.map((shape) => buildMorph(scene, shape, { matrix, vertexCount, built }, ids)),
      parts: context.materials.partsOf(built, sketches),
      sprite: null,
      outlineCount: 0,
    },
    bone: binding ? null : ((boneOf.get(node) ?? boneOf.get(node.parent))?.id ?? null),
    shown: visibilityOf(node) > 0,
  }
}

export function visibilityOf({ model }: FbxNode): number {
  return model.properties.number('Visibility') ?? 1
}
