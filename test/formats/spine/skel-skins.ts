const TYPES = ['region', 'boundingbox', 'mesh', 'linkedmesh', 'path', 'point', 'clipping']

export function writeSkins(out, constraintLists) {
  const writeTable = ({ attachments }) =>
    out.entries(attachments, (slot, entries) => {
      out.slot(slot)
      out.entries(entries, (placeholder, item) => {
        out.reference(placeholder)
        writeAttachment(out, item, slot)
      })
    })
  const [fallback, ...others] = out.json.skins
  writeTable(fallback)
  out.list(others, (skin) => {
    out[out.version >= '4.2' ? 'string' : 'reference'](skin.name)
    if (out.hasEditorData && out.version >= '4.2') out.hex()
    out.list(skin.bones, (bone) => out.bone(bone))
    for (const list of constraintLists)
      out.list(skin[list === 'constraints' ? 'path' : list], (name) => out.constraint(list, name))
    writeTable(skin)
  })
}

function writeAttachment(out, item, slot) {
  const { version, hasEditorData } = out
  const { type = 'region', name, path, color, sequence, uvs, vertices, width, height } = item
  const count = item.vertexCount ?? uvs?.length / 2
  const isWeighted = vertices?.length !== count * 2
  const follows = item.timelines ?? item.deform
  const isFlagged = version >= '4.2'
  const hasImage = ['region', 'mesh', 'linkedmesh'].includes(type)

  const writeSequence = () => {
    if (version === '4.1') out.byte(Boolean(sequence))
    if (sequence) out.varint(sequence.count, sequence.start, sequence.digits, sequence.setup)
  }
  const writeVertices = (withCount = true) => {
    if (withCount) out.varint(count)
    if (!isFlagged) out.byte(isWeighted)
    if (!isWeighted) return out.float(...vertices)
    if (version === '4.3') out.varint(count + (vertices.length - count) / 4)
    for (let at = 0; at < vertices.length;) {
      out.list(Array(vertices[at++]).fill(0), () => {
        out.varint(vertices[at])
        out.float(...vertices.slice(at + 1, (at += 4)))
      })
    }
  }
  const writeIndices = (indices) => out.list(indices, (index) => (isFlagged ? out.varint(index) : out.byte(0, index)))

  if (isFlagged) {
    const own = {
      region: [path, color, sequence, item.rotation],
      mesh: [path, color, sequence, isWeighted],
      linkedmesh: [path, color, sequence, follows],
      path: [item.closed, item.constantSpeed, isWeighted],
      point: [],
    }[type] ?? [isWeighted, item.convex, item.inverse]
    out.bits(...[1, 2, 4].map((bit) => TYPES.indexOf(type) & bit), name, ...own)
    if (name) out.reference(name)
    if (path) out.reference(path)
    if (hasImage && color) out.hex(color)
    writeSequence()
  } else {
    out.reference(name)
    out.byte(TYPES.indexOf(type))
    if (hasImage) out.reference(path)
    if (hasImage && type !== 'region') out.hex(color)
  }

  if (type === 'region') {
    out.float(item.rotation, item.x, item.y, item.scaleX, 1, width, height)
    if (isFlagged) return
    out.hex(color)
    return writeSequence()
  }
  if (type === 'mesh' && isFlagged) {
    out.varint(item.hull)
    writeVertices()
    out.float(...uvs)
    out.varint(...item.triangles)
    if (version === '4.3') out.list(slot === 'flag' ? ['marks'] : [], (other) => out.slot(other))
  } else if (type === 'mesh') {
    out.varint(count)
    out.float(...uvs)
    writeIndices(item.triangles)
    writeVertices(false)
    out.varint(item.hull)
  } else if (type === 'linkedmesh') {
    if (version === '4.3') out.slot(item.slot ?? slot)
    // The default skin, as a number or as a null name.
    out.varint(0)
    out.reference(item.source ?? item.parent)
    if (!isFlagged) out.byte(follows)
  } else if (type === 'point') {
    out.float(item.rotation, item.x, item.y)
  } else {
    if (type === 'clipping') out.slot(item.end)
    if (type === 'path' && !isFlagged) out.byte(item.closed, item.constantSpeed)
    writeVertices()
    out.float(...(item.lengths ?? []))
  }
  if (hasImage && !isFlagged) writeSequence()
  if (!hasEditorData) return
  if (type === 'mesh') writeIndices(item.edges)
  if (hasImage) out.float(width, height)
  else out.hex(color)
}
