<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{
  label: string
  icon: Component
  /** Shown only while the pointer is over the row. */
  quiet?: boolean
}>()
defineEmits<{ press: [] }>()
</script>

<template>
  <button
    class="icon-button"
    :class="{ quiet }"
    tabindex="-1"
    :title="label"
    :aria-label="label"
    @mousedown.prevent
    @click.stop="$emit('press')"
    @dblclick.stop
  >
    <component :is="icon" :size="13" />
  </button>
</template>

<style scoped>
button {
  width: 21px;
  height: 22px;
  color: var(--text-faint);
}
</style>
