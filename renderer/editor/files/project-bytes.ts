import type { Remote } from 'comlink'
import type { Packing } from '../../../shared/formats/project/pack-entries.ts'
import { writeProject } from '../../../shared/formats/project/write-project.ts'
import { likelySkins } from '../../../shared/rig/likely-skins.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { usePlayback } from '../state/playback.ts'
import type { FileJobs } from './file.worker.ts'
import { WorkerStopped } from './in-worker.ts'
import { batchesOf } from './pieces.ts'

type Job = (jobs: Remote<FileJobs>) => Promise<Uint8Array>

/** The rig as a project file, made in the worker that `run` provides. Undefined when that is cancelled. */
export async function projectBytes(
  rig: Rig,
  name: string,
  packing: Packing,
  run: (job: Job) => Promise<Uint8Array | undefined>,
): Promise<Uint8Array | undefined> {
  try {
    return await run(async (jobs) => {
      for (const batch of batchesOf(rig)) await jobs.receive(batch)
      return jobs.writeReceived(name, packing)
    })
  } catch (error) {
    if (!(error instanceof WorkerStopped)) throw error
    // A pause is better than lost work. No worker can start, for one, once `sinew edit` has stopped serving.
    return writeProject(rig, name, packing).bytes
  }
}

/** Which skins are worn is no edit, yet it should be as it was left. */
export function withWornSkins(rig: Rig): Rig {
  const worn = usePlayback().activeSkins
  return likelySkins(rig).join() === worn.join() ? rig : { ...rig, wornSkins: [...worn] }
}

/** Equal for equal bytes, so a file that was only touched does not count as changed. The bytes are copied at once. */
export async function fingerprintOf(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('')
}
