import { bindByZones } from '../../../shared/edit/bind-zones.ts'
import { setLocal, type Transform } from '../../../shared/edit/bone-locals.ts'
import { poseAt, type Moment } from '../../../shared/edit/moment.ts'
import { quatFromEuler } from '../../../shared/math/quat.ts'
import { addMeshes } from '../../../shared/rig/add-meshes.ts'
import { INHERIT_MODES } from '../../../shared/rig/bone.ts'
import { emptyRig, type Rig, type Space } from '../../../shared/rig/rig.ts'
import { boneAlongX, tubeMesh } from '../../support/arm-rig.ts'

export type Random = (low: number, high: number) => number

export const BONES = ['a', 'b', 'c', 'd', 'e', 'f']
export const MID_MOVE: Moment = { animation: 'move', time: 0.4 }

export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1)
  return (low, high) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0
    return low + ((state >>> 0) / 2 ** 32) * (high - low)
  }
}

export function pick<T>(random: Random, items: readonly T[]): T {
  return items[Math.floor(random(0, items.length))]
}

/** In 3D the scale is even, since a 3D bone cannot hold the shear that an uneven parent would ask of it. */
export function randomLocal(space: Space, random: Random): Transform {
  const [place, angle, size] = [() => random(-8, 8), () => random(-170, 170), () => random(0.7, 1.4)]
  if (space === '3d') {
    const even = size()
    const rotation = quatFromEuler([angle(), angle(), angle()])
    return { space, position: [place(), place(), place()], rotation, scale: [even, even, even] }
  }
  const [scaleX, scaleY] = [size() * pick(random, [1, 1, -1]), size() * pick(random, [1, 1, -1])]
  const [shearX, shearY, inherit] = [random(-15, 15), random(-15, 15), pick(random, INHERIT_MODES)]
  return { space, x: place(), y: place(), rotation: angle(), scaleX, scaleY, shearX, shearY, inherit }
}

/** Six bones in a random tree, a mesh bound by capsules, a mesh on one bone, and the animation "move". */
export function randomRig(space: Space, random: Random): Rig {
  const bones = BONES.map((name, at) => ({
    ...boneAlongX(name, at === 0 ? null : pick(random, BONES.slice(0, at)), [0, 0, 0], 5, 6),
    setup: randomLocal(space, random),
  }))
  const meshOf = (id: string) => {
    const mesh = tubeMesh(id, { rings: 6 })
    if (space === '3d') return mesh
    const positions = mesh.surface.positions.map((value, at) => (at % 3 === 2 ? 0 : value))
    const uvs = new Float32Array(mesh.surface.wedgeVertices.length * 2)
    const sprite = { path: id, images: [null], sequence: null, color: [1, 1, 1, 1] as const, width: 1, height: 1 }
    return { ...mesh, parts: [], sprite, outlineCount: 3, surface: { ...mesh.surface, positions, normals: null, uvs } }
  }
  const dressed = addMeshes({ ...emptyRig('random', space), bones }, [
    { mesh: meshOf('skin'), bone: null, shown: true },
    { mesh: meshOf('prop'), bone: pick(random, BONES), shown: true },
  ])
  let rig: Rig = {
    ...bindByZones(dressed).rig,
    animations: [{ id: 'move', name: 'move', duration: 1, timelines: [], exported: true }],
  }
  for (let key = 0; key < 5; key++) {
    const local = randomLocal(space, random)
    const changes = local.space === '3d' ? local : { x: local.x, rotation: local.rotation, shearY: local.shearY }
    rig = setLocal(rig, pick(random, BONES), changes, { animation: 'move', time: pick(random, [0.5, 1]) })
  }
  return rig
}

export function matricesAt(rig: Rig, moment?: Moment, bones: readonly string[] = BONES) {
  const poser = poseAt(rig, moment)
  return bones.flatMap((bone) => poser.boneMatrix(bone))
}

export function skinAt(rig: Rig, moment?: Moment) {
  return poseAt(rig, moment)
    .skin()
    .flatMap(({ vertices }) => [...vertices])
}
