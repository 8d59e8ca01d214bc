<script setup lang="ts">
defineProps<{ label: string; hint: string; min: number; max: number; unit?: string }>()
const model = defineModel<number>({ required: true })
</script>

<template>
  <label :title="hint">
    <span>{{ label }}</span>
    <input v-model.number="model" type="range" :aria-label="label" :min="min" :max="max" />
    <output>{{ model }}{{ unit }}</output>
  </label>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: 48px minmax(80px, 1fr) 40px;
  align-items: center;
  gap: 6px;
  height: var(--row);
}
span {
  color: var(--text-dim);
}
input {
  width: 100%;
  accent-color: var(--accent);
}
output {
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
</style>
