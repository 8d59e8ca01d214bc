import { wrap } from 'comlink'
import { EditError, messageOf } from '../../../../../shared/base/errors.ts'
import { bindAutomatically } from '../../../../../shared/edit/auto/bind-auto.ts'
import { applyTracing, imagesToTrace } from '../../../../../shared/edit/mesh/convert.ts'
import { DEFAULT_TRACE, type Tracing } from '../../../../../shared/image/trace.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import type { Image } from '../../../../../shared/rig/material.ts'
import { useNotices } from '../../../state/notices.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import type { TraceJobs } from '../mesh/trace.worker.ts'

/** Traces an image with the usual settings and binds it in the pose on screen, as one undo step. */
export async function traceAndBind(id: Id): Promise<void> {
  const project = useProject()
  const before = project.rig
  usePlayback().pause()
  const pose = usePlayback().moment
  const tracing = await traceInWorker(imagesToTrace(before, id))
  if (project.rig !== before) throw new EditError('The rig changed while the image was being traced. Try again.')
  const { rig, warnings } = bindAutomatically(applyTracing(before, id, tracing), { meshes: [id], pose })
  project.edit('Trace and Bind', () => rig, { isSolved: true })
  useNotices().say(['Traced, and bound in the pose on screen.', ...warnings].join(' '))
}

async function traceInWorker(images: readonly Image[]): Promise<Tracing> {
  const worker = new Worker(new URL('../mesh/trace.worker.ts', import.meta.url), { type: 'module' })
  const jobs = wrap<TraceJobs>(worker)
  const stopped = new Promise<undefined>((resolve) => (worker.onerror = () => resolve(undefined)))
  try {
    const tracing = await Promise.race([stopped, jobs.load(images).then(() => jobs.trace(DEFAULT_TRACE, 0))])
    if (!tracing) throw new Error('Tracing stopped unexpectedly. Nothing was changed; try again.')
    return tracing
  } catch (error) {
    // An error loses its class on the way from the worker.
    throw new EditError(messageOf(error))
  } finally {
    worker.terminate()
  }
}
