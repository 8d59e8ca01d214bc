import { EditError } from '../../base/errors.ts'
import { pointsOf, type Point } from '../../geometry/plane.ts'
import { fitAffine } from '../../geometry/fit-affine.ts'
import type { Tracing } from '../../image/trace.ts'
import { composeMatrix, IDENTITY, invertMatrix, transformPoints } from '../../math/mat4.ts'
import { quatFromAxisAngle } from '../../math/quat.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import type { Timeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import type { Image } from '../../rig/material.ts'
import { byId, findById, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { shapeOf, sourceMeshOf, spriteOf } from '../../rig/shapes.ts'
import { poseAt, SETUP } from '../moment.ts'
import { mapTimelines, withAttachment } from '../replace.ts'
import { flatMeshById, layoutOf } from './layout.ts'
import { linksOf, unlinkMesh } from './linked-meshes.ts'
import { remesh } from './remesh.ts'

/** Makes an image a mesh of its four corners. Anything else is left alone. */
export function regionToMesh(rig: Rig, id: Id): Rig {
  const region = byId(rig.attachments, id)
  const shape = shapeOf(rig, region)
  if (region.kind !== 'region' || !shape) return rig
  const { name, exported, sprite, x, y, rotation, scaleX, scaleY } = region
  const turned = quatFromAxisAngle([0, 0, 1], rotation * RADIANS_PER_DEGREE)
  const placement = composeMatrix([x, y, 0], turned, [sprite.width * scaleX, sprite.height * scaleY, 1])
  const positions = transformPoints(placement, shape.surface.positions)
  const geometry = { surface: { ...shape.surface, positions }, outlineCount: 4, binding: null, morphs: [], parts: [] }
  return withAttachment(rig, { kind: 'mesh', id, name, exported, sprite, ...geometry })
}

/** All the images that an attachment's outline must hold: its frames, and those of the meshes that share its shape. */
export function imagesToTrace(rig: Rig, id: Id): Image[] {
  const own = byId(rig.attachments, id)
  const source = sourceMeshOf(rig, own) ?? own
  const ids = [source, ...linksOf(rig, source.id)].flatMap((attachment) => spriteOf(attachment)?.images ?? [])
  return [...new Set(ids)].flatMap((image) => findById(rig.images, image) ?? [])
}

/** Gives an image or a mesh the traced vertices. */
export function applyTracing(rig: Rig, id: Id, { size, points, outlineCount, edges }: Tracing): Rig {
  const meshed = regionToMesh(rig, id)
  const { width, height } = layoutOf(meshed, id).size
  const scaled = points.map(([x, y]): Point => [(x / size.width) * width, (y / size.height) * height])
  return remesh(meshed, id, { points: scaled, outlineCount, edges })
}

/**
 * Makes a mesh a plain image on its slot's bone, placed as nearly as can be where the setup pose shows it. Its weights,
 * morphs and deform keys go. The meshes linked to it become meshes of their own.
 */
export function meshToRegion(rig: Rig, id: Id, skins: readonly Id[] = []): Rig {
  const { name, exported } = byId(rig.attachments, id)
  const bone = placementsOf(rig).get(id)?.slot.bone ?? null
  const poser = poseAt(rig, { ...SETUP, skins })
  const toBone = invertMatrix(bone === null ? IDENTITY : poser.boneMatrix(bone))
  if (!toBone) throw new EditError(`The bone of "${name}" is scaled to nothing in the setup pose.`)

  const apart = [{ id }, ...linksOf(rig, id)].reduce((next, link) => unlinkMesh(next, link.id), rig)
  const mesh = flatMeshById(apart, id)
  const { points, size } = layoutOf(apart, id)
  const fromCentre = points.map(([x, y]): Point => [x / size.width - 0.5, 0.5 - y / size.height])
  const { across, up, origin } = fitAffine(fromCentre, pointsOf(transformPoints(toBone, poser.verticesOf(id)), 3))
  const angle = Math.atan2(across[1], across[0])
  const sprite = { ...mesh.sprite, width: mesh.sprite.width || size.width, height: mesh.sprite.height || size.height }
  const placement = {
    x: origin[0],
    y: origin[1],
    rotation: angle / RADIANS_PER_DEGREE,
    scaleX: Math.hypot(...across) / sprite.width,
    scaleY: (up[1] * Math.cos(angle) - up[0] * Math.sin(angle)) / sprite.height,
  }
  const movesMesh = (timeline: Timeline): boolean =>
    (timeline.kind === 'deform' && timeline.attachment === id) ||
    (timeline.kind === 'morph' && mesh.morphs.some((morph) => morph.id === timeline.morph))
  const still = mapTimelines(apart, (timeline) => (movesMesh(timeline) ? [] : [timeline]))
  return withAttachment(still, { kind: 'region', id, name, exported, sprite, ...placement })
}
