import { playSteps, stepTimes } from '../../edit/bake/sample-motion.ts'
import { createPoser } from '../../pose/poser.ts'
import type { Attachment } from '../../rig/attachment.ts'
import { isBoundMesh, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import type { Influences } from '../../rig/weights.ts'

export interface InfluenceLimitEffect {
  /** How many vertices lose a bone. */
  readonly vertexCount: number
  /** The farthest that one of them moves, in rig units. Null when none does. A null animation is the setup pose. */
  readonly largest: {
    readonly distance: number
    readonly animation: string | null
    readonly time: number
    readonly mesh: string
  } | null
}

/** About a second's work. Past this many vertices times poses, steps are skipped. */
const MOST_VERTEX_POSES = 2e7

/** Each vertex keeps its heaviest bones, which share what the others had. Those stay listed, with a weight of 0. */
export function withInfluenceLimit(rig: Rig, limit: number): Rig {
  const attachments = rig.attachments.map((mesh) => {
    if (!isBoundMesh(mesh)) return mesh
    const weights = mesh.binding.weights.map((chunk) => limitChunk(chunk, limit))
    const isSame = weights.every((chunk, at) => chunk === mesh.binding.weights[at])
    return isSame ? mesh : { ...mesh, binding: { ...mesh.binding, weights } }
  })
  return { ...rig, attachments }
}

/** What `withInfluenceLimit` does to the exported meshes and animations, with these skins worn. */
export function influenceLimitEffect(rig: Rig, limit: number, skins: readonly string[] = []): InfluenceLimitEffect {
  // glTF skins linearly whatever the limit, so that is no part of the difference.
  const linear = { ...rig, attachments: rig.attachments.map(skinnedLinearly) }
  const limited = withInfluenceLimit(linear, limit)
  const posers = [linear, limited].map((each) => createPoser(each, { skins }))
  const [before, after] = posers
  const meshes = linear.attachments.flatMap((attachment, index) => {
    const { slot, placeholder = null } = placementsOf(linear).get(attachment.id) ?? {}
    const source = sourceMeshOf(linear, attachment)
    const isWorn = before.evaluator.layout.fillingOf(placeholder) === index
    if (!slot?.exported || !attachment.exported || !isWorn || !source?.binding) return []
    const count = source.binding.weights.reduce((sum, chunk) => sum + crowdedVertices(chunk, limit).length, 0)
    return count > 0 ? [{ attachment, slot, count, size: source.surface.positions.length / 3 }] : []
  })
  if (meshes.length === 0) return { vertexCount: 0, largest: null }

  let largest: InfluenceLimitEffect['largest'] = null
  function look(animation: string | null, time: number): void {
    for (const { attachment, slot } of meshes) {
      if (before.attachmentIn(slot.id) !== attachment) continue
      const distance = largestGap(before.verticesOf(attachment.id), after.verticesOf(attachment.id))
      if (distance > (largest?.distance ?? 0)) largest = { distance, animation, time, mesh: attachment.name }
    }
  }
  look(null, 0)
  const animations = rig.animations.filter(({ exported }) => exported)
  const steps = animations.reduce((sum, { duration }) => sum + stepTimes(duration).length, 0)
  const stride = Math.ceil((steps * meshes.reduce((sum, { size }) => sum + size, 0)) / MOST_VERTEX_POSES)
  for (const animation of animations) {
    let step = 0
    playSteps({ posers }, animation, (time) => {
      if (step++ % stride === 0 || time === animation.duration) look(animation.name, time)
    })
  }
  return { vertexCount: meshes.reduce((sum, { count }) => sum + count, 0), largest }
}

function skinnedLinearly(mesh: Attachment): Attachment {
  return isBoundMesh(mesh) ? { ...mesh, binding: { ...mesh.binding, skinning: 'linear' } } : mesh
}

function crowdedVertices({ starts, values }: Influences, limit: number): number[] {
  const found: number[] = []
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    if (starts[vertex + 1] - starts[vertex] <= limit) continue
    let used = 0
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) if (values[at] > 0) used++
    if (used > limit) found.push(vertex)
  }
  return found
}

function limitChunk(chunk: Influences, limit: number): Influences {
  const crowded = crowdedVertices(chunk, limit)
  if (crowded.length === 0) return chunk
  const values = chunk.values.slice()
  const total = (own: Float32Array): number => own.reduce((sum, value) => sum + value, 0)
  for (const vertex of crowded) {
    const own = values.subarray(chunk.starts[vertex], chunk.starts[vertex + 1])
    const whole = total(own)
    for (const at of [...own.keys()].sort((a, b) => own[b] - own[a]).slice(limit)) own[at] = 0
    const gain = whole / total(own)
    for (let at = 0; at < own.length; at++) own[at] *= gain
  }
  return { ...chunk, values }
}

function largestGap(a: Float32Array, b: Float32Array): number {
  let most = 0
  for (let at = 0; at < a.length; at += 3) {
    most = Math.max(most, (a[at] - b[at]) ** 2 + (a[at + 1] - b[at + 1]) ** 2 + (a[at + 2] - b[at + 2]) ** 2)
  }
  return Math.sqrt(most)
}
