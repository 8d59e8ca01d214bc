import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { DEFAULT_ORBIT, type Orbit } from '../viewport/orbit.ts'

export type ToolId = 'select' | 'move' | 'rotate' | 'zones'
export type Shading = 'textured' | 'solid' | 'wireframe' | 'weights'
export type Overlay = 'bones' | 'capsules' | 'anchors' | 'edges' | 'grid'

interface Display {
  shading: Shading
  overlays: Record<Overlay, boolean>
}

/** How the viewport looks and what the pointer does in it. None of it is part of the document. */
export const useView = defineStore('view', () => {
  const tool = ref<ToolId>('rotate')
  const axes = ref<'local' | 'world'>('local')
  const orbit = shallowRef<Orbit>(DEFAULT_ORBIT)
  /** Width over height. */
  const aspect = ref(1)
  /** What the pointer would do where it is now. */
  const hint = ref('')
  const isPaletteOpen = ref(false)
  const isShortcutListOpen = ref(false)

  // Working on zones needs another picture than posing does, so each keeps its own.
  const posing = reactive<Display>({
    shading: 'textured',
    overlays: { bones: true, capsules: false, anchors: false, edges: false, grid: true },
  })
  const zoning = reactive<Display>({
    shading: 'weights',
    overlays: { bones: true, capsules: true, anchors: true, edges: false, grid: true },
  })
  const display = computed(() => (tool.value === 'zones' ? zoning : posing))

  watch(tool, () => (hint.value = ''))

  return { tool, axes, orbit, aspect, hint, display, isPaletteOpen, isShortcutListOpen }
})
