import { existsSync } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { loadRig, saveRig, type SaveOptions } from '../../electron/library/index.ts'
import { describeProof } from '../../shared/formats/export/proof-report.ts'

const INPUT = fileURLToPath(
  new URL('../../../shared/corpus/spine/4.2/mix-and-match/mix-and-match-pro.json', import.meta.url),
)

const CASES: [title: string, name: string, options: SaveOptions][] = [
  ['Spine 4.3 JSON, on the first run (target: under 3 s)', 'a.json', {}],
  ['Spine 4.2 binary', 'a.skel', { spine: '4.2' }],
  ['Spine 4.3 JSON, compared at every frame', 'a.json', { tolerance: 0.1 }],
]

export async function run() {
  if (!existsSync(INPUT)) return console.log('  Skipped: it needs ../shared/corpus.')
  const rig = await loadRig(INPUT)
  const folder = await mkdtemp(join(tmpdir(), 'sinew-bench-'))
  console.log(`  mix-and-match with ${rig.skins.length} skins, to disk, with its atlas and the proof`)
  for (const [title, name, options] of CASES) {
    let verdict = ''
    const [start, before] = [performance.now(), process.cpuUsage()]
    await saveRig(rig, join(folder, name), { ...options, onProof: (proof) => (verdict = describeProof(proof)) })
    const { user, system } = process.cpuUsage(before)
    const seconds = (performance.now() - start) / 1000
    console.log(`  ${title}: ${seconds.toFixed(2)} s, ${((user + system) / 1e6).toFixed(2)} s of CPU\n    ${verdict}`)
  }
  await rm(folder, { recursive: true })
}
