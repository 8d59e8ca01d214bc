import { groupBy } from '../../base/arrays.ts'
import { memoize } from '../../base/memo.ts'
import type { Surface } from '../../geometry/surface.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import type { Poser } from '../../pose/poser.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import { indexOfId, meshesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { shapeOf } from '../../rig/shapes.ts'
import { LEAP_SHARE } from './fit-track.ts'
import { nodeNamesOf, withoutLookNumber } from './mesh-names.ts'

export interface MeshDifference {
  /** In rig units. Depth does not count in 2D. A mesh that only one side shows counts as its own size. */
  readonly distance: number
  /** The attachment's name, or null when nothing differs. */
  readonly mesh: string | null
}

/** Compares a project with the rig read from its glTF export. Both posers must show the same moment. */
export function gltfDifference(project: Poser, file: Poser): MeshDifference {
  return meshDifferences(project, file).reduce((most, other) => (other.distance > most.distance ? other : most), {
    distance: 0,
    mesh: null,
  })
}

/**
 * Where to seek in the file to see the project's moment. A step among curves is a very short ramp that ends at its key,
 * and a time just short of a key's 32 bits would fall on the ramp.
 */
export function timeInFile(time: number): number {
  return Math.fround(time) > time ? time * (1 - 2 * LEAP_SHARE) : time
}

/** As `gltfDifference`, for each mesh that either shows. */
export function meshDifferences(project: Poser, file: Poser): MeshDifference[] {
  const { rig } = project
  const isFlat = rig.space === '2d'
  const theirs = groupBy(
    meshesOf(file.rig).filter((mesh) => !isFlat || isSwitchedOn(file, mesh)),
    ({ id }) => {
      const name = nodeNamesOf(file.rig).get(id) ?? ''
      return isFlat ? withoutLookNumber(name) : name
    },
  )
  const differences: MeshDifference[] = []
  for (const { slot, attachment, vertices, color } of project.skin()) {
    const surface = shapeOf(rig, attachment)?.surface
    if (!slot.exported || !attachment.exported || !surface?.triangles.length) continue
    const mesh = theirs.get(nodeNamesOf(rig).get(attachment.id) ?? '')?.pop()
    // A fade plays in steps, of which the faintest is not to be there.
    if (!mesh && isFlat && color[3] < 0.5) continue
    const isMatch = mesh?.surface.triangles.length === surface.triangles.length
    const distance = isMatch
      ? largestGap(cornersOf(surface), vertices, cornersOf(mesh.surface), file.verticesOf(mesh.id), isFlat ? 0 : 1)
      : boxDiagonal(boxOf(vertices))
    differences.push({ distance, mesh: attachment.name })
  }
  for (const { id, name } of [...theirs.values()].flat()) {
    differences.push({ distance: boxDiagonal(boxOf(file.verticesOf(id))), mesh: name })
  }
  return differences
}

/** The reader welds and renumbers vertices, but keeps the triangles in order. */
const cornersOf = memoize(({ triangles, wedgeVertices }: Surface) => triangles.map((wedge) => wedgeVertices[wedge] * 3))

/** For each mesh of a rig, a bone that carries weight. */
const carriersOf = memoize(
  (rig: Rig) =>
    new Map(
      meshesOf(rig).map((mesh) => {
        const bound = mesh.binding?.bones.at(mesh.binding.weights.at(0)?.bones.at(0) ?? 0)
        return [mesh, indexOfId(rig.bones, bound?.bone ?? null)]
      }),
    ),
)

/** Nothing but a switch scales the depth of a flat rig's joints. */
function isSwitchedOn({ rig, world }: Poser, mesh: MeshAttachment): boolean {
  const bone = carriersOf(rig).get(mesh) ?? -1
  return bone < 0 || Math.abs(world[bone * 16 + 10]) > 0.5
}

function largestGap(ours: Uint32Array, a: Float32Array, theirs: Uint32Array, b: Float32Array, depth: number): number {
  let most = 0
  for (let corner = 0; corner < ours.length; corner++) {
    const i = ours[corner]
    const j = theirs[corner]
    most = Math.max(most, (a[i] - b[j]) ** 2 + (a[i + 1] - b[j + 1]) ** 2 + depth * (a[i + 2] - b[j + 2]) ** 2)
  }
  return Math.sqrt(most)
}
