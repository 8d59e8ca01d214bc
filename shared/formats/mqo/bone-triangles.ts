import { groupBy, minBy, range } from '../../base/arrays.ts'
import { count } from '../../base/words.ts'
import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import { faceCount, faceVertices, type PolygonMesh } from '../../geometry/polygon-mesh.ts'
import { distance, pointAt } from '../../math/vec3.ts'

/** Vertex numbers. The bone is the triangle's middle side; the short side runs from its head to the handle. */
interface Reading {
  readonly head: number
  readonly tip: number
  readonly handle: number
}

export interface BoneTriangle extends Reading {
  readonly material: number
  /** A position in the same list, or −1. */
  readonly parent: number
}

/** Sides that differ by less than this share count as equal, since files round positions. */
const TIE = 1e-5

const ORDERS = [0, 1, 2].flatMap((head) => [1, 2].map((step) => [head, (head + step) % 3, (head + 3 - step) % 3]))

/** The bones of one skeleton object, in the order of its faces. */
export function findBoneTriangles(name: string, mesh: PolygonMesh, warnings: string[]): BoneTriangle[] {
  const faces = range(faceCount(mesh)).map((face) => ({ face, vertices: Array.from(faceVertices(mesh, face)) }))
  const lines = faces.map(({ vertices }) => vertices).filter((vertices) => vertices.length === 2)
  const triangles = faces
    .filter(({ vertices }) => vertices.length === 3)
    .map(({ face, vertices }) => ({ face, readings: readingsOf(mesh.positions, vertices) }))
    .filter(({ readings }) => readings.length > 0)
  const unfit = faces.length - lines.length - triangles.length
  if (unfit > 0) warnings.push(`Skipped ${count(unfit, 'face')} of "${name}": only a proper triangle makes a bone.`)
  const tied = triangles.filter(({ readings }) => readings.length > 1).length
  if (tied > 0) {
    warnings.push(
      `"${name}" has ${count(tied, 'triangle')} with sides of equal length, so the head was guessed. ` +
        'Give each bone a short, a middle and a long side.',
    )
  }

  const sure = triangles.flatMap(({ readings }) => (readings.length === 1 ? readings : []))
  const heads = new Set(sure.map(({ head }) => head))
  const tips = new Set(sure.map(({ tip }) => tip))
  const uses = groupBy(mesh.corners, (vertex) => vertex)
  const isJoint = (vertex: number): number => Number((uses.get(vertex)?.length ?? 0) > 1)
  const fit = ({ head, tip }: Reading): number =>
    2 * (isJoint(head) + isJoint(tip)) + Number(tips.has(head)) + Number(heads.has(tip)) - Number(tips.has(tip))
  const chosen = triangles.map(({ face, readings }) => {
    const reading = minBy(readings, (other) => -fit(other)) ?? readings[0]
    heads.add(reading.head)
    tips.add(reading.tip)
    return { ...reading, material: mesh.faceMaterials[face] }
  })
  // Two-sided triangles and mirrored bones on the plane come twice.
  const bones = [...groupBy(chosen, ({ head, tip }) => `${head} ${tip}`).values()].map(([first]) => first)
  const parents = findParents(name, bones, lines, warnings)
  return bones.map((bone, index) => ({ ...bone, parent: parents[index] }))
}

/** One reading, or several when sides are equally long; none when a side has no length. */
function readingsOf(positions: Float32Array, vertices: readonly number[]): Reading[] {
  const side = (a: number, b: number): number => distance(pointAt(positions, a), pointAt(positions, b))
  return ORDERS.flatMap((order) => {
    const [head, tip, handle] = order.map((corner) => vertices[corner])
    const [short, middle, long] = [side(head, handle), side(head, tip), side(tip, handle)]
    return short > 0 && short <= middle * (1 + TIE) && middle <= long * (1 + TIE) ? [{ head, tip, handle }] : []
  })
}

function findParents(name: string, bones: readonly Reading[], lines: number[][], warnings: string[]): number[] {
  const byTip = groupBy(range(bones.length), (bone) => bones[bone].tip)
  const sides = new Set(
    bones.flatMap(({ head, tip, handle }) => {
      const corners = [head, tip, handle]
      return ORDERS.map(([from, to]) => `${corners[from]} ${corners[to]}`)
    }),
  )
  const links = lines
    .filter(([a, b]) => !sides.has(`${a} ${b}`))
    .flatMap(([a, b]) => [[a, b] as const, [b, a] as const])
  const linksFrom = groupBy(links, ([from]) => from)

  const parents = bones.map(() => -1)
  const trees = new DisjointSets(bones.length)
  /** Takes the first bone that ends at the vertex and would not close a loop. */
  const adopt = (bone: number, vertex: number): boolean => {
    const parent = byTip.get(vertex)?.find((other) => trees.find(other) !== trees.find(bone))
    if (parent === undefined) return false
    parents[bone] = parent
    trees.join(bone, parent)
    return true
  }
  const unjoined = range(bones.length).filter((bone) => !adopt(bone, bones[bone].head))
  const inLoops = unjoined.filter((bone) => {
    const reached = new Set([bones[bone].head])
    let metTip = false
    for (const vertex of reached) {
      if (adopt(bone, vertex)) return false
      if (byTip.has(vertex)) metTip = true
      else for (const [, to] of linksFrom.get(vertex) ?? []) reached.add(to)
    }
    return metTip
  })
  if (inLoops.length > 0) warnings.push(`The bones of "${name}" form a loop, which was cut. Check their parents.`)
  return parents
}
