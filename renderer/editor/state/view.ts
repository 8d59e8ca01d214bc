import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { DEFAULT_ORBIT, type Orbit } from '../viewport/orbit.ts'

export type Shading = 'textured' | 'solid' | 'wireframe' | 'weights'
export type Overlay = 'bones' | 'capsules' | 'anchors' | 'edges' | 'grid'
export type Axes = 'local' | 'parent' | 'world'

export interface Display {
  shading: Shading
  overlays: Record<Overlay, boolean>
}

/** How the viewport looks and what the pointer does in it. None of it is part of the document. */
export const useView = defineStore('view', () => {
  const tool = ref('rotate')
  const axes = ref<Axes>('local')
  const orbit = shallowRef<Orbit>(DEFAULT_ORBIT)
  /** Of the viewport, in CSS pixels. */
  const size = shallowRef({ width: 1, height: 1 })
  /** What the pointer would do where it is now. */
  const hint = ref('')
  const showsConstraints = ref(true)
  const isPaletteOpen = ref(false)
  const isShortcutListOpen = ref(false)

  const posing: Display = {
    shading: 'textured',
    overlays: { bones: true, capsules: false, anchors: false, edges: false, grid: true },
  }
  const display = ref(posing)

  /** A tool may bring a display of its own, which then keeps the user's changes to it. */
  function pickTool(id: string, own: Display = posing): void {
    tool.value = id
    display.value = own
    hint.value = ''
  }

  return { tool, axes, orbit, size, hint, display, showsConstraints, isPaletteOpen, isShortcutListOpen, pickTool }
})
