<script setup lang="ts">
import type { Pixel } from './lens.ts'
import type { Handle } from './tools/handle.ts'

defineProps<{ handles: readonly Handle[]; box: readonly [Pixel, Pixel] | null }>()
</script>

<template>
  <svg class="gizmo" aria-hidden="true">
    <g v-for="handle in handles" :key="handle.id" :data-handle="handle.id" :color="handle.color">
      <path class="reach" :d="(handle.line ?? '') + (handle.shape ?? '')" />
      <path v-if="handle.line" class="shadow" :d="handle.line" />
      <path v-if="handle.line" class="line" :d="handle.line" />
      <path v-if="handle.shape" class="shape" :d="handle.shape" />
    </g>
    <path v-if="box" class="box" :d="`M${box[0].x} ${box[0].y}H${box[1].x}V${box[1].y}H${box[0].x}z`" />
  </svg>
</template>

<style scoped>
.gizmo {
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
  pointer-events: none;
}
g {
  cursor: grab;
}
g:hover {
  filter: brightness(1.35);
}
.reach {
  stroke-width: 11;
  pointer-events: stroke;
}
.shadow {
  stroke: #0007;
  stroke-width: 4;
}
.line {
  stroke: currentcolor;
  stroke-width: 2;
}
g:hover .line {
  stroke-width: 3;
}
.shape {
  fill: currentcolor;
  stroke: #000a;
  stroke-width: 2.5;
  paint-order: stroke;
  pointer-events: all;
}
.box {
  fill: var(--accent-wash);
  stroke: var(--accent);
}
</style>
