import { fileURLToPath } from 'node:url'
import { range } from '../../shared/base/arrays.ts'
import { readRig } from '../../shared/formats/index.ts'
import { column } from '../../shared/math/mat4.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import { byName } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { inputFileAt } from './corpus.ts'

export async function shippedExample(name: string, suffix: '' | '-tutorial' = '') {
  const path = fileURLToPath(new URL(`../../examples/${name}/${name}${suffix}.sinew`, import.meta.url))
  return (await readRig(inputFileAt(path))).rig
}

/** The time of every frame. */
export function timesOf(rig: Rig, animation: string) {
  const { duration } = byName(rig.animations, animation, 'animation')
  return range(Math.round(duration * rig.frameRate) + 1).map((frame) => frame / rig.frameRate)
}

export const matrixOf = (poser: Poser, bone: string) => poser.boneMatrix(byName(poser.rig.bones, bone, 'bone').id)
export const jointOf = (poser: Poser, bone: string) => column(matrixOf(poser, bone), 3)
