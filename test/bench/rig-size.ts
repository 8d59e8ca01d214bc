import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { loadRig } from '../../electron/library/index.ts'
import { exportRig } from '../../shared/formats/export/export-rig.ts'
import { roughly } from '../../shared/formats/export/proof-report.ts'
import { readRuntime } from '../../shared/formats/runtime/read-runtime.ts'

const SPINE = fileURLToPath(new URL('../../../shared/corpus/spine', import.meta.url))
const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url))

const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => pattern.test(path))
    .sort()

const gzipped = (bytes: Uint8Array) => gzipSync(bytes).length

async function measure(path: string, proof: boolean) {
  const rig = await loadRig(path)
  const result = await exportRig(rig, 'a.rig', { proof })
  return { rig, bytes: result.files[0].bytes, proof: result.proof }
}

function row(title: string, peer: Uint8Array, { bytes, proof }: Awaited<ReturnType<typeof measure>>, more = '') {
  const start = performance.now()
  readRuntime(bytes, title)
  const milliseconds = performance.now() - start
  const share = gzipped(bytes) / gzipped(peer)
  const sizes = [gzipped(peer), gzipped(bytes)].map((size) => String(size).padStart(8)).join('')
  const difference = proof?.mismatches.length ? 'MISMATCH' : roughly(proof?.largest?.distance ?? 0)
  console.log(
    `  ${title.padEnd(50)}${sizes}${percent(share)}${difference.padStart(11)}${milliseconds.toFixed(1).padStart(8)}${more}`,
  )
  return share
}

const percent = (share: number) => `${Math.round(share * 100)}%`.padStart(7)

export async function run() {
  console.log(`  ${'Bytes, gzipped, without images'.padEnd(50)}    peer    .rig  share difference read ms  from .json`)
  const shares: number[] = []
  if (!existsSync(SPINE)) console.log('  The Spine rigs are skipped: they need ../shared/corpus.')
  for (const name of existsSync(SPINE) ? filesIn(SPINE, /\.skel$/) : []) {
    const skel = readFileSync(join(SPINE, name))
    const fromJson = gzipped((await measure(join(SPINE, name.replace(/skel$/, 'json')), false)).bytes) / gzipped(skel)
    shares.push(fromJson, row(name, skel, await measure(join(SPINE, name), true), percent(fromJson)))
  }
  for (const name of filesIn(EXAMPLES, /(?<!-tutorial)\.sinew$/)) {
    const measured = await measure(join(EXAMPLES, name), true)
    if (measured.rig.space === '3d') continue
    const [skel] = (await exportRig(measured.rig, 'a.skel', { skipAtlas: true })).files
    shares.push(row(`${name}, beside our .skel`, skel.bytes, measured))
  }
  console.log(`  The largest share is ${percent(Math.max(...shares)).trim()} (target: at most 100%).`)
}
