import type { Job, Written } from '../export/job.ts'
import { prepare, trialOf } from '../runtime/runtime-export.ts'
import { writeRuntime } from '../runtime/write-runtime.ts'
import { PAGE_SCRIPT } from './embed.ts'
import { writeHtml } from './write-html.ts'

export { packPages } from '../runtime/runtime-export.ts'

export async function write(job: Job): Promise<Written> {
  const { fileName, readPlayer } = job
  if (!readPlayer) throw new TypeError('An .html export needs `readPlayer`.')
  const script = await readPlayer(PAGE_SCRIPT)
  const paged = await prepare(job, true)
  const runtime = writeRuntime(paged)
  return {
    files: [{ path: fileName, bytes: writeHtml(fileName, runtime, script) }],
    warnings: paged.warnings,
    readBack: () => Promise.resolve([trialOf(job, paged.rig, runtime)]),
  }
}
