import { writeMkm } from './mikoto/write-mkm.ts'
import { BONES } from './pip/bones.ts'
import { makePip, TEXTURE_FILE } from './pip/model.ts'
import { WALK } from './pip/walk.ts'
import { WAVE } from './pip/wave.ts'

/** Every generated file, by its path inside examples/. It reads nothing and gives the same bytes each time. */
export function makeExamples(): Map<string, Uint8Array> {
  const { mqo, png } = makePip()
  const encoder = new TextEncoder()
  return new Map<string, Uint8Array>([
    ['pip/pip.mqo', encoder.encode(mqo)],
    [`pip/${TEXTURE_FILE}`, png],
    ['pip/walk.mkm', encoder.encode(writeMkm(BONES, WALK))],
    ['pip/wave.mkm', encoder.encode(writeMkm(BONES, WAVE))],
  ])
}
