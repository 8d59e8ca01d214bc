import { groupBy, range } from '../../base/arrays.ts'
import { count, uniqueName } from '../../base/words.ts'
import { extractFaces, isClosed, looseParts } from '../../geometry/loose-parts.ts'
import { faceCount, type PolygonMesh } from '../../geometry/polygon-mesh.ts'
import { buildShell } from '../../geometry/shell.ts'
import { boxCentre, boxOf } from '../../math/box.ts'
import { distance, type Vec3 } from '../../math/vec3.ts'
import type { Anchor } from '../../rig/binding.ts'
import type { IdSource } from '../../rig/id.ts'
import type { MqoMaterial, MqoObject } from './document.ts'
import type { Expander } from './expand.ts'
import { hyphenSplits, nameIndex, type MeshObject, type Roles } from './roles.ts'
import type { PlacedBone, Skeleton } from './skeleton.ts'

export interface AnchorContext {
  readonly skeleton: Skeleton
  readonly materials: readonly MqoMaterial[]
  readonly expander: Expander
  readonly ids: IdSource
  readonly warnings: string[]
}

/** Turns the anchor objects into shells, each linked to a bone, and hands them to the meshes that they name. */
export function buildAnchors(roles: Roles, context: AnchorContext): Map<MeshObject, Anchor[]> {
  const { skeleton, ids, warnings } = context
  const anchors = new Map(roles.meshes.map((mesh) => [mesh, [] as Anchor[]]))
  if (skeleton.bones.length === 0) {
    if (roles.anchors.length > 0) warnings.push('The anchors were skipped, because there is no "bone:" object.')
    return anchors
  }
  const findTarget = targetFinder(roles.meshes)
  for (const { object, target } of roles.anchors) {
    const found = findTarget(target)
    if (!found) {
      warnings.push(
        `"${object.name}" was skipped, because no mesh is named "${target}". Correct the name after the bar.`,
      )
      continue
    }
    const shells = linkShells(object, found.suffix, context)
    for (const mesh of found.meshes) {
      const list = anchors.get(mesh) ?? []
      const taken = new Set(list.map(({ name }) => name))
      for (const { bone, shape } of shells) {
        const name = uniqueName(`${bone.name} anchor`, taken)
        taken.add(name)
        list.push({ id: ids.take('anchor'), name, bone: bone.id, excludes: false, enabled: true, shape })
      }
    }
  }
  return anchors
}

interface Target {
  readonly meshes: readonly MeshObject[]
  readonly suffix: string | undefined
}

/** Mesh names may hold hyphens too, so the longest name that fits wins. */
function targetFinder(meshes: readonly MeshObject[]): (target: string) => Target | undefined {
  const byName = nameIndex(meshes, ({ name }) => name)
  const byStem = nameIndex(meshes, ({ name }) => name.split(/[-|]/)[0])
  return (target) => {
    const readings = [[target, undefined] as const, ...hyphenSplits(target).reverse()]
    return [byName, byStem]
      .flatMap((find) => readings.map(([name, suffix]) => ({ meshes: find(name), suffix })))
      .find((reading) => reading.meshes.length > 0)
  }
}

function linkShells(
  object: MqoObject,
  suffix: string | undefined,
  { skeleton, materials, expander, warnings }: AnchorContext,
): { bone: PlacedBone; shape: Anchor['shape'] }[] {
  const suffixFits = suffix !== undefined && skeleton.named(suffix, [1, 0, 0]) !== undefined
  if (suffix !== undefined && !suffixFits) {
    warnings.push(`"${object.name}" names no bone after its hyphen, so it was linked by material or by position.`)
  }
  const boneOf = (material: number, centre: Vec3): PlacedBone | undefined =>
    material < 0 ? undefined : skeleton.ofMaterial(materials[material].name, centre)

  // Halves are joined only where that closes them. A whole shell that touches the plane stays apart from its image.
  const parts = splitIntoShells(object.cage)
    .map((part) => expander.mirror(object, part, isClosed(part) ? { weld: false } : { weld: true }).mesh)
    .flatMap((mirrored) => looseParts(mirrored).map((faces) => extractFaces(mirrored, faces)))
  const shells = parts.flatMap((part) => {
    const centre = centreOf(part)
    const byMaterial = [...groupBy(range(faceCount(part)), (face) => part.faceMaterials[face])]
    const linked = byMaterial.filter(([material]) => boneOf(material, centre))
    if (suffixFits || linked.length < 2) return [{ mesh: part, material: linked.at(0)?.[0] ?? -1 }]
    return byMaterial.map(([material, faces]) => ({ mesh: extractFaces(part, faces), material }))
  })
  const openCount = shells.filter(({ mesh }) => !isClosed(mesh)).length
  if (openCount > 0) {
    warnings.push(`"${object.name}" has ${count(openCount, 'open shell')}. The holes were capped; check the weights.`)
  }
  return shells.map(({ mesh, material }) => {
    const centre = centreOf(mesh)
    const bone =
      (suffixFits ? skeleton.named(suffix, centre) : undefined) ??
      boneOf(material, centre) ??
      skeleton.nearest(({ middle }) => distance(middle, centre))
    return { bone, shape: { kind: 'shell', ...buildShell(mesh) } }
  })
}

/** The connected parts. Open ones may be walls of one shell whose vertices were never joined, so they are welded. */
function splitIntoShells(cage: PolygonMesh): PolygonMesh[] {
  const parts = looseParts(cage).map((faces) => ({ faces, mesh: extractFaces(cage, faces) }))
  const byClosure = groupBy(parts, ({ mesh }) => isClosed(mesh))
  const openFaces = (byClosure.get(false) ?? []).flatMap(({ faces }) => faces)
  const welded = extractFaces(cage, openFaces, true)
  return [
    ...(byClosure.get(true) ?? []).map(({ mesh }) => mesh),
    ...looseParts(welded).map((faces) => extractFaces(welded, faces)),
  ]
}

function centreOf(mesh: PolygonMesh): Vec3 {
  return boxCentre(boxOf(mesh.positions))
}
