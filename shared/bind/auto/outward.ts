import type { Domain } from './domain.ts'
import type { Skeleton } from './skeleton.ts'

/** Of a large sheet, about this many nodes vote at first. */
const SAMPLE = 500
/** A sample decides if its net vote is this share of all its votes. The two faces of a thin strap nearly cancel. */
const CLEAR_LEAD = 0.3

/** Per sheet, 1 if its normals mostly point away from the nearest bones, else −1. Winding is not to be trusted. */
export function outwardSigns({ points, normals, areas, sheetOf, sheetCount }: Domain, skeleton: Skeleton): Int8Array {
  const way = new Float64Array(3)
  const signs = new Int8Array(sheetCount + 1)
  const sizes = new Uint32Array(signs.length)
  for (let node = 0; node < sheetOf.length; node++) sizes[sheetOf[node]]++

  function voteOf(node: number): number {
    let nearest = 0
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
    const nets = new Float64Array(signs.length)
    const totals = new Float64Array(signs.length)
    const passed = new Uint32Array(signs.length)
    for (let node = 0; node < sheetOf.length; node++) {
      const sheet = sheetOf[node]
      if (sheet === 0 || signs[sheet] !== 0 || passed[sheet]++ % Math.ceil(sizes[sheet] / sample) !== 0) continue
      const vote = voteOf(node)
      nets[sheet] += vote
      totals[sheet] += Math.abs(vote)
    }
    nets.forEach((net, sheet) => {
      if (Math.abs(net) > lead * totals[sheet]) signs[sheet] = Math.sign(net)
    })
  }
  return signs
}
