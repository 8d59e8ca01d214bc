import { expect, it } from 'vitest'
import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig } from '../../shared/formats/index.ts'
import { readProject } from '../../shared/formats/project/read-project.ts'
import { writeProject } from '../../shared/formats/project/write-project.ts'
import { locateSpineArt } from '../../shared/formats/spine/locate-art.ts'
import { decodeImage } from '../../shared/image/image-file.ts'
import { corpusFiles, describeCorpus, folderAt, inputFileAt } from '../support/corpus.ts'

/** The mean brightness, from 0 to 255, in the half-clear pixels, which are the ones that premultiplying darkens. */
function edgeBrightness({ bytes }) {
  const { data } = decodeImage('image', bytes)
  let [sum, weight] = [0, 0]
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3] > 200 ? 0 : data[at + 3]
    sum += (alpha * (data[at] + data[at + 1] + data[at + 2])) / 3
    weight += alpha
  }
  return sum / (weight || 1)
}

describeCorpus('reading the Spine examples', () => {
  const skeletons = corpusFiles('spine', /\.(json|skel)$/).filter((path) => !/reference|images/.test(path))

  it.each(skeletons)('%s opens with all its art and no warning, and survives saving', async (path) => {
    const { rig, warnings } = await readRig(inputFileAt(path))
    expect(warnings).toEqual([])
    expect(rig.images.length).toBeGreaterThan(0)
    const { bytes } = writeProject(rig, 'a.sinew')
    const again = writeProject(readProject({ name: 'a.sinew', bytes }).rig, 'a.sinew')
    expect(Buffer.compare(again.bytes, bytes)).toBe(0)
  })

  it.each(corpusFiles('spine', /(raptor|goblins|tank)-pma\.atlas$/))(
    '%s gives the colours of its straight twin',
    async (path) => {
      const [first, second] = await Promise.all(
        [path, path.replace('-pma', '')].map((atlas) => readRig(inputFileAt(atlas))),
      )
      first.rig.images.forEach((image, index) => {
        expect(Math.abs(edgeBrightness(image) - edgeBrightness(second.rig.images[index])), image.name).toBeLessThan(4)
      })
    },
  )

  it('unpacks the goblins into the images that they were packed from', async () => {
    const file = inputFileAt('spine/4.2/goblins/goblins-ess.json')
    const { rig: bare } = await readRig({ ...file, neighbours: NO_FILES })
    const { rig: loose } = await locateSpineArt(bare, folderAt('spine/4.2/goblins/images'))
    const { rig: packed } = await readRig(file)
    expect(loose.images).toHaveLength(packed.images.length)
    packed.images.forEach(({ name, bytes }, index) => {
      const [ours, theirs] = [bytes, loose.images[index].bytes].map((png) => decodeImage(name, png))
      expect([ours.width, ours.height], name).toEqual([theirs.width, theirs.height])
      const differs = (value, at) => theirs.data[at | 3] > 8 && Math.abs(value - theirs.data[at]) > 2
      expect(ours.data.filter(differs).length, name).toBe(0)
    })
  })
})
