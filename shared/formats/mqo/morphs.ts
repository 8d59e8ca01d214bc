import { countVertices, uniqueName } from '../../base/words.ts'
import { gather } from '../../geometry/polygon-mesh.ts'
import { normalOffsets } from '../../geometry/normal-offsets.ts'
import type { BuiltSurface } from '../../geometry/surface.ts'
import type { Morph } from '../../rig/attachment.ts'
import type { IdSource } from '../../rig/id.ts'
import type { MqoObject } from './document.ts'
import type { Expanded } from './expand.ts'
import type { MqxMorph } from './parse-mqx.ts'
import { hyphenSplits, nameIndex, type MeshObject, type Roles } from './roles.ts'

export interface MorphTarget {
  readonly name: string
  /** It has the vertices of the base's cage, in their order. */
  readonly object: MqoObject
  readonly base: MeshObject
}

/** Pairs the "elem:" objects, and the targets that the side file lists, with the meshes that they change. */
export function findMorphTargets(
  objects: readonly MqoObject[],
  roles: Roles,
  listed: readonly MqxMorph[],
  warnings: string[],
): MorphTarget[] {
  const meshesNamed = nameIndex(roles.meshes, ({ name }) => name)
  const objectsNamed = nameIndex(objects, ({ name }) => name)
  const meshOf = new Map(roles.meshes.map((mesh) => [mesh.object, mesh]))
  const targets: MorphTarget[] = []
  const add = (name: string, object: MqoObject, bases: readonly (MeshObject | undefined)[]): void => {
    const { length } = object.cage.positions
    const base = bases.find((mesh) => mesh?.object.cage.positions.length === length) ?? bases.at(0)
    const needed = base?.object.cage.positions.length
    if (base && needed === length) targets.push({ name: name.trim() || 'morph', object, base })
    else {
      const reason = base
        ? `it has ${countVertices(length / 3)}, but "${base.name}" has ${Number(needed) / 3}`
        : undefined
      warnings.push(`The morph "${object.name}" was skipped: ${reason ?? 'the mesh that it changes was not found'}.`)
    }
  }

  for (const { object, label } of roles.morphs) {
    const splits = hyphenSplits(label).map(([name, mesh]) => ({
      name,
      bases: meshesNamed(mesh.replace(/^[sb]def:/i, '')),
    }))
    const split = splits.find(({ bases }) => bases.length > 0)
    const parent = split ? undefined : outlineParent(objects, object)
    add(split?.name ?? label, object, split?.bases ?? [parent && meshOf.get(parent)])
  }
  for (const { base, target } of listed) {
    const object = objectsNamed(target).at(0)
    const bases = objectsNamed(base).map((other) => meshOf.get(other))
    if (!object) warnings.push(`The morph "${target}" was skipped: the model has no object of that name.`)
    else if (target !== base && !targets.some((known) => known.object === object)) add(target, object, bases)
  }
  return targets
}

function outlineParent(objects: readonly MqoObject[], child: MqoObject): MqoObject | undefined {
  const depthOf = ({ settings }: MqoObject): number => settings.get('depth') ?? 0
  return objects.slice(0, objects.indexOf(child)).findLast((object) => depthOf(object) < depthOf(child))
}

/** The targets all have one base, which `expanded` and `built` were made from. */
export function buildMorphs(
  targets: readonly MorphTarget[],
  expanded: Expanded,
  built: BuiltSurface,
  ids: IdSource,
): Morph[] {
  const taken = new Set<string>()
  return targets.map(({ name: wanted, object, base }) => {
    let moves = object.cage.positions.map((value, at) => value - base.object.cage.positions[at])
    for (const { axis, originals } of expanded.reflections) {
      const both = new Float32Array(moves.length + originals.length * 3)
      both.set(moves)
      both.set(gather(moves, 3, originals), moves.length)
      for (let at = moves.length + axis; at < both.length; at += 3) both[at] = 0 - both[at]
      moves = both
    }
    const offsets = gather(expanded.refine(moves, 3), 3, built.sourceVertices)
    const name = uniqueName(wanted, taken)
    taken.add(name)
    return { id: ids.take('morph'), name, offsets, normalOffsets: normalOffsets(built.surface, offsets), weight: 0 }
  })
}
