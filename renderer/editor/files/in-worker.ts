import { proxy, wrap, type Remote } from 'comlink'
import { EditError, UserError } from '../../../shared/base/errors.ts'
import { useNotices } from '../state/notices.ts'
import type { FileJobs } from './file.worker.ts'

type Progress = (share: number) => void

/** Errors lose their class on the way from the worker, and keep their name. */
const USER_ERRORS = ['UserError', 'FileError', 'EditError']

/** The worker crashed, or could not start. */
export class WorkerStopped extends UserError {
  override name = 'WorkerStopped'
}

interface FileWorker {
  readonly worker: Worker
  /** One for the worker's whole life: comlink closes the line when such a proxy is collected. */
  readonly jobs: Remote<FileJobs>
}

let idle: FileWorker | undefined

function startWorker(): FileWorker {
  const worker = new Worker(new URL('./file.worker.ts', import.meta.url), { type: 'module' })
  return { worker, jobs: wrap<FileJobs>(worker) }
}

/** Starts a worker ahead of its first job. */
export function warmWorker(): void {
  if (!idle) rest(startWorker())
}

function rest(resting: FileWorker): void {
  idle = resting
  // The next job would wait for ever on a worker that failed meanwhile.
  resting.worker.onerror = () => {
    idle = undefined
    end(resting.worker)
  }
}

function end(worker: Worker): void {
  worker.onerror = null
  worker.terminate()
}

export interface Running<Result> {
  /** Undefined when it is cancelled. */
  readonly result: Promise<Result | undefined>
  readonly cancel: () => void
}

/** Runs a job off the page's thread, unannounced. Cancelling ends the worker. */
export function inBackground<Result>(label: string, job: (jobs: Remote<FileJobs>) => Promise<Result>): Running<Result> {
  const { worker, jobs } = idle ?? startWorker()
  idle = undefined
  let isDone = false
  let cancel = (): void => undefined
  const result = new Promise<Result | undefined>((resolve, reject) => {
    cancel = () => resolve(undefined)
    worker.onerror = () => reject(new WorkerStopped(`${label} stopped unexpectedly. Nothing was changed; try again.`))
    job(jobs).then((value) => {
      isDone = true
      resolve(value)
    }, reject)
  })
    .catch((error: unknown) => {
      throw error instanceof Error && USER_ERRORS.includes(error.name) ? new UserError(error.message) : error
    })
    .finally(() => {
      if (isDone && !idle) rest({ worker, jobs })
      else end(worker)
    })
  return { result, cancel }
}

/** As `inBackground`, with progress and a Cancel button. Undefined when it is cancelled. */
export async function inWorker<Result>(
  label: string,
  job: (jobs: Remote<FileJobs>, onProgress: Progress) => Promise<Result>,
): Promise<Result | undefined> {
  const notices = useNotices()
  if (notices.task) throw new EditError(`${notices.task.label} is still going on. Wait for it, or cancel it.`)
  const onProgress: Progress = (share) => {
    if (notices.task?.cancel === cancel) notices.task = { label, share, cancel }
  }
  const { result, cancel } = inBackground(label, (jobs) => job(jobs, proxy(onProgress)))
  notices.task = { label, cancel }
  try {
    return await result
  } finally {
    notices.task = null
  }
}
