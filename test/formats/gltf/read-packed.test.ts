import { expect, it } from 'vitest'
import { UserError } from '../../../shared/base/errors.ts'
import { decodeImage } from '../../../shared/image/image-file.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { largestMissFromOriginal, throughProject } from './compare-playback.ts'
import { packedLimb, PACKINGS } from './packed-samples.ts'
import { limb, open } from './samples.ts'

const SEED = 20_240_611
const ROUNDS = Number(process.env.SINEW_MUTATIONS ?? 80)

it.each(PACKINGS)('reads a file packed with %s as it reads the plain one', async (packing) => {
  const { rig, warnings } = await open(await packedLimb(packing))
  const { glb } = await throughProject(rig)
  expect([warnings, (await validateGltf(glb)).errors]).toEqual([[], []])
  expect([...decodeImage('a', rig.images[0].bytes).data]).toEqual([9, 8, 7, 255])
  expect(await largestMissFromOriginal(limb().glb(), rig, glb)).toBeLessThan(1e-3)
})

/** Damage that leaves the JSON well formed and the lengths right, so that it reaches past the first checks. */
function* deepMutations(glb: Uint8Array, amount: number) {
  let state = SEED
  const below = (limit: number) => (state = (state * 48_271) % 0x7fffffff) % limit
  const end = 20 + Buffer.from(glb).readUInt32LE(12)
  const digits = [...glb.subarray(0, end).keys()].filter((at) => at > 20 && glb[at] >= 0x30 && glb[at] <= 0x39)
  for (let made = 0; made < amount; made++) {
    const bytes = Uint8Array.from(glb)
    if (made % 2 === 0) bytes[digits[below(digits.length)]] = 0x30 + below(10)
    else
      for (let hit = 0; hit < 6; hit++)
        bytes[end + 8 + below(glb.length - end - 8)] = [0xff, 0x7f, below(256)][below(3)]
    yield bytes
  }
}

it.each(['plain', ...PACKINGS] as const)(
  `refuses, or opens and exports, every damaged %s file from seed ${SEED}`,
  async (kind) => {
    const copies = deepMutations(kind === 'plain' ? limb().glb() : await packedLimb(kind), ROUNDS)
    for (const bytes of copies) {
      const outcome = await open(bytes).catch((error: Error) => error)
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(UserError)
      else expect((await validateGltf((await throughProject(outcome.rig)).glb)).errors).toEqual([])
    }
  },
)
