import { groupBy } from '../../base/arrays.ts'
import { foldName } from '../../base/paths.ts'
import { findEdges } from '../../geometry/edges.ts'
import { countFaces, hasSurface, type PolygonMesh } from '../../geometry/polygon-mesh.ts'
import type { MqoObject } from './document.ts'

export interface MeshObject {
  readonly object: MqoObject
  /** Without "sdef:" or "bdef:". */
  readonly name: string
  readonly skin: 'sdef' | 'bdef' | null
}

/** What each object is for, as Mikoto tells from its name. */
export interface Roles {
  readonly skeletons: MqoObject[]
  /** `target` is what follows the bar: a mesh's name, perhaps with a hyphen and a bone's. */
  readonly anchors: { readonly object: MqoObject; readonly target: string }[]
  /** `label` is what follows "elem:": the morph's name, a hyphen and a mesh's name. */
  readonly morphs: { readonly object: MqoObject; readonly label: string }[]
  readonly meshes: MeshObject[]
}

// Japanese keyboards also type these signs at full width.
const SKIN = /^([sb]def)[:：](.*)$/is
const ANCHOR = /^anchor[^|｜]*[|｜](?:[sb]def[:：])?(.*)$/is
const MORPH = /^elem[:：](.*)$/is
const HELPER = /^mcs[:：]/i

export function assignRoles(objects: readonly MqoObject[], warnings: string[]): Roles {
  const roles: Roles = { skeletons: [], anchors: [], morphs: [], meshes: [] }
  for (const object of objects) {
    const name = object.name.trim()
    const [skin, anchor, morph] = [SKIN, ANCHOR, MORPH].map((pattern) => pattern.exec(name))
    if (/^bone[:：]/i.test(name) || (/^bone/i.test(name) && looksLikeSkeleton(object.cage)))
      roles.skeletons.push(object)
    else if (anchor) roles.anchors.push({ object, target: anchor[1] })
    else if (morph) roles.morphs.push({ object, label: morph[1] })
    else if (HELPER.test(name)) continue
    else if (hasSurface(object.cage)) {
      const kind = skin && (skin[1].toLowerCase() === 'sdef' ? 'sdef' : 'bdef')
      roles.meshes.push({ object, name: (skin ? skin[2].trim() : name) || 'mesh', skin: kind })
    }
    if (object.settings.get('lathe')) {
      warnings.push(`The lathe of "${object.name}" is not applied. Freeze the object in Metasequoia to keep its shape.`)
    }
  }
  return roles
}

/** Tells a skeleton named without its colon from a model of a bone: its triangles meet only at their corners. */
function looksLikeSkeleton(cage: PolygonMesh): boolean {
  const triangleCount = countFaces(cage, (corners) => corners === 3)
  if (triangleCount <= countFaces(cage, (corners) => corners > 3)) return false
  const { uses } = findEdges(cage)
  return uses.filter((faces) => faces > 1).length * 2 < triangleCount
}

/** Every way to cut a name in two at a hyphen, from the first hyphen on. */
export function hyphenSplits(name: string): (readonly [string, string])[] {
  const hyphens = [...name.slice(0, 1024).matchAll(/[-－]/g)]
  return hyphens.map(({ index }) => [name.slice(0, index), name.slice(index + 1)])
}

/** Finds items by name: exactly if it can, else across letter case and character width. */
export function nameIndex<T>(items: readonly T[], nameOf: (item: T) => string): (name: string) => readonly T[] {
  const exact = groupBy(items, nameOf)
  const folded = groupBy(items, (item) => foldName(nameOf(item)))
  return (name) => exact.get(name) ?? folded.get(foldName(name)) ?? []
}
