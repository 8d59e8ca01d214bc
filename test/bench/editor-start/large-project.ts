import { encode } from 'fast-png'
import { quatFromAxisAngle } from '../../../shared/math/quat.ts'
import { linearKeys } from '../../../shared/rig/keys.ts'
import { PLAIN_MATERIAL } from '../../../shared/rig/material.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { boneAlongX, firstMesh, rigOf, tubeMesh } from '../../support/arm-rig.ts'
import { withFirstMesh } from '../../support/sample-rigs.ts'
import { Dice, times } from '../../support/spine-random.ts'

const BONES = 100
const SIDE = 2048

/** A textured, bound and animated tube. Its numbers are noisy, so that it packs no better than a sculpt does. */
export function largeProject(vertexCount: number): Rig {
  const dice = new Dice(1)
  const tube = tubeMesh('tube', { length: BONES * 4, radius: 12, rings: vertexCount / 200, sides: 200 })
  const noisy = (values: Float32Array, size: number) => values.map((value) => value + dice.around(size))
  const { positions, normals, wedgeVertices } = tube.surface
  const uvs = new Float32Array(wedgeVertices.length * 2).map(
    (_, at) => positions[wedgeVertices[at >> 1] * 3 + (at & 1)] / 400,
  )
  const surface = {
    ...tube.surface,
    positions: noisy(positions, 0.05),
    normals: noisy(normals!, 0.01),
    uvs: noisy(uvs, 1e-4),
  }
  const bones = times(BONES, (at) =>
    boneAlongX(`bone ${at}`, at > 0 ? `bone ${at - 1}` : null, [at > 0 ? 4 : 0, 0, 0], 4, 15),
  )
  const rig = rigOf(bones, { ...tube, surface }, { maxInfluences: 4 })

  const data = new Uint8Array(SIDE * SIDE * 3).map((_, at) => 100 + ((at >> 6) % 100) + dice.between(0, 3))
  const bytes = encode({ width: SIDE, height: SIDE, channels: 3, data })
  const texture = { image: 'paint', wrapU: 'repeat', wrapV: 'repeat', pixelated: false } as const
  const turns = () => times(30, () => quatFromAxisAngle([0, 0, 1], dice.around(0.04))).flat()
  const keys = () =>
    linearKeys(
      times(30, (frame) => frame / 29),
      turns(),
    )
  return {
    ...withFirstMesh(rig, { parts: [{ ...firstMesh(rig).parts[0], material: 'painted' }] }),
    images: [{ id: 'paint', name: 'paint', format: 'png', width: SIDE, height: SIDE, bytes }],
    materials: [{ ...PLAIN_MATERIAL, id: 'painted', name: 'painted', maps: { color: texture } }],
    animations: times(10, (at) => ({
      id: `move ${at}`,
      name: `move ${at}`,
      duration: 1,
      exported: true,
      timelines: bones.map(({ id }) => ({ kind: 'bone3d', bone: id, property: 'rotation', keys: keys() })),
    })),
  }
}
