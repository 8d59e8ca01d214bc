import { writeProject } from '../../shared/formats/project/write-project.ts'
import { makeBirds } from './bird/rig.ts'
import { armPng, legObj } from './first-rig.ts'
import { writeMkm } from './mikoto/write-mkm.ts'
import { BONES } from './pip/bones.ts'
import { makePip, TEXTURE_FILE } from './pip/model.ts'
import { WALK } from './pip/walk.ts'
import { WAVE } from './pip/wave.ts'

/** What makes each file, by its path inside examples/. Pictures take seconds, so they are made only on demand. */
export function exampleFiles(): Map<string, () => Uint8Array> {
  const { mqo, bakePng } = makePip()
  const encoder = new TextEncoder()
  return new Map<string, () => Uint8Array>([
    ['first-rig/arm.png', armPng],
    ['first-rig/leg.obj', () => encoder.encode(legObj())],
    ['pip/pip.mqo', () => encoder.encode(mqo)],
    [`pip/${TEXTURE_FILE}`, bakePng],
    ['pip/walk.mkm', () => encoder.encode(writeMkm(BONES, WALK))],
    ['pip/wave.mkm', () => encoder.encode(writeMkm(BONES, WAVE))],
    ['bird/bird.sinew', () => writeProject(makeBirds().finished, 'bird.sinew').bytes],
    ['bird-tutorial/bird-tutorial.sinew', () => writeProject(makeBirds().unfinished, 'bird-tutorial.sinew').bytes],
  ])
}
