// npm run fuzz

import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Command } from 'commander'
import { ROOT } from '../../build/folders.js'
import { safeFileName } from '../../shared/base/paths.ts'
import { GROWTH } from './chance.ts'
import { damaged } from './mutate.ts'
import { ownSamples } from './samples.ts'
import { startTrials, type Input, type Verdict } from './trials.ts'

/** Of CPU time, to open or refuse a file, and as much again to play and save it. */
const MOST_SECONDS = 2
const WATCHDOG_SECONDS = 30
const FINDINGS = join(ROOT, 'test-results', 'fuzz')

const flags = new Command('npm run fuzz --')
  .option('--seconds <number>', 'how long to run', Number, 300)
  .option('--seed <number>', 'the first seed', Number, 1000)
  .option('--rounds <number>', 'the most seeds to try on each sample', Number, Infinity)
  .option('--only <pattern>', 'the samples whose titles match', (text) => new RegExp(text, 'i'), /./)
  .option('--growth <share>', 'how many of the changes make the file far larger', Number, GROWTH.share)
  .option('--corpus', 'damage the files in ../shared/corpus instead of our own')
  .parse()
  .opts()

function faultOf({ outcome, detail, seconds, secondsInUse }: Verdict) {
  if (outcome === 'failed') return detail.split('\n').slice(0, 4).join('\n')
  if (seconds > MOST_SECONDS) return `It was ${outcome} after ${seconds.toFixed(1)} s.`
  return secondsInUse > MOST_SECONDS ? `It took ${secondsInUse.toFixed(1)} s to play and save.` : undefined
}

async function keep({ files }: Input, title: string, seed: number) {
  const folder = join(FINDINGS, safeFileName(`${title} ${seed}`.replace(/\W+/g, '-')))
  await mkdir(folder, { recursive: true })
  for (const [name, bytes] of Object.entries(files)) await writeFile(join(folder, name), bytes)
  return folder
}

GROWTH.share = flags.growth
const all = flags.corpus ? (await import('./corpus-samples.ts')).corpusSamples() : await ownSamples()
const samples = Object.entries(all).filter(([title]) => flags.only.test(title))
if (samples.length === 0) throw new Error(`No sample matches. There are: ${Object.keys(all).join(', ')}.`)

const trials = await startTrials(WATCHDOG_SECONDS)
const totals = { opened: 0, refused: 0, failed: 0, faults: 0, seconds: 0, slowest: 0 }
const end = Date.now() + flags.seconds * 1000
let seed = flags.seed
for (; seed < flags.seed + flags.rounds && Date.now() < end; seed++) {
  for (const [title, sample] of samples) {
    if (Date.now() > end) break
    const input = damaged(sample, seed)
    const verdict = await trials.attempt(input)
    totals[verdict.outcome]++
    totals.seconds += verdict.seconds + verdict.secondsInUse
    totals.slowest = Math.max(totals.slowest, verdict.seconds)
    const fault = faultOf(verdict)
    if (fault === undefined) continue
    totals.faults++
    console.log(`${title}, seed ${seed}, kept in ${await keep(input, title, seed)}\n  ${fault}`)
  }
}
await trials.stop()

const { opened, refused, faults, seconds, slowest } = totals
console.log(`${samples.length} samples, seeds ${flags.seed} to ${seed - 1}, ${seconds.toFixed(0)} s of CPU time`)
console.log(`${opened} opened, ${refused} refused, ${faults} faults. The slowest took ${slowest.toFixed(2)} s.`)
process.exitCode = faults > 0 ? 1 : 0
