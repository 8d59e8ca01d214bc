import { groupBy } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { stemOf } from '../../base/paths.ts'
import { listNames } from '../../base/words.ts'
import { boundBonesOf, createBinding } from '../../bind/create-binding.ts'
import { buildSurface } from '../../geometry/surface.ts'
import { createPoser } from '../../pose/poser.ts'
import { addMeshes, type NewMesh } from '../../rig/add-meshes.ts'
import { DEFAULT_RECIPE, type RecipeBase } from '../../rig/binding.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { emptyRig, type Rig } from '../../rig/rig.ts'
import { buildAnchors } from './anchors.ts'
import type { MqoDocument, MqoObject } from './document.ts'
import { Expander } from './expand.ts'
import { MaterialLibrary } from './materials.ts'
import { buildMorphs, findMorphTargets } from './morphs.ts'
import { sketchMqxBones } from './mqx-bones.ts'
import { MqxWeights } from './mqx-weights.ts'
import { FRAME_RATE } from './parse-motions.ts'
import type { MqxDocument } from './parse-mqx.ts'
import { baseFromNearestBone, baseFromSuffix } from './rigid-parts.ts'
import { assignRoles } from './roles.ts'
import { sketchMikotoBones, Skeleton } from './skeleton.ts'

/** In degrees; Metasequoia's default. */
const USUAL_SMOOTHING = 59.5
/** A morph holds an offset for each vertex and one for its normal. */
const MORPH_BYTES_PER_VERTEX = 24

/** Gives the objects their meaning. The materials' images are left for `fillTextures`. */
export function buildRig(
  fileName: string,
  { objects, materials }: MqoDocument,
  side: MqxDocument | undefined,
  warnings: string[],
): { rig: Rig; sphericalMeshes: Id[] } {
  const ids = new IdSource()
  const expander = new Expander(fileName, warnings)
  const allRoles = assignRoles(objects, warnings)
  const targets = findMorphTargets(objects, allRoles, side?.morphs ?? [], warnings)
  const targetObjects = new Set(targets.map(({ object }) => object))
  const roles = { ...allRoles, meshes: allRoles.meshes.filter(({ object }) => !targetObjects.has(object)) }

  const mikotoBones = sketchMikotoBones(fileName, roles.skeletons, materials, expander, warnings)
  const sideBones = side?.bones ?? []
  if (mikotoBones.length + sideBones.length > LIMITS.bones) throw new FileError(fileName, OVER_LIMIT.bones)
  const skeleton = new Skeleton([...mikotoBones, ...sketchMqxBones(sideBones, mikotoBones.length, warnings)], ids)
  const { bones } = skeleton
  const rig: Rig = { ...emptyRig(stemOf(fileName), '3d'), frameRate: FRAME_RATE, bones }
  const boneIds = bones.map(({ id }) => id)
  const boundBones = boundBonesOf(createPoser(rig), boneIds)

  const anchorsOf = buildAnchors(roles, { skeleton, materials, expander, ids, warnings })
  const sideWeights = new MqxWeights(sideBones, skeleton.placed.slice(mikotoBones.length), objects, warnings)
  const targetsOf = groupBy(targets, ({ base }) => base)
  const library = new MaterialLibrary(materials, ids, warnings)
  const expansions = expander.expandAll(roles.meshes.map(({ object }) => object))
  const sphericalMeshes: Id[] = []
  let morphBytes = 0

  const meshes = roles.meshes.flatMap((source, index): NewMesh[] => {
    const { object, name, skin } = source
    const expanded = expansions[index]
    const built = buildSurface(expanded.mesh, smoothingOf(object))
    const { surface } = built
    if (surface.triangles.length === 0) return []
    const ownTargets = targetsOf.get(source) ?? []
    morphBytes += ownTargets.length * built.sourceVertices.length * MORPH_BYTES_PER_VERTEX
    if (morphBytes > LIMITS.fileBytes) {
      throw new FileError(fileName, 'Its morphs need more than the limit of 1 GiB. Subdivide less.', `object "${name}"`)
    }

    const anchors = anchorsOf.get(source) ?? []
    const isSkin = skin !== null || anchors.length > 0
    const chooseBase = (): RecipeBase | undefined => {
      const weights = sideWeights.of(object, expanded, built.sourceVertices)
      if (weights) return { kind: 'imported', weights }
      if (skin !== null) return { kind: 'capsules' }
      const rigid = baseFromSuffix(name, surface, skeleton)
      if (rigid || isSkin) return rigid ?? { kind: 'capsules' }
      // Mikoto moves every object, but Metasequoia's own bones leave one without weights where it is.
      return mikotoBones.length > 0 ? baseFromNearestBone(surface, skeleton) : undefined
    }
    const base = bones.length > 0 ? chooseBase() : undefined
    const id = ids.take('mesh')
    if (base && skin === 'sdef') sphericalMeshes.push(id)
    const mesh: NewMesh['mesh'] = {
      kind: 'mesh',
      id,
      name,
      exported: true,
      surface,
      binding: base ? createBinding(bones, surface.positions, boundBones, { ...DEFAULT_RECIPE, base, anchors }) : null,
      morphs: buildMorphs(ownTargets, expanded, built, ids),
      parts: built.runs.map(({ material, triangleCount }) => ({ material: library.idOf(material), triangleCount })),
      sprite: null,
      outlineCount: 0,
    }
    return [{ mesh, bone: null, shown: isSkin || object.settings.get('visible') !== 0 }]
  })

  const skinNames = roles.meshes.filter(({ skin }) => skin !== null).map(({ name }) => name)
  if (bones.length === 0 && skinNames.length > 0) {
    warnings.push(`There is no "bone:" object, so these skins are not bound: ${listNames(skinNames)}.`)
  }
  return { rig: addMeshes({ ...rig, nextId: ids.next, materials: library.materials }, meshes), sphericalMeshes }
}

function smoothingOf({ settings }: MqoObject): number {
  return settings.get('shading') === 0 ? 0 : Math.max(0, settings.get('facet') ?? USUAL_SMOOTHING)
}
