<script setup lang="ts">
import CommandButton from '../../../controls/CommandButton.vue'
import SegmentedControl from '../../../controls/SegmentedControl.vue'
import { useVertexPicking } from '../../../state/vertex-picking.ts'

const BONES = [
  { value: 'all', label: 'All', hint: 'Pies show every bone' },
  { value: 'selected', label: 'Selected', hint: 'Pies show only the selected bones' },
] as const

const picking = useVertexPicking()
</script>

<template>
  <CommandButton id="show.pies" />
  <template v-if="picking.showsPies">
    <SegmentedControl v-model="picking.pieBones" label="Bones in the pies" :options="BONES" />
    <input
      v-model.number="picking.pieOpacity"
      type="range"
      min="10"
      max="100"
      aria-label="Opacity of the pies"
      :title="`Opacity of the pies: ${picking.pieOpacity}%`"
    />
  </template>
</template>

<style scoped>
input {
  width: 64px;
  margin: 0 6px;
  accent-color: var(--accent);
}
</style>
