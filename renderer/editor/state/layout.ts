import { defineStore } from 'pinia'
import { computed, reactive, type WritableComputedRef } from 'vue'
import { clamp } from '../../../shared/math/scalar.ts'

/** Along which side of the window each pane is measured, its least size in pixels, and its usual size, given that side. */
export const PANES = {
  side: { axis: 'x', least: 280, usual: (): number => 312 },
  inspector: { axis: 'y', least: 120, usual: (side: number): number => side * 0.52 },
  timeline: { axis: 'y', least: 120, usual: (side: number): number => Math.max(200, side * 0.28) },
} as const

export type Pane = keyof typeof PANES

const MOST_SHARE = 0.7

/** The sizes of the panes. One that was chosen in a large window still fits a small one. */
export const useLayout = defineStore('layout', () => {
  /** In pixels; 0 until the user has dragged that pane's splitter. */
  const chosen = reactive<Record<Pane, number>>({ side: 0, inspector: 0, timeline: 0 })
  const windowSize = reactive({ x: innerWidth, y: innerHeight })
  addEventListener('resize', () => Object.assign(windowSize, { x: innerWidth, y: innerHeight }))

  const mostOf = (pane: Pane): number => Math.round(MOST_SHARE * windowSize[PANES[pane].axis])

  function sizeOf(pane: Pane): WritableComputedRef<number> {
    const { axis, least, usual } = PANES[pane]
    const fitted = (size: number): number => Math.round(clamp(size, least, Math.max(least, mostOf(pane))))
    return computed({
      get: () => fitted(chosen[pane] || usual(windowSize[axis])),
      set: (size) => (chosen[pane] = fitted(size)),
    })
  }

  function reset(): void {
    chosen.side = chosen.inspector = chosen.timeline = 0
  }

  return { chosen, side: sizeOf('side'), inspector: sizeOf('inspector'), timeline: sizeOf('timeline'), mostOf, reset }
})
