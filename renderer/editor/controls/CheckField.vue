<script setup lang="ts">
import { blurField } from './focus.ts'

defineProps<{ value: boolean; label: string }>()
defineEmits<{ choose: [value: boolean] }>()
</script>

<template>
  <label @mousedown.prevent="blurField" @click="$event.detail > 0 && blurField()">
    <input type="checkbox" :checked="value" @change="$emit('choose', !value)" />{{ label }}
  </label>
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 7px;
  min-height: var(--row);
  cursor: pointer;
}
</style>
