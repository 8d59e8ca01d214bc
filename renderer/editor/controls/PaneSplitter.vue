<script setup lang="ts">
import { PANES, useLayout, type Pane } from '../state/layout.ts'
import { followDrag } from './pointer-drag.ts'

const STEPS: Readonly<Partial<Record<string, number>>> = { ArrowLeft: 16, ArrowUp: 16, ArrowRight: -16, ArrowDown: -16 }

// It sizes the pane that follows it.
const props = defineProps<{ pane: Pane; label: string }>()

const layout = useLayout()
const { axis, least } = PANES[props.pane]

function drag(press: PointerEvent): void {
  const start = layout[props.pane]
  followDrag(press, {
    move: (dx, dy) => (layout[props.pane] = start - (axis === 'x' ? dx : dy)),
    end: (isCancelled) => (layout[props.pane] = isCancelled ? start : layout[props.pane]),
  })
}

function nudge(event: KeyboardEvent): void {
  const step = STEPS[event.key]
  if (step === undefined) return
  event.stopPropagation()
  layout[props.pane] += step
}
</script>

<template>
  <div
    class="splitter"
    :class="axis"
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-orientation="axis === 'x' ? 'vertical' : 'horizontal'"
    :aria-valuenow="layout[pane]"
    :aria-valuemin="least"
    :aria-valuemax="layout.mostOf(pane)"
    @pointerdown.prevent="drag"
    @keydown="nudge"
  />
</template>

<style scoped>
.splitter {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  background: var(--line);
}
.splitter:hover,
.splitter:focus-visible {
  background: var(--accent);
}
.splitter::after {
  content: '';
  position: absolute;
  inset: -3px 0;
  cursor: row-resize;
}
.x::after {
  inset: 0 -3px;
  cursor: col-resize;
}
</style>
