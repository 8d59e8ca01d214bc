<script setup lang="ts" generic="Value extends string">
import { blurField } from './focus.ts'

defineProps<{ label: string; options: readonly { value: Value; label: string; hint?: string }[] }>()
const model = defineModel<Value>({ required: true })
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="option in options"
      :key="option.value"
      :aria-pressed="option.value === model"
      :title="option.hint"
      @mousedown.prevent="blurField"
      @click="model = option.value"
    >
      {{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  padding: 2px;
  border-radius: 6px;
  background: var(--field);
}
button {
  height: 22px;
  padding: 0 var(--segment-padding, 10px);
  border-radius: 4px;
  color: var(--text-dim);
  font-weight: 500;
}
button:hover {
  color: var(--text);
}
button[aria-pressed='true'] {
  background: var(--segment, var(--line-strong));
  color: var(--on-segment, var(--text));
}
</style>
