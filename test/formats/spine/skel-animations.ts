import { SEQUENCE_MODES } from '../../../shared/rig/animation.ts'
import { INHERIT_MODES } from '../../../shared/rig/bone.ts'

const TYPES = {
  slots: ['attachment', 'rgba', 'rgb', 'rgba2', 'rgb2', 'alpha'],
  bones: 'rotate translate translatex translatey scale scalex scaley shear shearx sheary inherit'.split(' '),
  path: ['position', 'spacing', 'mix'],
  physics: ['inertia', 'strength', 'damping', '', 'mass', 'wind', 'gravity', 'mix', 'reset'],
  slider: ['time', 'mix'],
}
const TYPES_38 = {
  ...TYPES,
  slots: ['attachment', 'color', 'twoColor'],
  bones: ['rotate', 'translate', 'scale', 'shear'],
}

export function writeAnimation(out, name, animation) {
  const { version, json } = out
  const timed = (keys, write) =>
    out.list(keys, (key) => {
      out.float(key.time)
      write(key)
    })
  const groups = (group, writeOwner, write) =>
    out.entries(animation[group], (owner, timelines) => {
      writeOwner(owner)
      out.entries(timelines, (type, keys) => {
        out.byte((version === '3.8' ? TYPES_38 : TYPES)[group].indexOf(type))
        write(type, keys)
      })
    })
  const values = (type, keys) => {
    if (type === 'reset') return timed(keys, () => {})
    if (type === 'inherit') return timed(keys, (key) => out.byte(INHERIT_MODES.indexOf(key.inherit)))
    writeKeys(out, keys, (key) => {
      const fallback = type === 'scale' ? 1 : 0
      if (['translate', 'scale', 'shear'].includes(type)) out.float(key.x ?? fallback, key.y ?? fallback)
      else if (type === 'mix' && !('value' in key)) out.float(...out.mixesOf(key, 3))
      else out.float(key.value ?? key.angle ?? key[type])
    })
  }
  const drawOrder = (keys, slots) =>
    timed(keys, (key) => out.list(key.offsets, ({ slot, offset }) => out.varint(slots.indexOf(slot), offset)))

  out.string(name)
  if (version > '3.8') out.varint(0)
  groups(
    'slots',
    (slot) => out.slot(slot),
    (type, keys) => {
      if (type === 'attachment') return timed(keys, (key) => out.reference(key.name))
      writeKeys(out, keys, ({ value, color, light, dark }) =>
        type === 'alpha' ? out.byte(value * 255) : out.hex(color ?? light + (version === '3.8' ? '00' : '') + dark),
      )
    },
  )
  groups('bones', (bone) => out.bone(bone), values)
  out.entries(animation.ik, (constraint, keys) => {
    out.constraint('ik', constraint)
    writeIkKeys(out, keys)
  })
  out.entries(animation.transform, (constraint, keys) => {
    out.constraint('transform', constraint)
    writeKeys(out, keys, (key) => out.float(...out.mixesOf(key, 6)))
  })
  groups('path', (owner) => out.constraint('path', owner), values)
  if (version >= '4.2') groups('physics', (owner) => out.constraint('physics', owner, 1), values)
  if (version === '4.3') groups('slider', (owner) => out.constraint('slider', owner), values)
  out.entries(animation.attachments ?? animation.deform, (skin, slots) => {
    out.varint(out.indexOf('skins', skin))
    out.entries(slots, (slot, entries) => {
      out.slot(slot)
      out.entries(entries, (placeholder, keyed) => {
        out.reference(placeholder)
        writeAttachmentKeys(out, keyed, timed)
      })
    })
  })
  drawOrder(
    animation.drawOrder,
    json.slots.map((slot) => slot.name),
  )
  if (version === '4.3') {
    out.list(animation.drawOrderFolder, ({ slots, keys }) => {
      out.list(slots, (slot) => out.slot(slot))
      drawOrder(keys, slots)
    })
  }
  timed(animation.events, (key) => {
    const event = { ...json.events[key.name], ...key }
    out.varint(Object.keys(json.events).indexOf(key.name))
    out.zigzag(event.int)
    out.float(event.float)
    if (version < '4.2') out.byte('string' in key)
    if (version >= '4.2' || 'string' in key) out.string(key.string)
    if (event.audio) out.float(event.volume, event.balance)
  })
  if (version === '4.3' && out.hasEditorData) out.hex()
}

function writeCounts(out, keys) {
  out.varint(keys.length)
  if (out.version > '3.8')
    out.varint(keys.reduce((sum, { curve }) => sum + (Array.isArray(curve) ? curve.length / 4 : 0), 0))
}

function writeCurve(out, { curve, c2, c3, c4 = 1 }) {
  out.byte(curve === undefined ? 0 : curve === 'stepped' ? 1 : 2)
  if (typeof curve === 'number') out.float(curve, c2, c3, c4)
  if (Array.isArray(curve)) out.float(...curve)
}

/** From 4.0 on, a curve lies between the two parts of the key that ends it. */
function writeKeys(out, keys, writeFirst, writeRest?) {
  writeCounts(out, keys)
  keys.forEach((key, index) => {
    out.float(key.time)
    writeFirst(key)
    if (out.version > '3.8' && index > 0) writeCurve(out, keys[index - 1])
    writeRest?.(key)
    if (out.version === '3.8' && index < keys.length - 1) writeCurve(out, key)
  })
}

function writeIkKeys(out, keys) {
  if (out.version < '4.2') {
    const writeFlags = ({ bendPositive = true, compress, stretch }) =>
      out.byte(bendPositive ? 1 : -1, compress, stretch)
    return writeKeys(out, keys, ({ mix = 1, softness }) => out.float(mix, softness), writeFlags)
  }
  writeCounts(out, keys)
  keys.forEach(({ time, mix = 1, softness, bendPositive = true, compress, stretch }, index) => {
    const curve = keys[index - 1]?.curve
    out.bits(mix, mix !== 1, softness, bendPositive, compress, stretch, curve === 'stepped', Array.isArray(curve))
    out.float(time)
    out.someFloats(mix !== 1 && mix, softness)
    if (Array.isArray(curve)) out.float(...curve)
  })
}

function writeAttachmentKeys(out, keyed, timed) {
  if (out.version >= '4.1') out.byte('sequence' in keyed)
  let delay = 0
  if (keyed.sequence) {
    return timed(keyed.sequence, (key) => {
      out.byte(0, 0, 0, 16 * (key.index ?? 0) + SEQUENCE_MODES.indexOf(key.mode))
      out.float((delay = key.delay ?? delay))
    })
  }
  const writeRun = ({ offset, vertices = [] }) => {
    out.varint(vertices.length)
    if (vertices.length > 0) out.varint(offset)
    out.float(...vertices)
  }
  writeKeys(out, keyed.deform ?? keyed, () => {}, writeRun)
}
