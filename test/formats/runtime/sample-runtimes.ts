import { exportRig } from '../../../shared/formats/export/export-rig.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { firstMesh } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { dressedArm, withFirstMesh } from '../../support/sample-rigs.ts'
import { follow, ik, swing } from '../../support/solid-rig.ts'

export const runtimeOf = async (rig: Rig) => (await exportRig(rig, 'a.rig')).files[0].bytes

/** The dressed arm with dual quaternions, joint limits, a full material and each kind of 3D constraint. */
export function fullArm(): Rig {
  const arm = dressedArm()
  const rig = withFirstMesh(arm, { binding: { ...firstMesh(arm).binding!, skinning: 'dualQuaternion' } })
  const [upper, lower] = ['upper', 'lower'].map((id) => rig.bones.find((bone) => bone.id === id)!)
  const free = (id: string, position) => ({ ...upper, id, name: id, parent: null, setup: { ...upper.setup, position } })
  const [cloth] = rig.materials
  const transform = { offset: [0.5, 0], rotation: 1, scale: [2, 2] } as const
  return {
    ...rig,
    bones: [
      ...rig.bones.map((bone) =>
        bone === lower
          ? { ...bone, inheritScale: false, limit: { kind: 'cone', swing: 80, twistMin: -5, twistMax: 5 } }
          : bone,
      ),
      free('target', [12, 6, 1]),
      {
        ...free('pole', [5, 9, 9]),
        inheritRotation: false,
        limit: { kind: 'hinge', axis: [0, 0, 1], min: -9, max: 9 },
      },
    ],
    constraints: [
      follow(['pole'], { source: 'target', rotationOffset: [1, 2, 3] }),
      ik(['upper', 'lower'], { mix: 0.5, pole: 'pole', poleAngle: 10 }),
      swing('lower', { gravity: 20 }, { collide: true, colliders: ['pole'], radius: 0.5, windDirection: [0, 0, 1] }),
    ],
    materials: [
      {
        ...cloth,
        maps: { ...cloth.maps, normal: { ...cloth.maps.color!, minFilter: 'nearest', strength: 0.5, transform } },
        factors: { ior: 1.25 },
        tints: { sheenColorFactor: [1, 0.5, 0] },
      },
    ],
  }
}

/** Every kind of 2D attachment, constraint and timeline, all flagged for export. */
export function fullFlat(): Rig {
  const rig = flatRig()
  return { ...rig, skins: rig.skins.map((skin) => ({ ...skin, exported: true })) }
}

const LEFT_OUT = new Set([
  'id',
  'nextId',
  'recipe',
  'coverage',
  'drawnEdges',
  'wornSkins',
  'missing',
  'images',
  'locked',
])

/** With names for ids and numbers to three places, and without what only the editor needs. */
export function comparable(rig: Rig) {
  const names = new Map()
  JSON.stringify(rig, (_, value) => (value?.id && names.set(value.id, value.name), value))
  const bones = rig.bones.map(({ color, capsule, ...bone }) => bone)
  const text = JSON.stringify({ ...rig, bones }, (key, value) => {
    if (LEFT_OUT.has(key)) return undefined
    if (typeof value === 'number') return Number(value.toFixed(3)) + 0
    return ['name', 'kind', 'path'].includes(key) ? value : (names.get(value) ?? value)
  })
  return JSON.parse(text)
}
