import { fillWeights } from '../bind/auto/solve-auto.ts'
import { bindAutomatically } from '../edit/auto/bind-auto.ts'
import { modelSizeOf } from '../edit/bake/leeway.ts'
import { withRightOrder } from '../edit/constraints/order.ts'
import { poseAt, poserFor } from '../edit/moment.ts'
import { vertexTriangles } from '../edit/transfer/source-surface.ts'
import { mirrorWeights } from '../edit/weights/mirror-weights.ts'
import { readVertex } from '../edit/weights/paint-layer.ts'
import { boneNumber, boundMeshById, mixInfluences, reweigh, type VertexScope } from '../edit/weights/reweigh.ts'
import { pruneWeights, smoothWeights } from '../edit/weights/tidy.ts'
import { weldWeights } from '../edit/weights/transplant.ts'
import { growVertices } from '../geometry/vertex-sets.ts'
import { meshById } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { joinChunks, mostInfluences } from '../rig/weights.ts'
import type { Finding, FindingOf, OnVertices } from './finding.ts'
import { strainOf } from './strain.ts'

export interface Fix {
  readonly title: string
  readonly apply: (rig: Rig) => Rig
}

const MOST_SMOOTHING_PASSES = 24

/** The edits that mend a finding of this rig. Of several, any one will do. */
export function fixesOf(rig: Rig, finding: Finding): Fix[] {
  switch (finding.kind) {
    case 'unweighted':
      return [{ title: 'Give Weights', apply: (old) => giveWeights(old, finding) }]
    case 'strayWeight':
      return [{ title: 'Remove Weight', apply: (old) => removeStray(old, finding) }]
    case 'influences':
      return [{ title: 'Prune', apply: (old) => pruneWeights(old, scopeOf(finding), { ...finding, threshold: 0 }) }]
    case 'seam':
      return [{ title: 'Weld', apply: (old) => closeSeam(old, finding) }]
    case 'flip':
    case 'stretch':
      return meshById(rig, finding.mesh).binding
        ? [{ title: 'Smooth Weights', apply: (old) => smoothAway(old, finding) }]
        : []
    case 'asymmetry':
      return [
        { title: 'Mirror to +X', apply: (old) => mirrorWeights(old, scopeOf(finding), 'right') },
        { title: 'Mirror to −X', apply: (old) => mirrorWeights(old, scopeOf(finding), 'left') },
      ]
    case 'order':
      return [{ title: 'Fix Order', apply: withRightOrder }]
    case 'missingImage':
      return []
  }
}

function scopeOf({ mesh, vertices }: OnVertices): VertexScope {
  return new Map([[mesh, vertices]])
}

function giveWeights(rig: Rig, finding: OnVertices): Rig {
  const { binding, surface } = meshById(rig, finding.mesh)
  if (!binding || finding.vertices.length === surface.positions.length / 3) {
    return bindAutomatically(rig, { meshes: [finding.mesh], bones: binding?.bones.map(({ bone }) => bone) }).rig
  }
  const { starts, bones, values } = fillWeights({
    positions: surface.positions,
    triangles: vertexTriangles(surface),
    boneCount: binding.bones.length,
    known: joinChunks(binding.weights),
    maxInfluences: mostInfluences(binding.weights),
  })
  return reweigh(
    rig,
    scopeOf(finding),
    () => (vertex) =>
      Array.from(bones.subarray(starts[vertex], starts[vertex + 1]), (bone, at) => ({
        bone,
        value: values[starts[vertex] + at],
      })),
  )
}

function removeStray(rig: Rig, finding: FindingOf<'strayWeight'>): Rig {
  const { binding } = boundMeshById(rig, finding.mesh)
  const [stray, heir] = [finding.bone, finding.heir].map((id) => boneNumber(binding, id))
  return reweigh(rig, scopeOf(finding), () => (_, present) => {
    const others = present.filter(({ bone, value }) => bone !== stray && value > 0)
    return others.length > 0 ? others : [{ bone: heir, value: 1 }]
  })
}

/** Within one mesh both sides meet half way. Between two, the one in front takes the other's weights. */
function closeSeam(rig: Rig, seam: FindingOf<'seam'>): Rig {
  if (seam.mesh !== seam.other) return weldWeights(rig, scopeOf(seam), seam.other)
  const groups = new Map<number, number[]>()
  seam.partners.forEach((partner, at) => {
    const group = groups.get(partner) ?? [partner]
    group.push(seam.vertices[at])
    groups.set(partner, group).set(seam.vertices[at], group)
  })
  return reweigh(
    rig,
    new Map([[seam.mesh, Uint32Array.from(groups.keys()).sort()]]),
    ({ binding }) =>
      (vertex) =>
        mixInfluences((groups.get(vertex) ?? []).map((other) => [readVertex(binding.weights, other), 1])),
    { pins: true },
  )
}

/** Smooths ever farther round the place until its worst frame is sound. If it never is, the best attempt stands. */
function smoothAway(rig: Rig, finding: OnVertices): Rig {
  const { surface, binding } = boundMeshById(rig, finding.mesh)
  const size = modelSizeOf(poserFor(rig, finding.moment?.skins))
  const severityIn = (tried: Rig): number => {
    const poser = poseAt(tried, finding.moment)
    const { flip, stretch } = strainOf(poser, meshById(tried, finding.mesh), poser.verticesOf(finding.mesh), size)
    return Math.max(flip.severity, stretch.severity)
  }
  const pruning = { limit: Math.max(4, mostInfluences(binding.weights)), threshold: 0 }
  let best = { rig, severity: severityIn(rig) }
  let [smoothed, { vertices }] = [rig, finding]
  for (let pass = 1; pass <= MOST_SMOOTHING_PASSES && best.severity > 0.8; pass++) {
    if (pass % 4 === 0) vertices = growVertices(surface, vertices)
    const scope = scopeOf({ ...finding, vertices })
    smoothed = pruneWeights(smoothWeights(smoothed, scope), scope, pruning)
    const severity = severityIn(smoothed)
    if (severity < best.severity) best = { rig: smoothed, severity }
  }
  return best.rig
}
