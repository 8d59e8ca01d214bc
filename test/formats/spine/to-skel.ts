import { INHERIT_MODES } from '../../../shared/rig/bone.ts'
import {
  PHYSICS_SETTINGS,
  POSITION_MODES,
  ROTATE_MODES,
  SCALE_Y_MODES,
  SPACING_MODES,
  TRANSFORM_PROPERTIES,
} from '../../../shared/rig/constraint.ts'
import { BLEND_MODES } from '../../../shared/rig/slot.ts'
import { writeAnimation } from './skel-animations.ts'
import { SkelOutput } from './skel-output.ts'
import { writeSkins } from './skel-skins.ts'

/** Writes `sampleSkeleton` as a binary of its version. It knows only the defaults that the sample leans on. */
export function toSkel(json, hasEditorData = true): Uint8Array {
  const version = json.skeleton.spine.slice(0, 3)
  const [head, out] = [0, 1].map(() => new SkelOutput(json, version, hasEditorData))
  out.list(json.bones, (bone, index) => writeBone(out, bone, index))
  out.list(json.slots, (slot) => {
    out.string(slot.name)
    out.bone(slot.bone)
    out.hex(slot.color)
    out.hex(slot.dark && `00${slot.dark}`)
    out.reference(slot.attachment)
    out.byte(BLEND_MODES.indexOf(slot.blend ?? 'normal'))
    if (hasEditorData && version >= '4.2') out.byte(true)
  })
  const lists =
    version === '4.3' ? ['constraints'] : ['ik', 'transform', 'path', 'physics'].slice(0, version < '4.2' ? 3 : 4)
  for (const list of lists) {
    out.list(json[list], (item) => {
      out.string(item.name)
      out.varint(version === '4.3' ? Object.keys(CONSTRAINTS).indexOf(item.type) : item.order)
      CONSTRAINTS[item.type](out, item)
    })
  }
  writeSkins(out, lists)
  out.entries(json.events, (name, event) => {
    out[version >= '4.2' ? 'string' : 'reference'](name)
    out.zigzag(event.int)
    out.float(event.float)
    out.string(event.string)
    out.string(event.audio)
    if (event.audio) out.float(event.volume, event.balance)
  })
  out.entries(json.animations, (name, animation) => writeAnimation(out, name, animation))
  for (const { animation } of json.constraints ?? [])
    if (animation) out.varint(Object.keys(json.animations).indexOf(animation))

  if (version === '3.8') head.string('hash')
  // A hash may start as JSON does.
  else head.byte(...Buffer.from('{"hashed'))
  head.string(json.skeleton.spine)
  head.float(0, 0, 0, 0)
  if (version >= '4.2') head.float(json.skeleton.referenceScale)
  head.byte(hasEditorData)
  if (hasEditorData) {
    head.float(json.skeleton.fps)
    head.string(json.skeleton.images)
    head.string()
  }
  head.list(out.strings, (text) => head.string(text))
  return Uint8Array.from([...head.bytes, ...out.bytes])
}

function writeBone(out, bone, index) {
  out.string(bone.name)
  if (index > 0) out.bone(bone.parent)
  out.float(bone.rotation, bone.x, bone.y, bone.scaleX ?? 1, bone.scaleY ?? 1, bone.shearX, bone.shearY)
  if (out.version < '4.3') out.float(bone.length)
  out.byte(INHERIT_MODES.indexOf(bone.inherit ?? bone.transform ?? 'normal'))
  if (out.version === '4.3') out.float(bone.length)
  out.byte(bone.skin)
  if (!out.hasEditorData) return
  out.hex(bone.color ?? '9b9b9bff')
  if (out.version >= '4.2') out.string('ik')
  if (out.version === '4.3') out.float(1, 0)
  if (out.version >= '4.2') out.byte(true)
}

const writeBones = (out, { bones }) => out.list(bones, (bone) => out.bone(bone))

/** In the order of 4.3's type numbers. */
const CONSTRAINTS = {
  ik(out, item) {
    const { skin, mix = 1, softness, bendPositive = true, compress, stretch, uniform, scaleY } = item
    if (out.version < '4.2') out.byte(skin)
    writeBones(out, item)
    out.bone(item.target)
    if (out.version < '4.2') {
      out.float(mix, softness)
      return out.byte(bendPositive ? 1 : -1, compress, stretch, uniform)
    }
    const options =
      out.version === '4.2' ? [bendPositive, compress, stretch, uniform] : [scaleY, !bendPositive, compress, stretch]
    out.bits(skin, ...options, mix, mix !== 1, softness)
    if (scaleY) out.byte(SCALE_Y_MODES.indexOf(scaleY))
    out.someFloats(mix !== 1 && mix, softness)
  },
  path(out, item) {
    const modes = [
      POSITION_MODES.indexOf(item.positionMode),
      SPACING_MODES.indexOf(item.spacingMode),
      ROTATE_MODES.indexOf(item.rotateMode),
    ]
    const packed = modes[0] | (modes[1] << 1) | (modes[2] << 3)
    if (out.version < '4.3') out.byte(item.skin)
    writeBones(out, item)
    out.slot(item.slot ?? item.target)
    if (out.version < '4.2') out.varint(...modes)
    else out.byte(128 | (out.version === '4.2' ? packed : (packed << 1) | item.skin))
    out.float(item.rotation, item.position, item.spacing, ...out.mixesOf(item, 3))
  },
  transform(out, item) {
    const values = [item.rotation, item.x, item.y, item.scaleX, item.scaleY, item.shearY, ...out.mixesOf(item, 6)]
    const masked = (from, to, ...flags) => {
      out.bits(...flags, ...values.slice(from, to))
      out.someFloats(...values.slice(from, to))
    }
    if (out.version < '4.2') out.byte(item.skin)
    writeBones(out, item)
    out.bone(item.source ?? item.target)
    if (out.version < '4.2') {
      out.byte(item.local, item.relative)
      return out.float(...values)
    }
    if (out.version === '4.2') {
      masked(0, 5, item.skin, item.local, item.relative)
      return masked(5, 12)
    }
    const { length } = Object.keys(item.properties)
    out.bits(
      item.skin,
      item.localSource,
      item.localTarget,
      item.additive,
      item.clamp,
      length & 1,
      length & 2,
      length & 4,
    )
    for (const [from, { offset, to }] of Object.entries(item.properties)) {
      out.byte(TRANSFORM_PROPERTIES.indexOf(from))
      out.float(offset)
      out.entries(to, (property, { offset, max = 1, scale = 1 }) => {
        out.byte(TRANSFORM_PROPERTIES.indexOf(property))
        out.float(offset, max, scale)
      })
    }
    masked(0, 6)
    masked(6, 12)
  },
  physics(out, item) {
    const values = [
      item.x,
      item.y,
      item.rotate,
      item.scaleY === 'volume' ? -2 - item.scaleX : item.scaleX,
      item.shearX,
      item.limit,
    ]
    out.bone(item.bone)
    out.bits(item.skin, ...values, true)
    out.someFloats(...values)
    out.byte(item.fps)
    out.float(item.inertia, item.strength, item.damping, 1 / item.mass, item.wind, item.gravity)
    out.bits(...PHYSICS_SETTINGS.map((setting) => item[`${setting}Global`]), true)
    out.float(item.mix)
  },
  slider(out, item) {
    out.bits(item.skin, item.loop, item.additive, item.time, item.mix !== 0, item.mix, item.bone, item.local)
    out.someFloats(item.time, item.mix)
    if (!item.bone) return
    out.bone(item.bone)
    out.float(item.from)
    out.byte(TRANSFORM_PROPERTIES.indexOf(item.property))
    out.float(item.to, item.scale)
  },
}
