import { toBase64 } from '../../../base/base64.ts'
import type { EventType } from '../../../rig/animation.ts'
import type { Bone, Transform2D } from '../../../rig/bone.ts'
import { findById } from '../../../rig/queries.ts'
import type { Slot } from '../../../rig/slot.ts'
import { hashOf, RELEASES, setupBounds } from './header.ts'
import { animationFields } from './json-animations.ts'
import { constraintLists } from './json-constraints.ts'
import { skinFields } from './json-skins.ts'
import { hex, jsonText, listOf, mapOf, unless, type JsonFields } from './json-text.ts'
import type { Writing } from './writing.ts'

export function skeletonText(writing: Writing): string {
  const { rig, version } = writing
  const content = {
    bones: rig.bones.map((bone) => boneFields(writing, bone)),
    slots: listOf(rig.slots, (slot) => slotFields(writing, slot)),
    ...constraintLists(writing),
    skins: rig.skins.map((skin) => skinFields(writing, skin)),
    events: mapOf(rig.events, (event) => [event.name, eventFields(event)]),
    animations: mapOf(rig.animations, (animation) => [animation.name, animationFields(writing, animation)]) ?? {},
  }
  const body = jsonText(content, 2)
  const header = jsonText({
    hash: toBase64(hashOf(new TextEncoder().encode(body))).replace(/=+$/, ''),
    spine: RELEASES[version],
    ...setupBounds(rig),
    referenceScale: version >= 42 ? unless(rig.physics.referenceScale, 100) : undefined,
    fps: rig.frameRate,
    images: '',
    audio: '',
  })
  return `{\n"skeleton":${header},${body.slice(1)}`
}

function boneFields({ rig, version }: Writing, { name, parent, length, setup, needsSkin, color }: Bone): JsonFields {
  const { x, y, rotation, scaleX, scaleY, shearX, shearY, inherit } = setup as Transform2D
  return {
    name,
    parent: findById(rig.bones, parent)?.name,
    length: unless(length, 0),
    rotation: unless(rotation, 0),
    x: unless(x, 0),
    y: unless(y, 0),
    scaleX: unless(scaleX, 1),
    scaleY: unless(scaleY, 1),
    shearX: unless(shearX, 0),
    shearY: unless(shearY, 0),
    [version < 42 ? 'transform' : 'inherit']: unless(inherit, 'normal'),
    skin: unless(needsSkin, false),
    color: hex([...color, 1]),
  }
}

function slotFields({ rig }: Writing, { name, bone, color, dark, placeholders, shown, blend }: Slot): JsonFields {
  return {
    name,
    bone: findById(rig.bones, bone)?.name,
    color: unless(hex(color), 'ffffffff'),
    dark: dark ? hex(dark) : undefined,
    attachment: findById(placeholders, shown)?.name,
    blend: unless(blend, 'normal'),
  }
}

function eventFields({ int, float, string, audio, volume, balance }: EventType): JsonFields {
  return {
    int: unless(int, 0),
    float: unless(float, 0),
    string: unless(string, ''),
    // The TypeScript runtime of 4.3 takes a missing volume for silence.
    ...(audio ? { audio, volume, balance } : {}),
  }
}
