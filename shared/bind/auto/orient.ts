import type { Domain } from './domain.ts'
import type { Skeleton } from './skeleton.ts'

/** Of a large sheet, about this many nodes vote at first. */
const SAMPLE = 1000
/** A sample decides if its net vote is this share of all its votes. The two faces of a thin strap nearly cancel. */
const CLEAR_LEAD = 0.3

/** A bone is in the air if the surface nearest to it faces it by this net share, as the legs face a root between them. */
const AIR_LEAD = 0.15

export interface Orientation {
  /** Per sheet, 1 if its normals mostly point away from the nearest bones, else −1. Winding is not to be trusted. */
  readonly signs: Int8Array
  /** Per bone, 1 if it runs mostly outside the surface. */
  readonly isInAir: Uint8Array
}

export function orient(domain: Domain, skeleton: Skeleton): Orientation {
  const { points, listed, normals, areas, sheetOf, sheetCount } = domain
  const way = new Float64Array(3)
  const signs = new Int8Array(sheetCount + 1)
  const sizes = new Uint32Array(signs.length)
  for (let node = 0; node < sheetOf.length; node++) sizes[sheetOf[node]]++

  const ballots: { sheet: number; bone: number; vote: number }[] = []
  let nearest = 0

  function voteOf(node: number): number {
    for (let bone = 0, least = Infinity; bone < skeleton.count; bone++) {
      const squared = skeleton.wayTo(bone, points, node, way)
      if (squared >= least) continue
      least = squared
      nearest = bone
    }
    skeleton.wayTo(nearest, points, node, way)
    return -areas[node] * (way[0] * normals[node * 3] + way[1] * normals[node * 3 + 1] + way[2] * normals[node * 3 + 2])
  }

  for (const [sample, lead] of [
    [SAMPLE, CLEAR_LEAD],
    [sheetOf.length, 0],
  ]) {
    if (!signs.includes(0, 1)) break
    const nets = new Float64Array(signs.length)
    const totals = new Float64Array(signs.length)
    const passed = new Uint32Array(signs.length)
    for (let turn = 0; turn < listed.length; turn++) {
      const node = listed[turn]
      const sheet = sheetOf[node]
      if (sheet === 0 || signs[sheet] !== 0 || passed[sheet]++ % Math.ceil(sizes[sheet] / sample) !== 0) continue
      const vote = voteOf(node)
      if (sample === SAMPLE) ballots.push({ sheet, bone: nearest, vote: vote * Math.ceil(sizes[sheet] / sample) })
      nets[sheet] += vote
      totals[sheet] += Math.abs(vote)
    }
    nets.forEach((net, sheet) => {
      if (Math.abs(net) > lead * totals[sheet]) signs[sheet] = Math.sign(net)
    })
  }
  const depths = new Float64Array(skeleton.count)
  for (const { sheet, bone, vote } of ballots) depths[bone] += signs[sheet] * vote + AIR_LEAD * Math.abs(vote)
  return { signs, isInAir: Uint8Array.from(depths, (depth) => (depth < 0 ? 1 : 0)) }
}
