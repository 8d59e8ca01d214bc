import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { AutoInput } from '../../../shared/bind/auto/solve-auto.ts'
import type { Influence } from '../../../shared/rig/weights.ts'

/** Seconds are for the operator alone. */
export interface BlenderResult {
  wall: number
  cpu: number
  weights: Influence[][]
}

/** Blender's automatic weights for the same surfaces and bones. Undefined where it is not installed. */
export function runBlender(inputs: AutoInput[]): BlenderResult[] | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'sinew-bench-'))
  try {
    const [jobs, results] = ['jobs.json', 'results.json'].map((name) => join(folder, name))
    const plain = inputs.map(({ positions, triangles, bones }) => ({
      positions: [...positions],
      triangles: [...triangles],
      bones,
    }))
    writeFileSync(jobs, JSON.stringify(plain))
    const script = join(import.meta.dirname, 'bone-heat.py')
    const options = ['-b', '--factory-startup', '--python-exit-code', '1', '-P', script, '--', jobs, results]
    const { error, status, stdout, stderr } = spawnSync('blender', options, { encoding: 'utf8' })
    if (error) return undefined
    if (status !== 0) throw new Error(`Blender failed:\n${stdout}${stderr}`)
    return JSON.parse(readFileSync(results, 'utf8'))
  } finally {
    rmSync(folder, { recursive: true })
  }
}
