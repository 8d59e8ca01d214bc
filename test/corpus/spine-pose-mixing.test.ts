import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as spine42 from 'spine-core-4.2'
import { Physics } from 'spine-core-4.3'
import { expect, it } from 'vitest'
import { createPoser } from '../../shared/pose/poser.ts'
import { CORPUS, describeCorpus } from '../support/corpus.ts'
import { Agreement, rigFrom, TOLERANCE } from '../support/spine-compare.ts'
import { playBoth, scriptsFor } from '../support/spine-mixing.ts'
import { times } from '../support/spine-random.ts'
import { animateOfficial, officialSkeleton } from '../support/spine-runtimes.ts'
import { upgradeTo43 } from '../support/spine-upgrade.ts'

const jsonOf = (name) => JSON.parse(readFileSync(join(CORPUS, `spine/4.2/${name}/${name}-pro.json`), 'utf8'))
const UNEVEN_STEPS = times(130, (frame) => [0.0171, 0.0093, 0.0247][frame % 3])

function expectAgreement({ worst, where }, title) {
  if (process.env.SINEW_POSE_SAMPLES) console.log(`${title}: within ${worst} px`)
  expect.soft(worst, `${title}, ${where}`).toBeLessThan(TOLERANCE)
}

describeCorpus('the Spine examples over time', () => {
  it.each([
    ['spineboy', 'walk', 'run', 'jump'],
    ['spineboy', 'hoverboard', 'shoot', 'portal'],
    ['raptor', 'walk', 'roar', 'gun-grab'],
    ['celestial-circus', 'swing', 'wind-idle', 'wings-and-feet'],
  ])('%s mixes %s, %s and %s as 4.3 does', async (name, ...animations) => {
    const json = upgradeTo43(jsonOf(name))
    const rig = await rigFrom(json)
    for (const [title, script] of Object.entries(scriptsFor(...animations))) {
      const { agreement, heard, officialHeard } = playBoth(
        createPoser(rig),
        officialSkeleton('4.3', json),
        script,
        UNEVEN_STEPS,
      )
      expectAgreement(agreement, title)
      expect(heard, title).toEqual(officialHeard)
    }
  })

  it.each([
    ['4.3', upgradeTo43, Physics.update],
    ['4.2', (json) => json, spine42.Physics.update],
  ])('physics runs as in %s, for a file of that version', async (version, convert, mode) => {
    const json = convert(jsonOf('celestial-circus'))
    const rig = await rigFrom(json)
    const agreement = new Agreement()
    for (const { name, duration } of rig.animations) {
      const poser = createPoser(rig)
      const skeleton = officialSkeleton(version, json)
      let time = 0
      for (const delta of UNEVEN_STEPS) {
        time += delta
        poser.advance(name, time, delta)
        animateOfficial(skeleton, name, Math.min(time, duration), Math.min(time - delta, duration))
        skeleton.update(delta)
        skeleton.updateWorldTransform(mode)
        agreement.compare(poser, version, skeleton, `${name} at ${time}`)
      }
    }
    expectAgreement(agreement, `physics in ${version}`)
  })
})
