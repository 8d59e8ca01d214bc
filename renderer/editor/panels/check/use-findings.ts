import { proxy, wrap, type Remote } from 'comlink'
import { computed, onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue'
import type { Finding } from '../../../../shared/check/finding.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { useProject } from '../../state/project.ts'
import type { CheckJob } from './check.worker.ts'

/** After an edit, the check waits this long for the next. */
const QUIET_MILLISECONDS = 250

export interface Findings {
  /** Those of the rig that was last checked; null before the first check ends. */
  readonly findings: Ref<readonly Finding[] | null>
  /** Whether that rig is the document as it is now. */
  readonly isCurrent: Readonly<Ref<boolean>>
  readonly hasFailed: Ref<boolean>
  /** From 0 to 1. */
  readonly progress: Ref<number>
  readonly checkAgain: () => void
}

/** Checks the document in a worker of its own, and again after each edit, for as long as the caller's scope lives. */
export function useFindings(): Findings {
  const project = useProject()
  const findings = shallowRef<readonly Finding[] | null>(null)
  const checked = shallowRef<Rig>()
  const [hasFailed, progress] = [ref(false), ref(0)]
  let checker: { worker: Worker; check: Remote<CheckJob>; isBusy: boolean } | undefined
  let timer = 0

  function stop(): void {
    clearTimeout(timer)
    checker?.worker.terminate()
    checker = undefined
  }

  function checkAgain(): void {
    if (checker?.isBusy) stop()
    const { rig } = project
    const worker = checker?.worker ?? new Worker(new URL('./check.worker.ts', import.meta.url), { type: 'module' })
    const own = (checker ??= { worker, check: wrap<CheckJob>(worker), isBusy: false })
    const fail = (): void => {
      stop()
      hasFailed.value = true
    }
    worker.onerror = fail
    own.isBusy = true
    hasFailed.value = false
    progress.value = 0
    const report = proxy((share: number) => (progress.value = share))
    // Pixels play no part, and are most of what would be copied.
    const images = rig.images.map((image) => ({ ...image, bytes: new Uint8Array() }))
    own.check({ ...rig, images }, report).then((found) => {
      own.isBusy = false
      findings.value = found
      checked.value = rig
    }, fail)
  }

  watch(
    () => (project.gesture ? undefined : project.rig),
    (rig) => {
      clearTimeout(timer)
      if (rig) timer = window.setTimeout(checkAgain, checked.value ? QUIET_MILLISECONDS : 0)
    },
    { immediate: true },
  )
  onScopeDispose(stop)

  return { findings, isCurrent: computed(() => checked.value === project.rig), hasFailed, progress, checkAgain }
}
