import { INHERIT_MODES, type Bone, type Transform2D } from '../../../rig/bone.ts'
import { findById } from '../../../rig/queries.ts'
import { BLEND_MODES, type Slot } from '../../../rig/slot.ts'
import { writeAnimation } from './binary-animations.ts'
import { writeConstraints } from './binary-constraints.ts'
import { BinaryOutput } from './binary-output.ts'
import { writeSkins } from './binary-skins.ts'
import { hashOf, RELEASES, setupBounds } from './header.ts'
import { ofKinds, type Writing } from './writing.ts'

/** For 4.2 and 4.3, with the data that only editors use. */
export function skeletonBytes(writing: Writing): Uint8Array {
  const { rig, version } = writing
  // The table of strings stands before what fills it.
  const body = new BinaryOutput()
  body.list(rig.bones, (bone) => writeBone(body, writing, bone))
  body.list(rig.slots, (slot) => writeSlot(body, writing, slot))
  writeConstraints(body, writing)
  writeSkins(body, writing)
  body.list(rig.events, ({ name, int, float, string, audio, volume, balance }) => {
    body.string(name)
    body.zigzag(int)
    body.float(float)
    body.string(string)
    body.string(audio || null)
    if (audio) body.float(volume, balance)
  })
  body.list(rig.animations, (animation) => writeAnimation(body, writing, animation))
  for (const { animation } of ofKinds(rig.constraints, 'slider')) body.index(rig.animations, animation)

  const out = new BinaryOutput()
  const { x, y, width, height } = setupBounds(rig)
  out.string(RELEASES[version])
  out.float(x, y, width, height, rig.physics.referenceScale)
  // There is editor data: the frame rate, and no folders for images and audio.
  out.byte(true)
  out.float(rig.frameRate)
  out.string(null)
  out.string(null)
  out.list(body.strings.keys(), (text) => out.string(text))
  out.raw(body.bytes)

  const file = new BinaryOutput()
  file.raw(hashOf(out.bytes))
  file.raw(out.bytes)
  return file.bytes.slice()
}

function writeBone(out: BinaryOutput, { rig, version }: Writing, bone: Bone): void {
  const { rotation, x, y, scaleX, scaleY, shearX, shearY, inherit } = bone.setup as Transform2D
  out.string(bone.name)
  if (bone.parent !== null) out.index(rig.bones, bone.parent)
  out.float(rotation, x, y, scaleX, scaleY, shearX, shearY)
  if (version < 43) out.float(bone.length)
  out.byte(INHERIT_MODES.indexOf(inherit))
  if (version === 43) out.float(bone.length)
  out.byte(bone.needsSkin)
  out.channels([...bone.color, 1])
  // The icon, in 4.3 its size and rotation, and whether the editor shows the bone.
  out.string(null)
  if (version === 43) out.float(1, 0)
  out.byte(true)
}

function writeSlot(out: BinaryOutput, { rig }: Writing, slot: Slot): void {
  out.string(slot.name)
  out.index(rig.bones, slot.bone)
  out.channels(slot.color)
  out.channels(slot.dark ? [0, ...slot.dark] : [1, 1, 1, 1])
  out.reference(findById(slot.placeholders, slot.shown)?.name ?? null)
  out.byte(BLEND_MODES.indexOf(slot.blend))
  // Whether the editor shows the slot.
  out.byte(true)
}
