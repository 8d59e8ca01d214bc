import type { Attachment, LinkedMeshAttachment, MeshAttachment, Sprite } from '../../../../rig/attachment.ts'
import { findById, meshById, meshesOf, placementsOf, vertexCountOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { spritePaths } from '../../../atlas/region-names.ts'
import { ofKinds } from '../writing.ts'
import { allTimelines, mapTimelines, warnOf, type Target } from './target.ts'

const NO_SPRITE: Sprite = { path: '', images: [null], sequence: null, color: [1, 1, 1, 1], width: 0, height: 0 }
/** Runtimes number a mesh's vertices with 16 bits. */
const MOST_VERTICES = 65_535

/** Gives each sprite the path under which the atlas has its images. */
export function withRegionPaths(rig: Rig, target: Target): Rig {
  const paths = spritePaths(rig)
  warnOf(
    target,
    meshesOf(rig).filter(({ id }) => !paths.has(id)),
    (names) => `A runtime will not load a mesh without an image. Give one to ${names}.`,
  )
  const attachments = rig.attachments.map((attachment): Attachment => {
    if (!('sprite' in attachment)) return attachment
    const sprite = { ...(attachment.sprite ?? NO_SPRITE), path: paths.get(attachment.id) ?? attachment.name }
    const image = findById(rig.images, sprite.images[0])
    const isUnsized = attachment.kind !== 'region' && sprite.width === 0 && image
    return { ...attachment, sprite: isUnsized ? { ...sprite, width: image.width, height: image.height } : sprite }
  })
  return { ...rig, attachments }
}

/** Leaves out what no skin holds. A linked mesh that cannot name its source becomes a mesh, with copies of its keys. */
export function withPlacedAttachments(rig: Rig, target: Target): Rig {
  const placements = placementsOf(rig)
  const placed = rig.attachments.filter(({ id }) => placements.has(id))
  const cutOff = ofKinds(placed, 'linkedMesh').filter(({ id, source }) => {
    const home = placements.get(source)
    return !home || (target.version < 43 && home.slot !== placements.get(id)?.slot)
  })
  warnOf(
    target,
    rig.attachments.filter(({ id }) => !placements.has(id) && !cutOff.some(({ source }) => source === id)),
    (names) => `These attachments are in no skin, so they were left out: ${names}.`,
  )
  const keyed = withKeysOfSources(rig, cutOff)
  const attachments = placed.map((attachment) =>
    attachment.kind === 'linkedMesh' && cutOff.includes(attachment) ? asMesh(rig, attachment) : attachment,
  )
  return mapTimelines({ ...keyed, attachments }, (timeline) =>
    'attachment' in timeline && !placements.has(timeline.attachment) ? [] : timeline,
  )
}

function asMesh(rig: Rig, { id, name, source, sprite }: LinkedMeshAttachment): MeshAttachment {
  return { ...meshById(rig, source), id, name, sprite }
}

function withKeysOfSources(rig: Rig, links: readonly LinkedMeshAttachment[]): Rig {
  return mapTimelines(rig, (timeline) => {
    if (!('attachment' in timeline)) return timeline
    const followers = links.filter(({ source, followsKeys }) => followsKeys && source === timeline.attachment)
    return [timeline, ...followers.map(({ id }) => ({ ...timeline, attachment: id }))]
  })
}

/** Morphs, dual quaternions and vertex colours belong to 3D, though the document allows them in 2D. */
export function withPlainMeshes(rig: Rig, target: Target): Rig {
  const meshes = meshesOf(rig)
  const keyed = new Set(ofKinds(allTimelines(rig), 'morph').map(({ morph }) => morph))
  warnOf(
    target,
    meshes.filter(({ morphs }) => morphs.length > 0),
    (names) => `Spine has no morphs, so these meshes keep the shape of their setup pose: ${names}.`,
  )
  warnOf(
    target,
    meshes.filter(({ binding }) => binding?.skinning === 'dualQuaternion'),
    (names) => `Spine has no dual quaternion skinning, so ${names} will move otherwise at the joints.`,
  )
  warnOf(
    target,
    meshes.filter(({ surface }) => surface.colors),
    (names) => `Spine has no vertex colours, so those of ${names} were left out.`,
  )
  warnOf(
    target,
    meshes.filter((mesh) => Math.max(vertexCountOf(mesh), mesh.surface.wedgeVertices.length) > MOST_VERTICES),
    (names) => `Spine's runtimes cannot draw a mesh of more than 65,535 vertices. Split ${names}.`,
  )
  const attachments = rig.attachments.map((item) => (item.kind === 'mesh' ? withoutMorphs(item) : item))
  const plain = { ...rig, attachments }
  return keyed.size > 0 ? mapTimelines(plain, (timeline) => (timeline.kind === 'morph' ? [] : timeline)) : plain
}

function withoutMorphs(mesh: MeshAttachment): MeshAttachment {
  if (mesh.morphs.length === 0) return mesh
  const positions = mesh.surface.positions.map((value, at) =>
    mesh.morphs.reduce((sum, { offsets, weight }) => sum + offsets[at] * weight, value),
  )
  return { ...mesh, surface: { ...mesh.surface, positions }, morphs: [] }
}
