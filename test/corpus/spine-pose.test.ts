import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { createPoser } from '../../shared/pose/poser.ts'
import { CORPUS, corpusFiles, describeCorpus } from '../support/corpus.ts'
import { Agreement, rigFrom, TOLERANCE } from '../support/spine-compare.ts'
import { officialSkeleton, seekOfficial, wearing } from '../support/spine-runtimes.ts'

/** Set SINEW_POSE_SAMPLES to look closer. */
const SAMPLES = Number(process.env.SINEW_POSE_SAMPLES ?? 7)
const MOST_SKINS = 4

function sourceOf(path) {
  const bytes = readFileSync(join(CORPUS, path))
  return path.endsWith('.json') ? JSON.parse(bytes.toString()) : bytes
}

/** No skin, a few that are evenly spread, and those few together. */
function outfitsOf(rig) {
  const names = rig.skins.slice(1).map(({ name }) => name)
  const spread = names.filter((_, index) => index % Math.ceil(names.length / MOST_SKINS) === 0)
  return [[], ...spread.map((name) => [name]), ...(spread.length > 1 ? [spread] : [])]
}

describeCorpus('posing the Spine examples', () => {
  const files = corpusFiles('spine', /\.(json|skel)$/)
  const hasRuntime = (path) => !/reference|images|3\.8.vine/.test(path)

  it.each(files.filter(hasRuntime))('%s agrees with the runtime of its version', async (path) => {
    const version = path.split(/[/\\]/)[1]
    const rig = await rigFrom(sourceOf(path))
    const { data } = officialSkeleton(version, sourceOf(path))
    const agreement = new Agreement()
    for (const skins of outfitsOf(rig)) {
      const poser = createPoser(rig, { skins })
      const skeleton = wearing(version, data, skins)
      for (const { name, duration } of [{ name: null, duration: 0 }, ...rig.animations]) {
        for (let sample = 0; sample < (duration > 0 ? SAMPLES : 1); sample++) {
          // Off the frames, where rounding would decide which side of a stepped key is shown.
          const time = (duration * (sample + 0.3183)) / SAMPLES
          poser.seek(name, time)
          seekOfficial(skeleton, name, time)
          agreement.compare(poser, version, skeleton, `${name} at ${time} in [${skins}]`)
        }
      }
    }
    if (process.env.SINEW_POSE_SAMPLES) console.log(`${path}: ${agreement.poses} poses, within ${agreement.worst} px`)
    expect(agreement.worst, agreement.where).toBeLessThan(TOLERANCE)
  })

  // The 3.8 runtime that can be installed is wrong about paths, so the official one's results were recorded.
  // That was from the JSON export, whose numbers are rounded, so the binary one can only come close.
  it.each([
    ['json', TOLERANCE],
    ['skel', 1],
  ])('the 3.8 vine as .%s is within %s px of its recording', async (extension, tolerance) => {
    const { animation, poses } = sourceOf('spine/3.8/vine/reference-poses.json')
    const poser = createPoser(await rigFrom(sourceOf(`spine/3.8/vine/vine-pro.${extension}`)))
    const agreement = new Agreement()
    for (const { time, bones, slots } of poses) {
      poser.seek(animation, time)
      for (const { id, name } of poser.rig.bones) {
        poser.boneMatrix(id).forEach((value, at) => {
          agreement.note(Math.abs(value - bones[name][at]) * (at < 12 ? 100 : 1), time, name)
        })
      }
      expect(poser.skin().map(({ slot }) => slot.name)).toEqual(slots.map(({ name }) => name))
      poser.skin().forEach(({ vertices }, index) => {
        vertices.forEach((value, at) => agreement.note(Math.abs(value - slots[index].vertices[at]), time, 'a vertex'))
      })
    }
    expect(agreement.worst, agreement.where).toBeLessThan(tolerance)
  })
})
