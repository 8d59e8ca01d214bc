import { proxy, wrap, type Remote } from 'comlink'
import { EditError, UserError } from '../../../shared/base/errors.ts'
import { useNotices } from '../state/notices.ts'
import type { FileJobs } from './file.worker.ts'

type Progress = (share: number) => void

/** Errors lose their class on the way from the worker, and keep their name. */
const USER_ERRORS = ['UserError', 'FileError', 'EditError']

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

/** Runs a job off the page's thread, with progress and a Cancel button. Undefined when it is cancelled. */
export async function inWorker<Result>(
  label: string,
  job: (jobs: Remote<FileJobs>, onProgress: Progress) => Promise<Result>,
): Promise<Result | undefined> {
  const notices = useNotices()
  if (notices.task) throw new EditError(`${notices.task.label} is still going on. Wait for it, or cancel it.`)
  const { worker, jobs } = idle ?? startWorker()
  idle = undefined
  const outcome = { isDone: false }
  try {
    return await new Promise<Result | undefined>((resolve, reject) => {
      const cancel = (): void => resolve(undefined)
      const onProgress: Progress = (share) => {
        if (notices.task?.cancel === cancel) notices.task = { label, share, cancel }
      }
      notices.task = { label, cancel }
      worker.onerror = () => reject(new UserError(`${label} stopped unexpectedly. Nothing was changed; try again.`))
      job(jobs, proxy(onProgress)).then((result) => {
        outcome.isDone = true
        resolve(result)
      }, reject)
    })
  } catch (error) {
    throw error instanceof Error && USER_ERRORS.includes(error.name) ? new UserError(error.message) : error
  } finally {
    notices.task = null
    if (outcome.isDone) idle = { worker, jobs }
    else worker.terminate()
  }
}
