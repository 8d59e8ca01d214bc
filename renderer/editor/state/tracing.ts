import { wrap, type Remote } from 'comlink'
import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { EditError, messageOf } from '../../../shared/base/errors.ts'
import { applyTracing, imagesToTrace } from '../../../shared/edit/mesh/convert.ts'
import { DEFAULT_TRACE, type Tracing } from '../../../shared/image/trace.ts'
import type { Id } from '../../../shared/rig/id.ts'
import type { TraceJobs } from '../viewport/tools/mesh/trace.worker.ts'
import { useMeshEditing } from './mesh-editing.ts'
import { useNotices } from './notices.ts'
import { useProject } from './project.ts'
import { useView } from './view.ts'

interface Session {
  readonly attachment: Id
  readonly worker: Worker
  readonly jobs: Remote<TraceJobs>
}

/** A trace that is being tried out. It is worked out off the page's thread, and changes nothing until it is applied. */
export const useTracing = defineStore('tracing', () => {
  const project = useProject()
  const editing = useMeshEditing()
  const options = reactive({ ...DEFAULT_TRACE, cutoff: 0 })
  const session = shallowRef<Session>()
  const preview = shallowRef<Tracing>()
  const isBusy = ref(false)
  let isStale = false
  let appliesNext = false

  function start(attachment: Id): void {
    close()
    const worker = new Worker(new URL('../viewport/tools/mesh/trace.worker.ts', import.meta.url), { type: 'module' })
    const begun = (session.value = { attachment, worker, jobs: wrap<TraceJobs>(worker) })
    worker.onerror = () => giveUp('Tracing stopped unexpectedly. Nothing was changed; try again.')
    void refresh(begun, begun.jobs.load(imagesToTrace(project.rig, attachment)))
  }

  function close(): void {
    session.value?.worker.terminate()
    session.value = preview.value = undefined
    isBusy.value = appliesNext = false
  }

  function giveUp(reason: string): void {
    close()
    useNotices().fail(new EditError(reason))
  }

  /** Only one trace is asked for at a time, so a slider that is dragged never builds up a queue. */
  async function refresh(own: Session, loading?: Promise<void>): Promise<void> {
    isStale = isBusy.value = true
    try {
      await loading
      while (isStale) {
        isStale = false
        const traced = await own.jobs.trace({ ...options }, options.cutoff)
        if (session.value !== own) return
        preview.value = traced
      }
      isBusy.value = false
      if (appliesNext) useNotices().attempt(apply)
    } catch (error) {
      if (session.value === own) giveUp(messageOf(error))
    }
  }

  function apply(): void {
    const [own, traced] = [session.value, preview.value]
    appliesNext = isBusy.value
    if (!own || !traced || appliesNext) return
    project.edit('Trace Mesh', (rig) => applyTracing(rig, own.attachment, traced))
    editing.selectVertices([])
    close()
  }

  watch(options, () => {
    if (isBusy.value) isStale = true
    else if (session.value) void refresh(session.value)
  })
  watch([() => editing.art?.id, () => useView().tool, () => project.generation], close, { flush: 'sync' })

  const attachment = computed(() => session.value?.attachment)
  return { options, preview, attachment, isOpen: computed(() => session.value !== undefined), start, apply, close }
})
