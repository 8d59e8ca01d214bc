<script setup lang="ts">
import { onMounted } from 'vue'
import SegmentedControl from '../../../controls/SegmentedControl.vue'
import { useWeightEdits } from '../../../state/weight-edits.ts'
import { useWeighting } from '../../../state/weighting.ts'

const MODES = [
  { value: 'replace', label: 'Replace', hint: 'From all the weight to none' },
  { value: 'add', label: 'Add', hint: 'From all the weight to what is there' },
  { value: 'remove', label: 'Remove', hint: 'From no weight to what is there' },
] as const
const SHAPES = [
  { value: 'linear', label: 'Linear' },
  { value: 'smooth', label: 'Smooth', hint: 'Eased at both ends' },
  { value: 'round', label: 'Round', hint: 'Fades in every direction from where the drag starts' },
] as const

const edits = useWeightEdits()

// The bone to grade is chosen there.
onMounted(() => (useWeighting().isPanelOpen = true))
</script>

<template>
  <SegmentedControl v-model="edits.gradientMode" label="Gradient mode" :options="MODES" />
  <SegmentedControl v-model="edits.gradientShape" label="Gradient shape" :options="SHAPES" />
</template>
