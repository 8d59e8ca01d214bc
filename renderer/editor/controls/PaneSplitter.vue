<script setup lang="ts">
import { clamp } from '../../../shared/math/scalar.ts'
import { followDrag } from './pointer-drag.ts'

const props = defineProps<{ axis: 'x' | 'y'; least: number }>()
/** Pixels, of the pane that follows the splitter. */
const size = defineModel<number>({ required: true })

function drag(press: PointerEvent): void {
  const start = size.value
  const most = (props.axis === 'x' ? innerWidth : innerHeight) * 0.7
  followDrag(press, {
    move: (dx, dy) => (size.value = clamp(start - (props.axis === 'x' ? dx : dy), props.least, most)),
    end: (isCancelled) => (size.value = isCancelled ? start : size.value),
  })
}
</script>

<template>
  <div class="splitter" :class="axis" role="separator" @pointerdown.prevent="drag" />
</template>

<style scoped>
.splitter {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  background: var(--line);
}
.splitter:hover {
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
