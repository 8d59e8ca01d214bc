import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, expect, it } from 'vitest'
import { packRigAtlas } from '../../../../shared/formats/atlas/pack-rig.ts'
import { atlasText } from '../../../../shared/formats/atlas/write-atlas.ts'
import { readRig } from '../../../../shared/formats/index.ts'
import { DEFAULT_ATLAS_SETTINGS } from '../../../../shared/rig/atlas-settings.ts'
import { CORPUS, corpusFiles, describeCorpus, inputFileAt } from '../../../support/corpus.ts'
import { rigFrom } from '../../../support/spine-compare.ts'
import { FORMS, playExport, SWEEP, Tally, toleranceOf, worstOf, written } from '../../../support/spine-export.ts'
import { officialSkeleton, runtimeOf } from '../../../support/spine-runtimes.ts'

const EXAMPLES = fileURLToPath(new URL('../../../../examples', import.meta.url))
const tally = new Tally()
afterAll(() => tally.report('examples and corpus'))

function officialAtlas(version: string, pages) {
  const text = atlasText(pages, Number(version.replace('.', '')), DEFAULT_ATLAS_SETTINGS)
  const { TextureAtlas } = runtimeOf(version)
  if (version !== '3.8') {
    const atlas = new TextureAtlas(text)
    for (const page of atlas.pages) page.setTexture({ getImage: () => page, setFilters() {}, setWraps() {} })
    return atlas
  }
  const { BaseTexture } = runtimeOf('pixi')
  const sized = (name) =>
    new BaseTexture(
      undefined,
      pages.find(({ path }) => path === name),
    )
  return new (runtimeOf('pixi-spine').TextureAtlas)(text, (name, loaded) => loaded(sized(name)))
}

/** In every form or those given, and with its atlas if it has art. */
async function expectToPlay(rig, forms = FORMS) {
  const names = rig.skins.slice(1).map(({ name }) => [name])
  const outfits = SWEEP
    ? [[], ...names.filter((_, index) => index % Math.ceil(names.length / 4) === 0)]
    : [names.at(-1) ?? []]
  const packed =
    rig.images.length > 0 && (await packRigAtlas(rig, { stem: 'rig', version: 43, settings: DEFAULT_ATLAS_SETTINGS }))
  for (const form of forms) {
    const result = await playExport(rig, form, { outfits, samples: SWEEP ? 8 : 3 })
    const { worst, where } = worstOf(result)
    tally.add(form, worst)
    expect.soft(worst, `${form}, ${where}`).toBeLessThan(toleranceOf(form))
    // A runtime throws on a region that the atlas lacks.
    if (packed) officialSkeleton(result.version, result.source, [], officialAtlas(result.version, packed.pages))
  }
}

it('exports every 2D example to every version, with an atlas that its runtime accepts', async () => {
  const paths = readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' }).filter(
    (path) => path.endsWith('.sinew') && (SWEEP || !/tutorial|3d/.test(path)),
  )
  const rigs = await Promise.all(paths.map(async (path) => (await readRig(inputFileAt(join(EXAMPLES, path)))).rig))
  const flat = rigs.filter(({ space }) => space === '2d')
  expect(flat.length).toBeGreaterThan(0)
  for (const rig of flat) await expectToPlay(rig)
})

describeCorpus('exporting the Spine examples', () => {
  const files = corpusFiles('spine', /\.(json|skel)$/).filter((path) => !/reference|images/.test(path))
  const bare = (path) => {
    const bytes = readFileSync(join(CORPUS, path))
    return rigFrom(path.endsWith('.json') ? JSON.parse(bytes.toString()) : bytes)
  }

  if (SWEEP) {
    it.each(files)('%s plays alike in every version', async (path) =>
      expectToPlay(path.endsWith('.skel') ? (await readRig(inputFileAt(path))).rig : await bare(path)),
    )
  } else {
    const some = files.filter((path) => /4\.2.*-pro\.skel/.test(path) || /chibi.*skel/.test(path))
    it.each(some.map((path, index) => [path, [FORMS[index % FORMS.length], FORMS[(index + 3) % FORMS.length]]]))(
      '%s plays alike as %j',
      async (path, forms) => expectToPlay(await bare(path), forms),
    )
  }

  it('keeps every constraint, without a warning, in the version that a rig came from', async () => {
    for (const path of files.filter((path) => /(spineboy|raptor|tank|celestial-circus)-pro\.skel/.test(path))) {
      const rig = await bare(path)
      const { warnings, source } = written(rig, `${path.split(/[/\\]/)[1]} JSON`)
      expect(warnings, path).toEqual([])
      expect((await rigFrom(source)).constraints.map(({ name }) => name)).toEqual(
        rig.constraints.map(({ name }) => name),
      )
    }
  })
})
