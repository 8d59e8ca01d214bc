import { expect } from 'vitest'
import { withAttachment } from '../../shared/edit/replace.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { influencesOf } from '../../shared/rig/weights.ts'
import { firstMesh } from './arm-rig.ts'

export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-4) {
  expect(actual.length).toBe(expected.length)
  const worst = Array.from(actual).reduce((most, value, at) => Math.max(most, Math.abs(value - expected[at])), 0)
  expect(worst, `starts ${Array.from(actual).slice(0, 6).join(', ')}`).toBeLessThan(tolerance)
}

/** Of the first visible mesh. */
export function verticesAt(rig: Rig, animation: string | null = null, time = 0) {
  const poser = createPoser(rig)
  poser.seek(animation, time)
  return poser.skin()[0].vertices
}

/** One vertex's weights in the first mesh, by bone id. */
export function weightsAt(rig: Rig, vertex: number) {
  const { bones, weights } = firstMesh(rig).binding
  return Object.fromEntries(influencesOf(weights, vertex).map(({ bone, value }) => [bones[bone].bone, value]))
}

/** Gives the first mesh the morph "bulge", which raises every vertex by 1. */
export function withBulge(rig: Rig) {
  const mesh = firstMesh(rig)
  const offsets = mesh.surface.positions.map((_, at) => (at % 3 === 1 ? 1 : 0))
  return withAttachment(rig, {
    ...mesh,
    morphs: [{ id: 'bulge', name: 'bulge', offsets, normalOffsets: null, weight: 0 }],
  })
}
