import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { build } from 'vite'
import { expect, it } from 'vitest'
import { writeProjectSafely } from '../../../electron/files/project-files.ts'
import { loadRig } from '../../../electron/library/index.ts'
import { scaleRig } from '../../../shared/edit/scale-rig.ts'
import { writeProject } from '../../../shared/formats/project/write-project.ts'
import { Dice } from '../../support/spine-random.ts'
import { dressedArm } from '../../support/sample-rigs.ts'
import { testFolder } from '../../support/test-folder.ts'

const KILLS = Number(process.env.SINEW_KILLS ?? 200)
const LANES = 2
const FORMS = ['file', 'folder'] as const

/** Every array differs between them, so a mixture of two is neither. */
const PROJECTS = [1, 2, 3, 4, 5].map(
  (scale, at) => writeProject({ ...scaleRig(dressedArm(), scale), name: String(at) }, 'hero.sinew', 'quick').bytes,
)
const after = (at: number) => (at + 1) % PROJECTS.length

/** Bundled, since compiling it at each start would take ten times as long as the rest. */
async function buildSaver() {
  const outDir = await testFolder()
  const options = {
    outDir,
    ssr: join(import.meta.dirname, 'saver.ts'),
    rolldownOptions: { output: { format: 'cjs' } },
  } as const
  await build({ configFile: false, logLevel: 'error', ssr: { noExternal: true }, build: options })
  return join(outDir, 'saver.cjs')
}

async function whichProject(path: string) {
  const rig = await loadRig(path)
  const at = Number(rig.name)
  expect(Buffer.compare(writeProject(rig, 'hero.sinew', 'quick').bytes, PROJECTS[at]), `${path} is whole`).toBe(0)
  return at
}

it(`leaves the old project or the new, whole, in both forms, when ${KILLS} saving processes are killed`, async () => {
  const saver = await buildSaver()
  const seen = { old: 0, new: 0, halfWritten: 0 }

  async function lane(seed: number) {
    const dice = new Dice(seed)
    const folder = await testFolder()
    for (const [at, bytes] of PROJECTS.entries()) await writeFile(join(folder, `${at}.sinew`), bytes)
    const start = performance.now()
    for (const form of FORMS) await writeProjectSafely(join(folder, `${form}.sinew`), PROJECTS[0], form === 'folder')
    // Long enough for a few saves on this disk.
    const span = Math.min(100, 30 + performance.now() - start)
    const held = { file: 0, folder: 0 }

    for (let kill = 0; kill < KILLS / LANES; kill++) {
      const args = [saver, folder, PROJECTS.length, after(held.file), after(held.folder)].map(String)
      const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] })
      const closed = once(child, 'close')
      let printed = ''
      child.stdout.on('data', (chunk) => (printed += chunk))
      while (!printed.includes('folder') && child.exitCode === null)
        await Promise.race([once(child.stdout, 'data'), closed])
      await delay(dice.between(0, span))
      child.kill('SIGKILL')
      expect((await closed)[1]).toBe('SIGKILL')

      for (const form of FORMS) {
        const begun = [held[form], ...Array.from(printed.matchAll(new RegExp(`${form} (\\d)`, 'g')), ([, at]) => +at)]
        held[form] = await whichProject(join(folder, `${form}.sinew`))
        expect(begun.slice(-2), `seed ${seed}, kill ${kill}, ${form}`).toContain(held[form])
        seen[held[form] === begun.at(-1) ? 'new' : 'old']++
      }
      const leftovers = (await readdir(folder)).filter((name) => name.endsWith('.tmp'))
      seen.halfWritten += leftovers.length
      for (const name of leftovers) await rm(join(folder, name))
    }
  }

  await Promise.all(Array.from({ length: LANES }, (_, at) => lane(at + 1)))
  // The kills really fell within saves, on both sides of the moment that decides.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(0)
}, 600_000)
