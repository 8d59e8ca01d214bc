<script setup lang="ts">
import SegmentedControl from '../../controls/SegmentedControl.vue'
import { chainLength } from './pose-options.ts'

const LENGTHS = [
  { value: '2', label: '2' },
  { value: '3', label: '3' },
  { value: '4', label: '4' },
  { value: 'Infinity', label: 'All', hint: 'Every bone up to the next fork' },
] as const
</script>

<template>
  <span class="note">Bones</span>
  <SegmentedControl v-model="chainLength" label="Bones in the chain" :options="LENGTHS" />
</template>

<style scoped>
span {
  padding: 0 7px;
}
</style>
