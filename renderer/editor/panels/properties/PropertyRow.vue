<script setup lang="ts">
import type { TimelineTarget } from '../../../../shared/edit/animation/targets.ts'
import { usePlayback } from '../../state/playback.ts'
import KeyButton from './KeyButton.vue'

defineProps<{
  label?: string
  hint?: string
  /** The timelines that may hold this value. The first is the one to make when it has none. */
  keys?: readonly TimelineTarget[]
}>()

const playback = usePlayback()
</script>

<template>
  <div class="property" :title="hint">
    <div class="name">
      <span class="ellipsis spacer">{{ label }}</span>
      <KeyButton v-if="keys?.length && playback.animation" :label="label ?? 'value'" :targets="keys" />
    </div>
    <div><slot /></div>
  </div>
</template>

<style scoped>
.property {
  display: grid;
  grid-template-columns: 76px minmax(0, 1fr);
  align-items: center;
  gap: 4px;
  min-height: var(--row);
}
.property > div {
  display: flex;
  align-items: center;
  gap: 3px;
}
.property > .name {
  gap: 0;
  margin-right: -3px;
  color: var(--text-dim);
}
</style>
