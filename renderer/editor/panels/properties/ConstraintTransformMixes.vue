<script setup lang="ts">
import { mixesOf } from '../../../../shared/edit/constraints/mixes.ts'
import type { TransformConstraint } from '../../../../shared/rig/constraint.ts'
import { useProject } from '../../state/project.ts'
import { transformRowsOf } from './constraint-fields.ts'
import ConstraintValueRow from './ConstraintValueRow.vue'

defineProps<{ constraint: TransformConstraint }>()

const project = useProject()
</script>

<template>
  <ConstraintValueRow
    v-for="{ label, channels } in transformRowsOf(mixesOf(constraint, project.rig.space))"
    :key="label"
    :constraint="constraint"
    :label="label"
    hint="0 has no effect, and 100 the full effect. More overdoes it, and less than 0 reverses it"
    :fields="channels.map((channel) => ({ ...channel, label: `${channel.label} mix` }))"
  />
</template>
