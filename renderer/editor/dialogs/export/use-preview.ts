import type { Remote } from 'comlink'
import { onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue'
import { UserError } from '../../../../shared/base/errors.ts'
import type { FileJobs } from '../../files/file.worker.ts'
import { inBackground } from '../../files/in-worker.ts'
import { useNotices } from '../../state/notices.ts'

/** So that a run of clicks starts one job. */
const SETTLE_MILLISECONDS = 200

export interface Preview<Result> {
  /** It stays while the next is made. */
  readonly result: Ref<Result | undefined>
  readonly failure: Ref<string | undefined>
  readonly isBusy: Ref<boolean>
}

/** Runs the job in a worker at first, and again whenever `key` changes. */
export function usePreview<Result>(
  key: () => string,
  job: (jobs: Remote<FileJobs>) => Promise<Result>,
): Preview<Result> {
  const preview: Preview<Result> = { result: shallowRef(), failure: ref(), isBusy: ref(true) }
  let stop = (): void => undefined

  async function run(): Promise<void> {
    const { result, cancel } = inBackground('The preview', job)
    stop = cancel
    try {
      const made = await result
      if (made === undefined) return
      preview.result.value = made
      preview.failure.value = undefined
    } catch (error) {
      if (error instanceof UserError) preview.failure.value = error.message
      else useNotices().fail(error)
    }
    preview.isBusy.value = false
  }

  watch(
    key,
    (_, earlier) => {
      stop()
      preview.isBusy.value = true
      const timer = window.setTimeout(() => void run(), earlier === undefined ? 0 : SETTLE_MILLISECONDS)
      stop = () => clearTimeout(timer)
    },
    { immediate: true },
  )
  onScopeDispose(() => stop())
  return preview
}
