import type { Sprite } from '../../../rig/attachment.ts'
import { byId, findById, namesOf } from '../../../rig/queries.ts'
import type { Skin } from '../../../rig/slot.ts'
import { CONSTRAINT_KINDS } from '../json-context.ts'
import { hex, listOf, mapOf, unless, type JsonFields } from './json-text.ts'
import type { WrittenVertices } from './vertices.ts'
import { ofKinds, type Home, type Writing } from './writing.ts'

export function skinFields(writing: Writing, skin: Skin): JsonFields {
  const { rig } = writing
  const constraints = skin.constraints.map((id) => byId(rig.constraints, id))
  const attachments = mapOf(writing.entriesBySlot(skin), ([slot, homes]) => [
    slot.name,
    mapOf(homes, (home) => [
      home.placeholder,
      { name: unless(home.attachment.name, home.placeholder), ...attachmentFields(writing, home) },
    ]),
  ])
  return {
    name: skin.name,
    bones: listOf(skin.bones, (id) => byId(rig.bones, id).name),
    ...Object.fromEntries(CONSTRAINT_KINDS.map((kind) => [kind, listOf(namesOf(ofKinds(constraints, kind)), String)])),
    attachments: attachments ?? {},
  }
}

function attachmentFields(writing: Writing, { attachment, slot }: Home): JsonFields {
  const { rig, version } = writing
  switch (attachment.kind) {
    case 'region':
      return {
        ...placeFields(attachment),
        scaleX: unless(attachment.scaleX, 1),
        scaleY: unless(attachment.scaleY, 1),
        ...spriteFields(attachment.sprite, attachment.name),
      }
    case 'mesh': {
      const { uvs, triangles, hull, edges } = writing.layoutOf(attachment)
      const vertices = vertexNumbers(writing.verticesOf(attachment))
      const sprite = spriteFields(attachment.sprite as Sprite, attachment.name)
      return { type: 'mesh', uvs, triangles, vertices, hull, edges, ...sprite }
    }
    case 'linkedMesh': {
      const source = writing.homeOf(attachment.source)
      return {
        type: 'linkedmesh',
        [version === 43 ? 'source' : 'parent']: source.placeholder,
        slot: unless(source.slot.name, slot.name),
        skin: unless(source.skin.name, 'default'),
        [version < 41 ? 'deform' : 'timelines']: attachment.followsKeys,
        ...spriteFields(attachment.sprite, attachment.name),
      }
    }
    case 'point':
      return { type: 'point', ...placeFields(attachment), color: hex(attachment.color) }
    case 'box':
    case 'path':
    case 'clipping':
      break
  }
  const vertices = writing.verticesOf(attachment)
  const points = { vertexCount: vertices.count, vertices: vertexNumbers(vertices), color: hex(attachment.color) }
  switch (attachment.kind) {
    case 'box':
      return { type: 'boundingbox', ...points }
    case 'path':
      return {
        type: 'path',
        closed: unless(attachment.closed, false),
        constantSpeed: unless(attachment.constantSpeed, true),
        lengths: attachment.lengths,
        ...points,
      }
    case 'clipping':
      return {
        type: 'clipping',
        end: findById(rig.slots, attachment.endSlot)?.name,
        convex: unless(attachment.convex, false),
        inverse: unless(attachment.inverse, false),
        ...points,
      }
  }
}

function placeFields({ x, y, rotation }: Readonly<Record<'x' | 'y' | 'rotation', number>>): JsonFields {
  return { x: unless(x, 0), y: unless(y, 0), rotation: unless(rotation, 0) }
}

function spriteFields({ path, width, height, color, sequence, images }: Sprite, name: string): JsonFields {
  return {
    path: unless(path, name),
    width,
    height,
    color: unless(hex(color), 'ffffffff'),
    sequence: sequence
      ? { count: images.length, start: sequence.start, digits: sequence.digits, setup: sequence.setupFrame }
      : undefined,
  }
}

function vertexNumbers({ isWeighted, starts, influences, points, count }: WrittenVertices): Float32Array | number[] {
  if (!isWeighted) return points
  const numbers: number[] = []
  for (let vertex = 0; vertex < count; vertex++) {
    numbers.push(starts[vertex + 1] - starts[vertex])
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
      numbers.push(influences[at].bone, points[at * 2], points[at * 2 + 1], influences[at].weight)
  }
  return numbers
}
