<script setup lang="ts">
import type { Vec3 } from '../../../shared/math/vec3.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { AXIS_COLORS } from '../viewport/colors.ts'
import NumberField from './NumberField.vue'

const props = defineProps<{
  value: Vec3
  label: string
  action: string
  step: number
  min?: number
  apply: (rig: Rig, value: Vec3) => Rig
}>()

function applyTo(axis: number): (rig: Rig, part: number) => Rig {
  const { value, apply } = props
  return (rig, part) =>
    apply(rig, [axis === 0 ? part : value[0], axis === 1 ? part : value[1], axis === 2 ? part : value[2]])
}
</script>

<template>
  <NumberField
    v-for="(part, axis) in value"
    :key="axis"
    :value="part"
    :label="`${label} ${'XYZ'[axis]}`"
    :action="action"
    :step="step"
    :min="min"
    :prefix="'XYZ'[axis]"
    :prefix-color="AXIS_COLORS[axis]"
    :apply="applyTo(axis)"
  />
</template>
