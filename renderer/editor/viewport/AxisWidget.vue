<script setup lang="ts">
import { computed } from 'vue'
import { runCommand } from '../commands/registry.ts'
import { useView } from '../state/view.ts'
import { AXIS_COLORS } from './colors.ts'
import { axesOf } from './orbit.ts'

const REACH = 27
const SIDES = [
  ['right', 'left'],
  ['top', 'bottom'],
  ['front', 'back'],
]

const view = useView()

const ends = computed(() => {
  const { right, up, back } = axesOf(view.orbit)
  return SIDES.flatMap((sides, axis) =>
    sides.map((side, isNegative) => {
      const sign = isNegative ? -1 : 1
      const place = { x: sign * right[axis] * REACH, y: -sign * up[axis] * REACH, depth: sign * back[axis] }
      return { side, letter: isNegative ? '' : 'XYZ'[axis], color: AXIS_COLORS[axis], ...place }
    }),
  ).sort((a, b) => a.depth - b.depth)
})
</script>

<template>
  <svg class="axes" viewBox="-40 -40 80 80">
    <g v-for="end in ends" :key="end.side" :color="end.color" @click="runCommand(`view.${end.side}`)">
      <title>Look from the {{ end.side }}</title>
      <line v-if="end.letter" :x2="end.x" :y2="end.y" />
      <circle :cx="end.x" :cy="end.y" :r="end.letter ? 8 : 6" :class="{ negative: !end.letter }" />
      <text :x="end.x" :y="end.y + 3.5">{{ end.letter }}</text>
    </g>
  </svg>
</template>

<style scoped>
.axes {
  position: absolute;
  right: 10px;
  bottom: 10px;
  width: 80px;
  border-radius: 50%;
}
.axes:hover {
  background: var(--hover);
}
g {
  cursor: pointer;
}
g:hover circle {
  stroke: #fff;
}
line {
  stroke: currentcolor;
  stroke-width: 2;
  pointer-events: none;
}
circle {
  fill: currentcolor;
}
circle.negative {
  fill-opacity: 0.25;
  stroke: currentcolor;
  stroke-opacity: 0.7;
}
text {
  fill: var(--on-accent);
  font-size: 10px;
  font-weight: 700;
  text-anchor: middle;
}
</style>
