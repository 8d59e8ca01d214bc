import { join } from 'node:path'
import { createPoser } from '../../../shared/pose/poser.ts'
import type { Rig } from '../../../shared/rig/rig.ts'

export const FROZEN_FOLDER = join(import.meta.dirname, 'frozen')

const MOST_VERTICES = 12

export const posesFileOf = (name: string) => join(FROZEN_FOLDER, name.replace(/\.sinew$/, '.poses'))

/** Bones and some vertices of each slot, in the setup pose and twice in each animation, in each skin. */
export function posesOf(rig: Rig): Record<string, number[]> {
  const poses: Record<string, number[]> = {}
  const moments = rig.animations.flatMap(({ name, duration }) => [0.3, 0.8].map((share) => [name, share * duration]))
  for (const [index, skin] of rig.skins.entries()) {
    const poser = createPoser(rig, { skins: index === 0 ? [] : [skin.name], physics: false })
    for (const [animation, time] of [[null, 0], ...moments] as [string | null, number][]) {
      poser.seek(animation, time)
      const moment = `${skin.name}, ${animation ?? 'setup'} at ${time.toFixed(2)}`
      const bones = rig.bones.filter(({ id, needsSkin }) => !needsSkin || skin.bones.includes(id))
      for (const { id, name } of bones) poses[`${moment}, bone ${name}`] = [...poser.boneMatrix(id)]
      for (const [order, { attachment, vertices }] of poser.skin().entries()) {
        const step = Math.ceil(vertices.length / 3 / MOST_VERTICES)
        const some = [...vertices].filter((_, at) => Math.floor(at / 3) % step === 0)
        poses[`${moment}, drawn ${order}: ${attachment.name}`] = some
      }
    }
  }
  return poses
}
