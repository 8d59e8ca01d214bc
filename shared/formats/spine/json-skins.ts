import { boneId, CONSTRAINT_KINDS, slotId, type JsonContext } from './json-context.ts'
import type { JsonNode } from './json-node.ts'
import { idAt, type AttachmentData, type SkinData, type SpriteData, type VertexData } from './skeleton-data.ts'

const TYPES = ['region', 'mesh', 'linkedmesh', 'boundingbox', 'path', 'point', 'clipping'] as const

export function parseSkin(context: JsonContext, node: JsonNode): SkinData {
  return {
    name: node.at('name').text(),
    origin: node,
    bones: node
      .at('bones')
      .items()
      .map((bone) => boneId(context, bone)),
    constraints: CONSTRAINT_KINDS.flatMap((kind) =>
      node
        .at(kind)
        .items()
        .map((name) => idAt('constraint', context.constraints[kind].find(name))),
    ),
    entries: node
      .at('attachments')
      .fields()
      .flatMap((slotNode) => {
        const slot = context.slots.find(slotNode, slotNode.key)
        return slotNode.fields().map((entry) => {
          const name = entry.at('name').text(entry.key)
          return {
            name,
            origin: entry,
            slot,
            placeholder: entry.key,
            content: parseAttachment(context, entry, name, slot),
          }
        })
      }),
  }
}

function parseAttachment(context: JsonContext, node: JsonNode, name: string, slot: number): AttachmentData {
  const { version } = context
  const type = node.at('type').choice(TYPES, 'region')
  const placed = { x: node.at('x').number(0), y: node.at('y').number(0), rotation: node.at('rotation').number(0) }
  if (type === 'region') {
    const [scaleX, scaleY] = [node.at('scaleX').number(1), node.at('scaleY').number(1)]
    return { kind: 'region', sprite: parseSprite(node, name), ...placed, scaleX, scaleY }
  }
  if (type === 'mesh' || type === 'linkedmesh') {
    const sprite = parseSprite(node, name)
    // Betas of 4.3 still wrote "parent".
    const source = node.at(version === 43 && !node.at('parent').exists ? 'source' : 'parent')
    if (source.exists || (type === 'linkedmesh' && !node.at('uvs').exists)) {
      const sourceSlot = version === 43 && node.at('slot').exists ? context.slots.find(node.at('slot')) : slot
      return {
        kind: 'linkedMesh',
        sprite,
        source: { skin: node.at('skin').text('') || null, slot: sourceSlot, placeholder: source.text() },
        followsKeys: node.at(version < 41 ? 'deform' : 'timelines').flag(true),
      }
    }
    const [uvs, triangles] = ['uvs', 'triangles'].map((key) => needed(node.at(key)).numbers())
    if (uvs.length % 2 !== 0) node.at('uvs').fail('There should be two numbers for each vertex.')
    const vertices = parseVertices(node.at('vertices'), uvs.length / 2)
    return {
      kind: 'mesh',
      sprite,
      vertices,
      uvs,
      triangles,
      hull: node.at('hull').whole(0),
      edges: node.at('edges').numbers(),
    }
  }

  const color = node.at('color').colorOrNull()
  if (type === 'point') return { kind: 'point', ...placed, color }
  const points = { vertices: parseVertices(node.at('vertices'), node.at('vertexCount').whole()), color }
  if (type === 'boundingbox') return { kind: 'box', ...points }
  if (type === 'path') {
    const [closed, constantSpeed] = [node.at('closed').flag(), node.at('constantSpeed').flag(true)]
    return { kind: 'path', ...points, closed, constantSpeed, lengths: node.at('lengths').numbers() }
  }
  const endSlot = node.at('end').exists ? slotId(context, node.at('end')) : null
  return { kind: 'clipping', ...points, endSlot, convex: node.at('convex').flag(), inverse: node.at('inverse').flag() }
}

function needed(node: JsonNode): JsonNode {
  return node.exists ? node : node.fail('This list is missing.')
}

function parseSprite(node: JsonNode, name: string): SpriteData {
  const sequence = node.at('sequence')
  return {
    path: node.at('path').text(name),
    frameCount: sequence.exists ? sequence.at('count').whole() : 1,
    sequence: sequence.exists
      ? {
          start: sequence.at('start').number(1),
          digits: sequence.at('digits').whole(0),
          setupFrame: sequence.at('setup').whole(0),
        }
      : null,
    color: node.at('color').color('ffffffff'),
    width: node.at('width').number(0),
    height: node.at('height').number(0),
  }
}

/** Only the length of the list tells whether the vertices are weighted. */
function parseVertices(node: JsonNode, count: number): VertexData {
  const numbers = node.numbers()
  if (numbers.length === count * 2) return { count, points: numbers, influences: null }
  const misfit = (): never =>
    node.fail(`These ${numbers.length} numbers do not describe ${count} vertices, with weights or without.`)
  const points: number[] = []
  const influences = { starts: [0], bones: [] as number[], weights: [] as number[] }
  for (let at = 0; at < numbers.length;) {
    const boneCount = numbers[at++]
    const end = at + boneCount * 4
    if (!Number.isInteger(boneCount) || boneCount < 0 || end > numbers.length) misfit()
    for (; at < end; at += 4) {
      influences.bones.push(numbers[at])
      points.push(numbers[at + 1], numbers[at + 2])
      influences.weights.push(numbers[at + 3])
    }
    influences.starts.push(influences.bones.length)
  }
  return influences.starts.length === count + 1 ? { count, points, influences } : misfit()
}
