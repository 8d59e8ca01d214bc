import { describe, expect, it } from 'vitest'
import { FileError } from '../../../shared/base/errors.ts'
import { header } from '../../../shared/formats/runtime/layout.ts'
import { Input } from '../../../shared/formats/runtime/input.ts'
import { Output } from '../../../shared/formats/runtime/output.ts'
import { pageRig } from '../../../shared/formats/runtime/page-rig.ts'
import { readRuntime } from '../../../shared/formats/runtime/read-runtime.ts'
import { Lane } from '../../../shared/formats/runtime/wire.ts'
import { writeRuntime } from '../../../shared/formats/runtime/write-runtime.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import { emptyRig } from '../../../shared/rig/rig.ts'
import { IMAGE } from '../../support/sample-rigs.ts'
import { Dice } from '../../support/spine-random.ts'
import { fullArm, fullFlat, runtimeOf } from './sample-runtimes.ts'

const ROUNDS = Number(process.env.SINEW_RUNTIME_ROUNDS ?? 600)

function written(write: (output: Output) => void) {
  const output = new Output('2d', new Map(), new Map())
  write(output)
  return output.finish()
}

describe('a bad .rig', () => {
  it('is told from other files and from later versions', async () => {
    expect(() => readRuntime(new TextEncoder().encode('<html>'), 'a.rig')).toThrow('a.rig: This is not a .rig file.')
    const bytes = await runtimeOf(fullFlat())
    expect(() => readRuntime(bytes.with(4, 2), 'a.rig')).toThrow('version 2 of the format, and this Sinew reads 1')
  })

  it('is refused wherever it is cut short', async () => {
    const bytes = await runtimeOf(fullFlat())
    for (let length = 4; length < bytes.length; length++)
      expect(() => readRuntime(bytes.subarray(0, length), 'a.rig')).toThrow(/^a\.rig, byte \d+: .* cut short/)
  })

  it('is refused when a count is more than its bytes could fill, or than a limit', () => {
    const withBones = (count: number, filler: number) =>
      written((output) => {
        header.write(output, emptyRig('a', '2d'))
        for (const whole of [0, 0, count]) output.whole(whole)
        output.file(new Uint8Array(filler))
      })
    expect(() => readRuntime(withBones(2 ** 40, 9), 'a.rig')).toThrow('a list is longer than the file')
    expect(() => readRuntime(withBones(10_001, 20_000), 'a.rig')).toThrow('the limit of 10,000 bones')
    for (const mode of [0, 15]) {
      const bytes = written((output) => output.whole(mode, Lane.arrays))
      expect(() => new Input(bytes, 'a.rig').array(Float32Array, 1e8)).toThrow('an array is longer than the file')
    }
    const runs = written((output) => [0, ...Array(2e6).fill(0)].forEach((whole) => output.whole(whole, Lane.arrays)))
    expect(() => new Input(runs, 'a.rig').array(Float32Array, 3e8)).toThrow('the limit of 1 GiB')
  })

  it.each(['../a.png', '/a.png', 'https:a.png', '..'])('cannot name the page "%s"', async (name) => {
    const paged = await pageRig(fullFlat(), { stem: 'a' })
    const bytes = writeRuntime({ ...paged, pages: [{ ...paged.pages[0], name }] })
    expect(() => readRuntime(bytes, 'a.rig')).toThrow('a page lies outside its folder')
  })

  it.each([
    ['2D', fullFlat],
    ['3D', fullArm],
  ])('in %s is refused with its place, or else is a sound rig that plays, whatever bytes change', async (_, make) => {
    const sound = await runtimeOf(make())
    const dice = new Dice(9)
    const below = (count: number) => Math.floor(dice.between(0, count))
    let refused = 0
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = sound.slice()
      // The structure lies in the first lanes.
      const reach = round % 2 === 0 ? bytes.length : Math.min(bytes.length, 600)
      for (let left = 1 + (round % 3); left > 0; left--) {
        const at = 5 + below(reach - 5)
        bytes[at] = dice.chance(0.5) ? below(256) : bytes[at] ^ (1 << below(8))
      }
      try {
        const { rig } = readRuntime(bytes, 'a.rig')
        checkedRig({ ...rig, images: rig.images.map(({ id }) => ({ ...IMAGE, id })) })
        const poser = createPoser(rig, { skins: namesOf(rig.skins.slice(1)) })
        for (const animation of rig.animations) {
          poser.advance(animation, 0.5, 0.1)
          poser.skin()
        }
      } catch (error) {
        if (!(error instanceof FileError)) throw new Error(`round ${round}`, { cause: error })
        expect(error.place).toBeDefined()
        refused++
      }
    }
    expect(refused).toBeGreaterThan(ROUNDS / 10)
    expect(refused).toBeLessThan(ROUNDS)
  })
})
