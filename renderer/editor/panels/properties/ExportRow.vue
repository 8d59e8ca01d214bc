<script setup lang="ts">
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import { useProject } from '../../state/project.ts'
import PropertyRow from './PropertyRow.vue'

defineProps<{ value: boolean; noun: string; apply: (rig: Rig, exported: boolean) => Rig }>()

const project = useProject()
</script>

<template>
  <PropertyRow label="Export">
    <CheckField
      :label="`Include the ${noun}`"
      :value="value"
      @choose="(exported) => project.edit('Change Export', (rig) => apply(rig, exported))"
    />
  </PropertyRow>
</template>
