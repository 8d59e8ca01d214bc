import { defineStore } from 'pinia'
import { ref, shallowRef, watch } from 'vue'
import type { FileRef } from '../../../shared/host/host.ts'
import type { KeptCopy } from '../../../shared/host/kept-copies.ts'
import { useProject } from './project.ts'

export type Copy = KeptCopy<FileRef>

/** How the open document stands to its file, and the copies that guard it. */
export const useSaving = defineStore('saving', () => {
  /** Of the project's file as the editor last read or wrote it. */
  const fingerprint = ref<string>()
  /** Of what someone else has made of it since, once the user has been told. */
  const foreignFingerprint = ref<string>()
  const project = useProject()
  watch(
    () => project.generation,
    () => (fingerprint.value = foreignFingerprint.value = undefined),
    { flush: 'sync' },
  )

  return {
    fingerprint,
    foreignFingerprint,
    /** Why the latest autosave failed. */
    autosaveProblem: ref<string>(),
    lostWork: shallowRef<readonly Copy[]>([]),
    versions: shallowRef<readonly Copy[]>([]),
    dialog: ref<'lostWork' | 'versions' | null>(null),
  }
})
