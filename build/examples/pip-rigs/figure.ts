import { readFileSync } from 'node:fs'
import { encode } from 'jpeg-js'
import { addBone } from '../../../shared/edit/bones/add-bone.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import type { FileSource } from '../../../shared/formats/files.ts'
import { readMqo } from '../../../shared/formats/mqo/read-mqo.ts'
import { decodeImage } from '../../../shared/image/image-file.ts'
import { rotationOf } from '../../../shared/math/mat4.ts'
import { NO_ROTATION, type Quat } from '../../../shared/math/quat.ts'
import { AXES, ONE, ZERO, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import type { Bone } from '../../../shared/rig/bone.ts'
import type { Image } from '../../../shared/rig/material.ts'
import { isBoundMesh } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { ANKLE } from '../pip/bones.ts'
import { TEXTURE_FILE } from '../pip/model.ts'
import { boneId } from '../puppet/bones.ts'
import { addLegIk, SIDES } from '../puppet/constraints.ts'

const readPipFile = (name: string): Uint8Array =>
  readFileSync(new URL(`../../../examples/pip/${name}`, import.meta.url))

/** A bone that deforms nothing. Like Pip's own, it runs along its Z. */
export function addControl(
  rig: Rig,
  name: string,
  parent: string | null,
  position: Vec3,
  rotation: Quat = NO_ROTATION,
  length: number = 0,
): Rig {
  const added = addBone(rig, { name, parent: parent === null ? null : boneId(rig, parent), head: ZERO, tail: AXES[1] })
  const setup = { space: '3d', position, rotation, scale: ONE } as const
  const control = { setup, length, axis: AXES[2], deform: false, capsule: { headRadius: 0, tailRadius: 0 } }
  return { ...added.rig, bones: added.rig.bones.map((bone) => (bone.id === added.id ? { ...bone, ...control } : bone)) }
}

/** Four projects hold this texture, and as a PNG it would be half of each. */
function asJpeg(image: Image): Image {
  return { ...image, format: 'jpeg', bytes: new Uint8Array(encode(decodeImage(image.name, image.bytes), 75).data) }
}

/** Numbers with few digits pack much smaller. A step is far under a pixel, and keeps the two sides alike. */
function withRoundNumbers(attachment: Attachment): Attachment {
  if (attachment.kind !== 'mesh') return attachment
  const rounded = (values: Float32Array, steps: number): Float32Array =>
    values.map((value) => (Math.sign(value) * Math.round(Math.abs(value) * steps)) / steps)
  const { positions, normals, uvs } = attachment.surface
  const numbers = {
    positions: rounded(positions, 64),
    normals: normals && rounded(normals, 4096),
    uvs: uvs && rounded(uvs, 8192),
  }
  return { ...attachment, surface: { ...attachment.surface, ...numbers } }
}

/** The anchors would only crowd the tree, so their result becomes the base. */
function withPlainWeights(attachment: Attachment): Attachment {
  if (!isBoundMesh(attachment) || attachment.binding.recipe.base.kind === 'rigid') return attachment
  const { binding } = attachment
  const recipe = { ...binding.recipe, base: { kind: 'imported', weights: binding.weights } as const, anchors: [] }
  return { ...attachment, binding: { ...binding, recipe, coverage: { ...binding.coverage, anchoredCount: 0 } } }
}

/** Pip as shipped, with a root, IK on his legs, and the bone names of the 2D figure. */
export async function readPip(name: string): Promise<Rig> {
  const neighbours: FileSource = {
    list: (path) => Promise.resolve(path === '' ? [{ name: TEXTURE_FILE, isFolder: false }] : []),
    read: (path) => Promise.resolve(path === TEXTURE_FILE ? readPipFile(path) : undefined),
  }
  const { rig: model } = await readMqo({ name: 'pip.mqo', bytes: readPipFile('pip.mqo'), neighbours })
  const rooted = addControl(model, 'root', null, ZERO)
  const root = rooted.bones[model.bones.length]
  const bones = model.bones.map((bone): Bone => ({
    ...bone,
    name: bone.name.replace(/\[([LR])\]/, ' $1'),
    parent: bone.parent ?? root.id,
    ...(/^(hand|foot)/.test(bone.name) && { inheritScale: false }),
  }))
  let rig: Rig = {
    ...rooted,
    name,
    frameRate: 30,
    bones: [root, ...bones],
    images: model.images.map(asJpeg),
    attachments: model.attachments.map(withPlainWeights).map(withRoundNumbers),
  }
  for (const side of SIDES) {
    const turn = rotationOf(poseAt(rig).boneMatrix(boneId(rig, `foot ${side}`)))
    rig = addControl(rig, `leg target ${side}`, 'root', [side === 'L' ? ANKLE[0] : -ANKLE[0], ANKLE[1], ANKLE[2]], turn)
  }
  return addLegIk(rig)
}
