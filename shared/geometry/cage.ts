import { groupBy, range } from '../base/arrays.ts'
import { cross, distance, length, pointAt, subtract, type Vec3 } from '../math/vec3.ts'
import { DisjointSets } from './disjoint-sets.ts'
import { edgeKey, nextCorner, type Edge } from './plane.ts'
import { buildShell, type Shell } from './shell.ts'

export type Ring = readonly number[]

/** A shell as the user edits it: whole faces, without their diagonals and without the caps over its holes. */
export interface Cage {
  readonly points: readonly Vec3[]
  readonly faces: readonly Ring[]
}

export function pointList(points: ArrayLike<number>): Vec3[] {
  return range(points.length / 3).map((point) => pointAt(points, point))
}

export function sidesOf(ring: Ring): Edge[] {
  return ring.map((point, at) => [point, ring[(at + 1) % ring.length]])
}

/** Points keep their numbers. */
export function cageOf({ points, triangles, drawnEdges }: Shell): Cage {
  const sideAt = (at: number): Edge => [triangles[at], triangles[nextCorner(at)]]
  const isDrawn = (at: number): boolean => ((drawnEdges[Math.floor(at / 3)] >> (at % 3)) & 1) === 1
  const regions = new DisjointSets(drawnEdges.length)
  const unpaired = new Map<number, number>()
  const diagonals = new Set<number>()
  for (const at of range(triangles.length).filter((side) => !isDrawn(side))) {
    const key = edgeKey(sideAt(at))
    const other = unpaired.get(key)
    if (other === undefined) unpaired.set(key, at)
    else {
      unpaired.delete(key)
      diagonals.add(at).add(other)
      regions.join(Math.floor(at / 3), Math.floor(other / 3))
    }
  }
  const outer = range(triangles.length).filter((at) => !diagonals.has(at))
  const outlines = [...groupBy(outer, (at) => regions.find(Math.floor(at / 3))).values()]
  const faces = outlines.filter((sides) => sides.some(isDrawn)).flatMap((sides) => ringsOf(sides.map(sideAt)))
  return { points: pointList(points), faces }
}

/** Leaves out the points that no face uses. The others keep their order. */
export function shellOf({ points, faces }: Cage): Shell {
  const used = [...new Set(faces.flat())].sort((a, b) => a - b)
  const numbers = new Map(used.map((point, at) => [point, at]))
  const cuts = faces.flatMap((face) =>
    leastTriangles(face.map((point) => points[point])).map(([a, b, c]) => ({
      corners: [a, b, c].map((at) => numbers.get(face[at]) ?? 0),
      drawn: (b - a === 1 ? 1 : 0) | (c - b === 1 ? 2 : 0) | (c - a === face.length - 1 ? 4 : 0),
    })),
  )
  const shell = buildShell({
    positions: Float32Array.from(used.flatMap((point) => points[point])),
    faceStarts: Uint32Array.from(range(cuts.length + 1), (face) => face * 3),
    faceMaterials: new Int32Array(cuts.length).fill(-1),
    corners: Uint32Array.from(cuts.flatMap(({ corners }) => corners)),
    ...{ uvs: null, colors: null, normals: null },
  })
  shell.drawnEdges.set(cuts.map(({ drawn }) => drawn))
  return shell
}

/** The sides that only one face has. */
export function openEdges({ faces }: Cage): Edge[] {
  return [...groupBy(faces.flatMap(sidesOf), edgeKey).values()].filter((uses) => uses.length === 1).flat()
}

/** With a face over each hole. */
export function closed(cage: Cage): Cage {
  return { ...cage, faces: [...cage.faces, ...ringsOf(openEdges(cage).map(([from, to]) => [to, from]))] }
}

/** Chains edges into rings. It takes them in either direction, since a modeller's faces may not all run alike. */
function ringsOf(edges: readonly Edge[]): Ring[] {
  const left = [...edges]
  const rings: Ring[] = []
  while (left.length > 0) {
    const ring = [left[0][0]]
    let end = left.splice(0, 1)[0][1]
    while (end !== ring[0]) {
      ring.push(end)
      const onward = left.findIndex(([from]) => from === end)
      const at = onward >= 0 ? onward : left.findIndex(([, to]) => to === end)
      if (at < 0) break
      end = left.splice(at, 1)[0][onward >= 0 ? 1 : 0]
    }
    if (ring.length > 2) rings.push(ring)
  }
  return rings
}

/**
 * The triangles of least area, each with rising corners. That suits concave and bent rings, and unlike ear clipping it
 * never drops a point that lies in line with its neighbours.
 */
function leastTriangles(ring: readonly Vec3[]): [number, number, number][] {
  const size = ring.length
  const costs = new Float64Array(size * size)
  const apexes = new Uint32Array(size * size)
  for (let span = 2; span < size; span++) {
    for (let a = 0, c = span; c < size; a++, c++) {
      costs[a * size + c] = Infinity
      for (let b = a + 1; b < c; b++) {
        const area = length(cross(subtract(ring[b], ring[a]), subtract(ring[c], ring[a])))
        const base = distance(ring[a], ring[c]) ** 2
        // Among equal areas, short diagonals win and flat triangles lose.
        const cost = costs[a * size + b] + costs[b * size + c] + area + base * (area < 1e-5 * base ? 1e-2 : 1e-4)
        if (cost < costs[a * size + c]) [costs[a * size + c], apexes[a * size + c]] = [cost, b]
      }
    }
  }
  const between = (a: number, c: number): [number, number, number][] => {
    const b = Math.max(a + 1, apexes[a * size + c])
    return c - a < 2 ? [] : [[a, b, c], ...between(a, b), ...between(b, c)]
  }
  return between(0, size - 1)
}
