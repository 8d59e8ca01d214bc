<script setup lang="ts">
import { computed } from 'vue'
import { isCurved } from '../../../../shared/edit/animation/targets.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { listedCurves, MOST_GRAPHED } from './graph-curves.ts'

const sheet = useSheet()
const view = useSheetView()

const colors = computed(() => new Map(listedCurves().map(({ name, color }) => [name, color])))
const total = computed(() => sheet.graphed.filter(isCurved).length)

function toggle(name: string, { altKey }: MouseEvent): void {
  const hidden = new Set(altKey ? colors.value.keys() : view.hiddenCurves)
  if (!hidden.delete(name)) hidden.add(name)
  view.hiddenCurves = hidden
  view.valueZoom = null
}
</script>

<template>
  <div class="legend" role="group" aria-label="Curves">
    <button
      v-for="[title, color] in colors"
      :key="title"
      :aria-pressed="!view.hiddenCurves.has(title)"
      :style="{ color }"
      title="Click to hide or show this curve, and Alt+click to show only it"
      @mousedown.prevent
      @click="toggle(title, $event)"
    >
      {{ title }}
    </button>
    <span v-if="total > MOST_GRAPHED" class="note">{{ MOST_GRAPHED }} of {{ total }} rows</span>
  </div>
</template>

<style scoped>
.legend {
  position: absolute;
  inset: 3px 36px auto 26px;
  display: flex;
  flex-wrap: wrap;
  gap: 2px;
  font-size: 10px;
  pointer-events: none;
}
button {
  padding: 0 5px;
  border-radius: var(--radius);
  background: var(--panel);
  pointer-events: auto;
}
button[aria-pressed='false'] {
  opacity: 0.45;
  text-decoration: line-through;
}
</style>
