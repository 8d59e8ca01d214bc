// The order of the fields and of the choices here is the format. A change needs a new `VERSION`.

import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Size } from '../../image/pixels.ts'
import type { Attachment, Sprite } from '../../rig/attachment.ts'
import type { Id, Named } from '../../rig/id.ts'
import type { PhysicsOptions, Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import { BLEND_MODES, type Skin, type Slot } from '../../rig/slot.ts'
import { always, codec, few, items, list, mode, newId, nullable, number, on, record, ref, rgb } from './codecs.ts'
import { rgba, text, usually, within } from './codecs.ts'
import { animation, eventType, placeholder, placeholderId } from './layout-animations.ts'
import { material } from './layout-looks.ts'
import { bone, constraint } from './layout-skeleton.ts'

const slot = record<Slot>({
  id: newId('slot'),
  name: text,
  exported: always(true),
  bone: nullable(ref('bone')),
  placeholders: codec<readonly Named[]>(
    (input) =>
      list(text)
        .read(input)
        .map((name, at) => ({ id: placeholderId(input.last.slot ?? 0, at), name })),
    (output, placeholders) =>
      list(text).write(
        output,
        placeholders.map(({ name }) => name),
      ),
  ),
  shown: placeholder,
  color: rgba,
  dark: nullable(rgb),
  blend: mode(BLEND_MODES),
})

type Header = Pick<Rig, 'name' | 'space' | 'frameRate' | 'physics'>

/** The skins' entries, the attachments and the images follow it. */
interface Body extends Omit<Rig, keyof Header | 'nextId' | 'attachments' | 'images' | 'skins' | 'exportPresets'> {
  readonly skins: readonly Omit<Skin, 'entries'>[]
  readonly wornSkins: readonly Id[]
}

export const header = record<Header>({
  name: text,
  space: mode(['2d', '3d']),
  frameRate: usually(30, within(Number.MIN_VALUE, Infinity)),
  physics: record<PhysicsOptions>({ referenceScale: usually(100, number), interpolate: on }),
})

export const body = record<Body>({
  bones: codec<Rig['bones']>((input) => {
    const count = input.count()
    return count > LIMITS.bones ? input.refuse(OVER_LIMIT.bones) : items(input, count, bone)
  }, list(bone).write),
  slots: list(slot),
  constraints: few(constraint),
  skins: list(
    record<Omit<Skin, 'entries'>>({
      id: newId('skin'),
      name: text,
      exported: always(true),
      bones: few(ref('bone')),
      constraints: few(ref('constraint')),
    }),
  ),
  wornSkins: few(ref('skin')),
  materials: few(material),
  events: few(eventType),
  animations: few(animation),
})

export const slotRef = ref('slot')

/** By image, the first sprite that shows it, whose path and size are likely to be the image's own. */
export function firstSprites(attachments: readonly Attachment[]): Map<Id | null, Sprite> {
  const sprites = attachments.flatMap((one) => spriteOf(one) ?? []).reverse()
  return new Map(sprites.flatMap((sprite) => sprite.images.map((image) => [image, sprite])))
}

export function likelySize(sprite: Size | undefined, page: Size): Size {
  const { width, height } = sprite ?? page
  const clamp = (side: number): number => Math.min(LIMITS.imageSide, Math.max(1, Math.round(side)))
  return { width: clamp(width), height: clamp(height) }
}
