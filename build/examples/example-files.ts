import { memoize } from '../../shared/base/memo.ts'
import { writeProject } from '../../shared/formats/project/write-project.ts'
import { makeBirds } from './bird/rig.ts'
import { makeEye } from './eye/rig.ts'
import { armPng, legObj } from './first-rig.ts'
import { writeMkm } from './mikoto/write-mkm.ts'
import { makeSolidProportions } from './pip-rigs/proportions.ts'
import { makeSolidWeapon } from './pip-rigs/weapon.ts'
import { BONES } from './pip/bones.ts'
import { makePip, TEXTURE_FILE } from './pip/model.ts'
import { WALK } from './pip/walk.ts'
import { WAVE } from './pip/wave.ts'
import type { Versions } from './puppet/walk-throughs.ts'
import { makeCape } from './wren/cape.ts'
import { makeProportions } from './wren/proportions.ts'
import { makeWeapon } from './wren/weapon.ts'

type MakeFile = () => Uint8Array | Promise<Uint8Array>

const WALK_THROUGHS: Readonly<Record<string, () => Versions | Promise<Versions>>> = {
  weapon: makeWeapon,
  'weapon-3d': makeSolidWeapon,
  proportions: makeProportions,
  'proportions-3d': makeSolidProportions,
  eye: makeEye,
  cape: makeCape,
}

function walkThroughFiles(): [string, MakeFile][] {
  return Object.entries(WALK_THROUGHS).flatMap(([name, make]) => {
    const makeOnce = memoize(async (maker: typeof make) => maker())
    return (['finished', 'start'] as const).map((version): [string, MakeFile] => {
      const file = version === 'start' ? `${name}-tutorial.sinew` : `${name}.sinew`
      return [`${name}/${file}`, async () => writeProject((await makeOnce(make))[version], file).bytes]
    })
  })
}

/** What makes each file, by its path inside examples/. Pictures take seconds, so they are made only on demand. */
export function exampleFiles(): Map<string, MakeFile> {
  const { mqo, bakePng } = makePip()
  const encoder = new TextEncoder()
  return new Map<string, MakeFile>([
    ['first-rig/arm.png', armPng],
    ['first-rig/leg.obj', () => encoder.encode(legObj())],
    ['pip/pip.mqo', () => encoder.encode(mqo)],
    [`pip/${TEXTURE_FILE}`, bakePng],
    ['pip/walk.mkm', () => encoder.encode(writeMkm(BONES, WALK))],
    ['pip/wave.mkm', () => encoder.encode(writeMkm(BONES, WAVE))],
    ['bird/bird.sinew', () => writeProject(makeBirds().finished, 'bird.sinew').bytes],
    ['bird-tutorial/bird-tutorial.sinew', () => writeProject(makeBirds().unfinished, 'bird-tutorial.sinew').bytes],
    ...walkThroughFiles(),
  ])
}
