import { boundBonesOf, createBinding } from '../../shared/bind/create-binding.ts'
import { buildShell } from '../../shared/geometry/shell.ts'
import { buildSurface } from '../../shared/geometry/surface.ts'
import { quatFromAxisAngle } from '../../shared/math/quat.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { addMeshes } from '../../shared/rig/add-meshes.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import { DEFAULT_RECIPE, type Anchor, type Recipe } from '../../shared/rig/binding.ts'
import { boneColor, type Bone } from '../../shared/rig/bone.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import type { BoundMesh } from '../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'

type Point = readonly [number, number, number]

/** A bone along X whose id is its name. */
export function boneAlongX(name: string, parent: string | null, position: Point, length = 10, radius = 3): Bone {
  return {
    id: name,
    name,
    parent,
    setup: { space: '3d', position, rotation: [0, 0, 0, 1], scale: [1, 1, 1] },
    length,
    axis: [1, 0, 0],
    color: boneColor(name.length),
    deform: true,
    capsule: { headRadius: radius, tailRadius: radius },
    needsSkin: false,
  }
}

function quadMesh(positions: number[], corners: number[]) {
  const faceCount = corners.length / 4
  return {
    positions: Float32Array.from(positions),
    faceStarts: Uint32Array.from({ length: faceCount + 1 }, (_, face) => face * 4),
    faceMaterials: new Int32Array(faceCount).fill(-1),
    corners: Uint32Array.from(corners),
    uvs: null,
    colors: null,
    normals: null,
  }
}

/** An open tube along X from 0. Vertex `ring * sides` is on top of that ring. */
export function tubeMesh(id: string, { length = 20, radius = 1, rings = 21, sides = 4 } = {}): MeshAttachment {
  const positions = []
  const corners = []
  for (let ring = 0; ring < rings; ring++) {
    for (let side = 0; side < sides; side++) {
      const angle = (side / sides) * 2 * Math.PI
      positions.push((ring / (rings - 1)) * length, radius * Math.cos(angle), radius * Math.sin(angle))
      const [here, next] = [ring * sides + side, ring * sides + ((side + 1) % sides)]
      if (ring < rings - 1) corners.push(here, next, next + sides, here + sides)
    }
  }
  const { surface } = buildSurface(quadMesh(positions, corners), 180)
  const parts = [{ material: null, triangleCount: surface.triangles.length / 3 }]
  return {
    kind: 'mesh',
    id,
    name: id,
    exported: true,
    surface,
    binding: null,
    morphs: [],
    parts,
    sprite: null,
    outlineCount: 0,
  }
}

export function boxAnchor(id: string, bone: string, min: Point, max: Point, excludes = false): Anchor {
  const points = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
    min.map((low, axis) => ((corner >> axis) & 1 ? max[axis] : low)),
  )
  const faces = [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5]
  return {
    id,
    name: id,
    bone,
    excludes,
    enabled: true,
    shape: { kind: 'shell', ...buildShell(quadMesh(points, faces)) },
  }
}

/** Binds the mesh to all the bones, in their setup pose. */
export function rigOf(bones: Bone[], mesh: MeshAttachment, recipe: Partial<Recipe> = {}): Rig {
  const skeleton = { ...emptyRig('arm', '3d'), bones }
  const bound = boundBonesOf(
    createPoser(skeleton),
    bones.map((bone) => bone.id),
  )
  const binding = createBinding(bones, mesh.surface.positions, bound, { ...DEFAULT_RECIPE, ...recipe })
  return addMeshes(skeleton, [{ mesh: { ...mesh, binding }, bone: null, shown: true }])
}

/**
 * The bones "upper" and "lower", 10 long, inside the tube "sleeve", whose vertex 4x lies at (x, 1, 0).
 * In the animation "bend", "lower" turns 90° about Z in one second.
 */
export function armRig(recipe: Partial<Recipe> = {}): Rig {
  const bones = [boneAlongX('upper', null, [0, 0, 0]), boneAlongX('lower', 'upper', [10, 0, 0])]
  const keys = linearKeys([0, 1], [0, 0, 0, 1, ...quatFromAxisAngle([0, 0, 1], Math.PI / 2)])
  const timelines = [{ kind: 'bone3d', bone: 'lower', property: 'rotation', keys } as const]
  return {
    ...rigOf(bones, tubeMesh('sleeve'), recipe),
    animations: [{ id: 'bend', name: 'bend', duration: 1, timelines, exported: true }],
  }
}

export function firstMesh(rig: Rig) {
  return rig.attachments[0] as BoundMesh
}
