// From `sinew convert` to the official runtimes. SINEW_EXPORT_SWEEP=1 tries every rig in every form.

import { readdirSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, expect, it } from 'vitest'
import { loadRig } from '../../electron/library/index.ts'
import { namesOf } from '../../shared/rig/queries.ts'
import { layer, pattern, psd } from '../support/art-files.ts'
import { sinew } from '../support/command-line.ts'
import { CORPUS, corpusFiles, describeCorpus } from '../support/corpus.ts'
import { Agreement, rigFrom } from '../support/spine-compare.ts'
import { compare, FORMS, playFile, SWEEP, Tally, toleranceOf, worstOf, written } from '../support/spine-export.ts'
import { loadInGame, skeletonAt } from '../support/spine-game.ts'
import { officialPose, officialSkeleton, seekOfficial, wearing } from '../support/spine-runtimes.ts'
import { testFolder } from '../support/test-folder.ts'

const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url))
const SAMPLES = SWEEP ? 12 : 3
const [againstProject, againstOriginal] = [new Tally(), new Tally()]
afterAll(() => {
  againstProject.report('against the project')
  againstOriginal.report('against the original in its own runtime')
})

async function convert(input: string, form: string, ...flags: string[]) {
  const [version, encoding] = form.split(' ')
  const output = join(await testFolder(), encoding === 'JSON' ? 'rig.json' : 'rig.skel')
  const { code, err, warnings } = await sinew('convert', input, '-o', output, '--spine', version, ...flags)
  expect(code, err).toBe(0)
  if (SWEEP && err) console.log(input, form, ...flags, `\n${err}`)
  loadInGame(version, output)
  return { version, source: skeletonAt(output), warnings }
}

/** Sinew has no part in this comparison. */
function playOriginal(original, { version, data, read }, outfits) {
  const agreement = new Agreement()
  const hasPaths = read.constraints.some(({ kind }) => kind === 'path')
  const lostPhysics = original.data.physicsConstraints?.length > 0 && version < '4.2'
  // The port of 3.8 is wrong about paths, and baked physics is not to be switched off.
  if ((hasPaths && [version, original.version].includes('3.8')) || lostPhysics) return undefined
  for (const skins of outfits) {
    const sides = [original, { version, data }].map((side) => [side.version, wearing(side.version, side.data, skins)])
    for (const { name, duration } of original.data.animations) {
      for (let sample = 0; sample < (duration > 0 ? SAMPLES : 1); sample++) {
        const time = (duration * (sample + 0.7071)) / SAMPLES
        for (const [, skeleton] of sides) seekOfficial(skeleton, name, time)
        const [before, after] = sides.map((side) => officialPose(...side).slots)
        compare(agreement, before, after, `${name} at ${time} in [${skins}]`)
      }
    }
  }
  return agreement
}

async function expectToPlay(input: string, rig, forms: string[], { original, skin } = {}) {
  const names = namesOf(rig.skins.slice(1)).filter((name) => name === (skin ?? name))
  const outfits = SWEEP ? [[], ...names.map((name) => [name])] : [names.slice(-1)]
  for (const form of forms) {
    const file = await convert(input, form, ...(skin ? ['--skin', skin] : []))
    const result = await playFile(rig, file, { outfits, samples: SAMPLES })
    if (skin) expect(namesOf(result.data.skins)).toEqual(['default', skin].slice(-result.data.skins.length))
    for (const [tally, agreement] of [
      [againstProject, worstOf(result)],
      [againstOriginal, original && playOriginal(original, result, outfits)],
    ]) {
      if (!agreement) continue
      tally.add(form, agreement.worst)
      expect.soft(agreement.worst, `${form}, ${agreement.where}`).toBeLessThan(toleranceOf(form))
    }
  }
}

/** One form for each rig, in turn. */
const formsAt = (index: number) => (SWEEP ? FORMS : [FORMS[index % FORMS.length]])

const projects = readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.sinew') && !path.includes('3d') && (SWEEP || !path.includes('tutorial')))
  .sort()

it.each(projects.map((path, index) => [path, formsAt(index + 3)]))(
  'the example %s plays alike as %j',
  async (path, forms) => {
    const rig = await loadRig(join(EXAMPLES, path))
    await expectToPlay(join(EXAMPLES, path), rig, forms)
    for (const { name } of rig.skins.slice(1)) await expectToPlay(join(EXAMPLES, path), rig, forms, { skin: name })
  },
)

it('exports a PSD with awkward layers, and a mesh that is bound in a pose', async () => {
  const folder = await testFolder()
  const layers = [
    layer('arm', [0, 0, 30, 20], pattern()),
    layer('arm', [10, 30, 20, 30], pattern(3), { opacity: 0.5, blendMode: 'multiply' }),
    layer(' size: 2 ', [-10, 50, 30, 9], pattern(5), { hidden: true }),
    layer('', [60, 5, 1, 1]),
    layer('rig.png', [70, 5, 8, 8], () => [0, 0, 0, 0]),
    {
      name: '頭/髪',
      children: [
        layer('目', [40, 40, 9, 30], pattern(7)),
        layer('__proto__', [50, 40, 9, 9]),
        layer('1', [5, 5, 4, 4]),
      ],
    },
  ]
  await writeFile(join(folder, 'art.psd'), psd(layers))
  await expectToPlay(join(folder, 'art.psd'), await loadRig(join(folder, 'art.psd')), FORMS)

  const [cape, bound] = [join(EXAMPLES, 'cape/cape.sinew'), join(folder, 'bound.sinew')]
  const { code, err } = await sinew('bind', cape, '-o', bound, '--method', 'auto', '--animation', 'turn', '--time', '1')
  expect(code, err).toBe(0)
  await expectToPlay(bound, await loadRig(bound), formsAt(0))
})

it('does not warn that baked physics moves otherwise when it does not', async () => {
  const { warnings } = written(await loadRig(join(EXAMPLES, 'cape/cape.sinew')), '4.1 JSON')
  expect(warnings).toEqual([expect.stringContaining('has no physics'), expect.stringContaining('starts from rest')])
})

describeCorpus('converting the Spine examples', () => {
  const files = corpusFiles('spine', /\.(json|skel)$/).filter((path) => !/reference|images/.test(path))
  const versionOf = (path: string) => path.split(sep)[1]

  async function expectToConvert(path: string, forms: string[], skin?: string) {
    const source = skeletonAt(join(CORPUS, path))
    const original = { version: versionOf(path), data: officialSkeleton(versionOf(path), source).data }
    await expectToPlay(join(CORPUS, path), await rigFrom(source), forms, { original, skin })
  }

  const chosen = SWEEP
    ? files
    : files.filter((path) => /4\.2.(coin|owl|tank|vine).*\.skel|3\.8.*goblins-pro.json/.test(path))
  it.each(chosen.map((path, index) => [path, formsAt(index)]))(
    '%s plays alike as %j',
    { timeout: 900_000 },
    (path, forms) => expectToConvert(path, forms),
  )

  it.each([
    ['goblins/goblins-pro.json', 'goblingirl'],
    ...(SWEEP
      ? ['full-skins/girl', 'full-skins/boy', 'hair/pink'].map((skin) => ['mix-and-match/mix-and-match-pro.json', skin])
      : []),
    ...(SWEEP ? [['chibi-stickers/chibi-stickers.json', 'luke']] : []),
  ])('%s plays alike with only the skin %s', { timeout: 900_000 }, (path, skin) =>
    expectToConvert(join('spine', '4.2', path), formsAt(5), skin),
  )

  it('keeps every constraint, without a warning, in the version that a rig came from', async () => {
    for (const path of files.filter((path) =>
      (SWEEP ? /-pro\.skel/ : /(3\.8.*raptor|4\.1.*tank|4\.2.*(spineboy|circus))-pro\.skel/).test(path),
    )) {
      const rig = await rigFrom(skeletonAt(join(CORPUS, path)))
      const { warnings, source } = written(rig, `${versionOf(path)} JSON`)
      expect(warnings, path).toEqual([])
      expect(namesOf((await rigFrom(source)).constraints)).toEqual(namesOf(rig.constraints))
    }
  })
})
