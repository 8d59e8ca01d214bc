import type { Rgba } from '../../../shared/math/color.ts'
import { materialOf, skeletonCage } from '../mikoto/skeleton.ts'
import { writeMqo, type MqoMaterial, type MqoObject } from '../mikoto/write-mqo.ts'
import { joinCages } from '../modelling/cage.ts'
import { swing } from '../modelling/curves.ts'
import { partCage, type Part } from '../modelling/part.ts'
import { SKIN_MATERIAL } from '../modelling/tube.ts'
import { bakeTexture } from '../texture/bake.ts'
import { packIslands } from '../texture/islands.ts'
import { BODY_ANCHORS, EYE_ANCHORS } from './anchors.ts'
import { BONES } from './bones.ts'
import { BOOT, COLLAR, JACKET, SCARF_END_PARTS } from './clothes.ts'
import { makeEyes } from './eyes.ts'
import { HEAD_PARTS, NOSE } from './head.ts'
import { ARM_PARTS, LEG_PARTS } from './limbs.ts'
import { makeStrap, SATCHEL_PARTS } from './satchel.ts'
import { TAIL } from './tail.ts'

export const TEXTURE_FILE = 'pip.png'

/** Pip, a fox courier: 183 units tall, facing +Z, with the soles on y = 0. */
export function makePip(): { mqo: string; bakePng: () => Uint8Array } {
  const eyes = makeEyes()
  const body = [...HEAD_PARTS, JACKET, makeStrap(), ...ARM_PARTS, ...LEG_PARTS, BOOT]
  const islands = packIslands([...body, ...eyes.open, TAIL, NOSE, COLLAR, ...SCARF_END_PARTS, ...SATCHEL_PARTS])
  const mesh = (name: string, parts: readonly Part[], textured: readonly Part[] = parts): MqoObject => ({
    name,
    cage: joinCages(parts.map((part, index) => partCage(part, islands.get(textured[index])))),
    subdivided: true,
  })
  const objects: MqoObject[] = [
    mesh('sdef:body', body),
    mesh('sdef:eyes', eyes.open),
    { ...mesh('elem:blink-eyes', eyes.shut, eyes.open), hidden: true, depth: 1 },
    mesh('bdef:tail', [TAIL]),
    mesh('nose-head', [NOSE]),
    mesh('collar-chest', [COLLAR]),
    mesh('knot-scarf', SCARF_END_PARTS),
    mesh('satchel-hips', SATCHEL_PARTS),
    { name: 'bone:pip', cage: skeletonCage(BONES), hidden: true },
    { name: 'anchor|body', cage: BODY_ANCHORS, hidden: true },
    { name: 'anchor|eyes', cage: EYE_ANCHORS, hidden: true },
  ]
  const skin: MqoMaterial = { name: SKIN_MATERIAL, color: [1, 1, 1, 1], texture: TEXTURE_FILE }
  return { mqo: writeMqo([skin, ...boneMaterials()], objects), bakePng: () => bakeTexture(islands) }
}

/** See-through, and far apart in hue from one bone to the next, so that overlapping anchors can be told apart. */
function boneMaterials(): MqoMaterial[] {
  return [...new Set(BONES.map(materialOf))].map((name, index) => {
    const channel = (peak: number): number => 0.65 + 0.35 * swing(index * 0.382, peak)
    const color: Rgba = [channel(0), channel(1 / 3), channel(2 / 3), 0.5]
    return { name, color }
  })
}
