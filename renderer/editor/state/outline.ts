import { defineStore } from 'pinia'
import { ref, watch } from 'vue'
import { useProject } from './project.ts'

export const OUTLINE_TABS = ['Tree', 'Skins', 'Check'] as const

/** Which tab the upper side panel shows. */
export const useOutline = defineStore('outline', () => {
  const project = useProject()
  const tab = ref<(typeof OUTLINE_TABS)[number]>('Tree')
  watch(
    () => project.generation,
    () => (tab.value = 'Tree'),
    { flush: 'sync' },
  )
  return { tab }
})
