<script setup lang="ts">
import { Pipette, X } from '@lucide/vue'
import type { Id } from '../../../../shared/rig/id.ts'
import ItemLink from './ItemLink.vue'
import PropertyRow from './PropertyRow.vue'

// One bone or slot that a constraint names, with buttons to change it.
defineProps<{ id: Id | null; label: string; kind?: 'slot'; hint?: string; pickLabel: string; clearLabel?: string }>()
defineEmits<{ pick: []; clear: [] }>()
</script>

<template>
  <PropertyRow :label="label" :hint="hint">
    <ItemLink v-if="id" :id="id" :kind="kind ?? 'bone'" class="spacer" />
    <span v-else class="note spacer">None</span>
    <button
      v-if="id && clearLabel"
      class="icon-button"
      :aria-label="clearLabel"
      :title="clearLabel"
      @click="$emit('clear')"
    >
      <X :size="14" />
    </button>
    <button class="icon-button" :aria-label="pickLabel" :title="pickLabel" @click="$emit('pick')">
      <Pipette :size="14" />
    </button>
  </PropertyRow>
</template>

<style scoped>
.icon-button {
  height: var(--row);
}
</style>
