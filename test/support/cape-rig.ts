import { setLocal } from '../../shared/edit/bone-locals.ts'
import { buildSurface } from '../../shared/geometry/surface.ts'
import { quatFromAxisAngle } from '../../shared/math/quat.ts'
import { addMeshes } from '../../shared/rig/add-meshes.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { boneAlongX, tubeMesh } from './arm-rig.ts'

/** An unbound, spread "cape" with vertices 0 to 3 along its hem and 4 to 7 along its top. The arms are up at frame 5. */
export function capeRig(): Rig {
  const bones = [
    { ...boneAlongX('spine', null, [0, 0, 0], 20, 20), axis: [0, 1, 0] as const },
    { ...boneAlongX('left arm', 'spine', [3, 20, 0], 11, 0.5), axis: [0, -1, 0] as const },
    { ...boneAlongX('right arm', 'spine', [-3, 20, 0], 11, 0.5), axis: [0, -1, 0] as const },
  ]
  const { surface } = buildSurface(
    {
      positions: Float32Array.from([2, 18].flatMap((y) => [-13, -4, 4, 13].flatMap((x) => [x, y, -1]))),
      faceStarts: Uint32Array.of(0, 4, 8, 12),
      faceMaterials: new Int32Array(3).fill(-1),
      corners: Uint32Array.from([0, 1, 2].flatMap((first) => [first, first + 1, first + 5, first + 4])),
      uvs: null,
      colors: null,
      normals: null,
    },
    180,
  )
  const mesh = { ...tubeMesh('cape'), surface, parts: [{ material: null, triangleCount: 6 }] }
  const animations = [{ id: 'raise', name: 'raise', duration: 1, timelines: [], exported: true }]
  const rig = addMeshes({ ...emptyRig('cape', '3d'), bones, animations }, [{ mesh, bone: null, shown: true }])
  const raised = { animation: 'raise', time: 5 / rig.frameRate }
  const raise = (from: Rig, arm: string, radians: number) =>
    setLocal(from, arm, { rotation: quatFromAxisAngle([0, 0, 1], radians) }, raised)
  return raise(raise(rig, 'left arm', 1.7), 'right arm', -1.7)
}
