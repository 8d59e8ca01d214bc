<script setup lang="ts">
import { computed } from 'vue'
import type { TimelineTarget } from '../../../../shared/edit/key-values.ts'
import { hasKey } from './is-keyed.ts'

const props = defineProps<{
  label?: string
  hint?: string
  /** The timelines that may hold this value. The first is the one to make when it has none. */
  keys?: readonly TimelineTarget[]
}>()

const isKeyed = computed(() => props.keys?.some(hasKey))
</script>

<template>
  <div class="property" :title="hint">
    <span class="ellipsis" :class="{ keyed: isKeyed }" :title="isKeyed ? 'Keyed on this frame' : undefined">
      {{ label }}
    </span>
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
span {
  color: var(--text-dim);
}
.keyed {
  color: var(--animate);
}
.keyed::after {
  content: '◆';
  margin-left: 3px;
  font-size: 8px;
  vertical-align: 1px;
}
.property > div {
  display: flex;
  align-items: center;
  gap: 3px;
}
</style>
