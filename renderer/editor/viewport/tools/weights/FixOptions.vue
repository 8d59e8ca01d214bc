<script setup lang="ts">
import { useWeightEdits } from '../../../state/weight-edits.ts'
import OptionSlider from '../mesh/OptionSlider.vue'

const edits = useWeightEdits()
</script>

<template>
  <OptionSlider
    v-model="edits.softRadius"
    class="soft"
    label="Soft"
    hint="How far round the dragged vertex its neighbours follow"
    :min="0"
    :max="200"
    unit=" px"
  />
</template>

<style scoped>
.soft {
  margin: 0 7px;
}
</style>
