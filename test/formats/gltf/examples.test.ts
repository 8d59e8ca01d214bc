import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'
import { readRig } from '../../../shared/formats/index.ts'
import { readMotions } from '../../../shared/formats/mqo/read-motions.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { likelySkins } from '../../../shared/rig/likely-skins.ts'
import { byId, findById, isBoundMesh } from '../../../shared/rig/queries.ts'
import { joinChunks } from '../../../shared/rig/weights.ts'
import { sinew } from '../../support/command-line.ts'
import { inputFileAt } from '../../support/corpus.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { testFolder } from '../../support/test-folder.ts'
import { largestOf, missesInThree } from './play-in-three.ts'

const FOLDER = fileURLToPath(new URL('../../../examples', import.meta.url))
const FILES = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
/** Set SINEW_FIGURES to add the tutorials' starting points, to compare more poses, and to see the differences. */
const FIGURES = Boolean(process.env.SINEW_FIGURES)
const EXAMPLES = FILES.filter((path) => /\.(sinew|mqo)$/.test(path) && (FIGURES || !path.includes('-tutorial'))).sort()

const made = new Map<string, ReturnType<typeof make>>()
const exportOf = (path: string) => made.get(path) ?? made.set(path, make(path)).get(path)!

async function make(path: string) {
  const motions = path.endsWith('.mqo') ? FILES.filter((other) => other.endsWith('.mkm')) : []
  let { rig } = await readRig(inputFileAt(join(FOLDER, path)))
  for (const motion of motions) rig = readMotions(rig, inputFileAt(join(FOLDER, motion))).rig
  const skins = likelySkins(rig).map((id) => byId(rig.skins, id).name)
  const output = join(await testFolder(), 'a.glb')
  const flags = [...motions.map((name) => `--motion=${join(FOLDER, name)}`), ...skins.map((name) => `--skin=${name}`)]
  const { code, err, warnings } = await sinew('convert', join(FOLDER, path), '-o', output, '--no-proof', ...flags)
  expect(code, err).toBe(0)
  return { rig, skins, warnings, bytes: new Uint8Array(readFileSync(output)) }
}

it.each(EXAMPLES)(
  '%s is valid glTF, and plays in three.js within a thousandth of its size',
  { timeout: 60_000 },
  async (path) => {
    const { rig, skins, bytes, warnings } = await exportOf(path)
    expect((await validateGltf(bytes)).errors).toEqual([])
    const miss = largestOf(await missesInThree(rig, bytes, skins, FIGURES ? 20 : 2))
    if (FIGURES) console.log(path, `${(miss * 100).toPrecision(2)}%`, warnings)
    expect(miss).toBeLessThan(1e-3)
  },
)

it("Blender imports each example's skeleton and weights", { timeout: 240_000 }, async ({ skip }) => {
  if (spawnSync('blender', ['--version']).status !== 0) skip('needs Blender, which is not installed')
  const folder = await testFolder()
  const exports = await Promise.all(EXAMPLES.map(exportOf))
  const paths = exports.map((_, at) => join(folder, `${at}.glb`))
  exports.forEach(({ bytes }, at) => writeFileSync(paths[at], bytes))
  const script = fileURLToPath(new URL('blender-import.py', import.meta.url))
  const { stdout, stderr } = spawnSync('blender', ['-b', '--factory-startup', '-P', script, '--', ...paths], {
    encoding: 'utf8',
  })
  const results = [...stdout.matchAll(/^IMPORTED (.*)$/gm)].map(([, json]) => JSON.parse(json))
  expect(results, stderr).toHaveLength(exports.length)

  exports.forEach(({ rig, skins }, at) => {
    const { parents, armatures, weighted, worstSum, deformed } = results[at]
    expect([armatures, deformed, worstSum < 1e-4], EXAMPLES[at]).toEqual([1, true, true])
    expect(Object.keys(parents)).toEqual(expect.arrayContaining(rig.bones.map(({ name }) => name)))
    if (rig.space === '2d') return
    for (const { name, parent, inheritScale, inheritRotation } of rig.bones) {
      if (parent !== null && inheritScale !== false && inheritRotation !== false)
        expect(parents[name]).toBe(findById(rig.bones, parent)!.name)
    }
    const shown = createPoser(rig, { skins })
      .skin()
      .map(({ attachment }) => attachment)
    const carrying = shown.filter(isBoundMesh).flatMap(({ binding }) => {
      const { bones, values } = joinChunks(binding.weights)
      return [...new Set(bones.filter((_, index) => values[index] > 0))].map(
        (bone) => byId(rig.bones, binding.bones[bone].bone).name,
      )
    })
    expect(weighted).toEqual([...new Set(carrying)].sort())
  })
})
