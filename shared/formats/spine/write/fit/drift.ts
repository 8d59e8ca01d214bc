import { radiiOf } from '../../../../edit/bake/leeway.ts'
import { hasPhysics } from '../../../../edit/bake/sample-motion.ts'
import { createPoser } from '../../../../pose/poser.ts'
import type { Animation } from '../../../../rig/animation.ts'
import { byId } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import type { Skin } from '../../../../rig/slot.ts'

/** Pixels that baked keys may stray. */
export const BAKE_TOLERANCE = 0.04
/** Pixels from which a difference is worth a warning. */
export const NOTICEABLE = 0.08

export const LOOKS_PER_SECOND = 15
const LOOKS_WITH_PHYSICS = 60

/** The animations in which two rigs with the same bones put a point that a bone moves noticeably apart. */
export function driftingAnimations(
  before: Rig,
  after: Rig,
  skins: readonly string[],
  among: readonly Animation[] = before.animations,
): Animation[] {
  const posers = [before, after].map((rig) => createPoser(rig, { skins }))
  const [a, b] = posers.map(({ world }) => world)
  const gap = (at: number): number => Math.hypot(a[at] - b[at], a[at + 1] - b[at + 1])
  const radii = radiiOf(before)
  const isApart = (radius: number, bone: number): boolean =>
    posers[0].isBoneActive(before.bones[bone].id) &&
    gap(bone * 16 + 12) + radius * Math.max(gap(bone * 16), gap(bone * 16 + 4)) > NOTICEABLE
  const step = 1 / (hasPhysics({ posers }) ? LOOKS_WITH_PHYSICS : LOOKS_PER_SECOND)
  return among.filter(({ id, duration }) => {
    for (const poser of posers) poser.resetPhysics()
    for (let look = 0; look * step <= duration; look++) {
      for (const poser of posers) poser.advance(byId(poser.rig.animations, id), look * step, look > 0 ? step : 0)
      if (radii.some(isApart)) return true
    }
    return false
  })
}

export function withoutPhysics(rig: Rig): Rig {
  const constraints = rig.constraints.map((item) => (item.kind === 'physics' ? { ...item, needsSkin: true } : item))
  const isKept = (id: string): boolean => byId(constraints, id).kind !== 'physics'
  return {
    ...rig,
    constraints,
    skins: rig.skins.map((skin) => ({ ...skin, constraints: skin.constraints.filter(isKept) })),
  }
}

/** The skins that can change where bones are. */
export function posingSkins({ skins, attachments }: Rig): Skin[] {
  const holdsPath = ({ entries }: Skin): boolean =>
    entries.some(({ attachment }) => byId(attachments, attachment).kind === 'path')
  return skins.slice(1).filter((skin) => skin.bones.length + skin.constraints.length > 0 || holdsPath(skin))
}

/** No skin, and each of those alone. */
export function posingOutfits(rig: Rig): string[][] {
  return [[], ...posingSkins(rig).map(({ name }) => [name])]
}
