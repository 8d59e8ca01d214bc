import { encode } from 'fast-png'
import type { Timeline } from '../../shared/rig/animation.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import { cubicKeys, linearKeys } from '../../shared/rig/keys.ts'
import { PLAIN_MATERIAL, type Image, type Material } from '../../shared/rig/material.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { WeightsBuilder } from '../../shared/rig/weights.ts'
import { armRig, boxAnchor, firstMesh } from './arm-rig.ts'

export const IMAGE: Image = {
  id: 'art',
  name: '../art.png',
  format: 'png',
  bytes: encode({ width: 2, height: 2, data: new Uint8Array(16).fill(200) }),
  width: 2,
  height: 2,
}

export function withFirstMesh(rig: Rig, changes: Partial<MeshAttachment>): Rig {
  return { ...rig, attachments: [{ ...firstMesh(rig), ...changes }, ...rig.attachments.slice(1)] }
}

/** Replaces the rig's animations with one named "test". */
export function withTimelines(rig: Rig, duration: number, ...timelines: Timeline[]): Rig {
  return { ...rig, animations: [{ id: 'test', name: 'test', duration, timelines, exported: true }] }
}

/** Weights from each vertex's pairs of bone number and value. */
export function weightsOf(vertexCount: number, influences: (vertex: number) => number[][]) {
  const builder = new WeightsBuilder()
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (const [bone, value] of influences(vertex)) builder.add(bone, value)
    builder.endVertex()
  }
  return builder.finish()
}

/** The arm with an anchor, a textured and a plain part, vertex colours, two morphs, and an animation "wave". */
export function dressedArm(): Rig {
  const rig = armRig({ anchors: [boxAnchor('cuff', 'lower', [7.5, -2, -2], [21, 2, 2])] })
  const { surface } = firstMesh(rig)
  const wedgeCount = surface.wedgeVertices.length
  const texture = { image: 'art', wrapU: 'clamp', wrapV: 'mirror', pixelated: true } as const
  const cloth: Material = {
    ...PLAIN_MATERIAL,
    id: 'cloth',
    name: '布',
    color: [0.5, 1, 0, 0.5],
    vertexColors: true,
    alphaMode: 'blend',
    maps: { color: texture },
  }
  const dressed = withFirstMesh(rig, {
    surface: {
      ...surface,
      uvs: new Float32Array(wedgeCount * 2).map((_, at) => (at % 7) / 7),
      colors: new Uint8Array(wedgeCount * 4).fill(128),
    },
    parts: [
      { material: 'cloth', triangleCount: 60 },
      { material: null, triangleCount: 100 },
    ],
    morphs: [
      {
        id: 'swell',
        name: 'swell',
        offsets: surface.positions.map((value, at) => (at % 3 ? value : 0)),
        normalOffsets: null,
        weight: 0.25,
      },
      {
        id: 'dent',
        name: 'dent',
        offsets: surface.positions.map((_, at) => (at === 40 ? 2 : 0)),
        normalOffsets: surface.normals,
        weight: 0.5,
      },
    ],
  })
  const timelines: Timeline[] = [
    { kind: 'morph', morph: 'swell', keys: linearKeys([0.25, 1], [0, 1]) },
    {
      kind: 'bone3d',
      bone: 'upper',
      property: 'position',
      keys: cubicKeys([0, 1], [0, 0, 0, 1, 5, 2], [0, 0, 0, 9, 0, 0], [0, 0, 9, 0, 0, 0]),
    },
    ...rig.animations[0].timelines,
  ]
  const wave = { id: 'wave', name: 'wave', duration: 1.5, timelines, exported: true }
  return { ...dressed, images: [IMAGE], materials: [cloth], animations: [...rig.animations, wave] }
}
