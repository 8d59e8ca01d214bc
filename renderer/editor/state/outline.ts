import { defineStore } from 'pinia'
import { ref } from 'vue'

export const OUTLINE_TABS = ['Tree', 'Skins', 'Check'] as const

/** Which tab the upper side panel shows. */
export const useOutline = defineStore('outline', () => ({ tab: ref<(typeof OUTLINE_TABS)[number]>('Tree') }))
