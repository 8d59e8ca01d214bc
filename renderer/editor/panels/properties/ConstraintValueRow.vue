<script setup lang="ts">
import { computed } from 'vue'
import { constraintTarget, setConstraintValue } from '../../../../shared/edit/animation/constraint-values.ts'
import { shownIn, storedFrom, unitOf } from '../../../../shared/edit/animation/units.ts'
import type { ConstraintValue } from '../../../../shared/pose/constraint-values.ts'
import type { Constraint } from '../../../../shared/rig/constraint.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { selectedConstraints } from '../../commands/constraint-commands.ts'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { AXIS_COLORS } from '../../viewport/colors.ts'
import { CHANGE } from './constraint-editing.ts'
import type { ConstraintField } from './constraint-fields.ts'
import PropertyRow from './PropertyRow.vue'

// Values that can be keyed. They share one timeline, and a change goes to all the selected constraints of the kind.
const props = defineProps<{
  constraint: Constraint
  label: string
  hint?: string
  fields: readonly ConstraintField[]
}>()

const project = useProject()
const playback = usePlayback()

const peers = computed(() => selectedConstraints(props.constraint.kind))

function valueOf(name: ConstraintValue): number {
  return shownIn(unitOf(props.constraint, name), playback.posed().constraintValue(props.constraint.id, name))
}

function change(rig: Rig, name: ConstraintValue, shown: number): Rig {
  const moment = playback.momentToEdit()
  return peers.value.reduce(
    (next, peer) => setConstraintValue(next, peer.id, name, storedFrom(unitOf(peer, name), shown), moment),
    rig,
  )
}
</script>

<template>
  <PropertyRow :label="label" :hint="hint" :keys="peers.map((peer) => constraintTarget(peer, fields[0].name))">
    <template v-for="field in fields" :key="field.name">
      <CheckField
        v-if="['bendPositive', 'compress', 'stretch'].includes(field.name)"
        class="spacer"
        :label="field.label"
        :value="valueOf(field.name) !== 0"
        @choose="(isOn) => project.edit(CHANGE, (rig) => change(rig, field.name, Number(isOn)))"
      />
      <NumberField
        v-else
        :label="field.label"
        :action="CHANGE"
        :prefix="field.axis === undefined ? undefined : 'XYZ'[field.axis]"
        :prefix-color="AXIS_COLORS[field.axis ?? 0]"
        :value="valueOf(field.name)"
        :step="field.step ?? 1"
        :min="field.min"
        :max="field.max"
        :apply="(rig, value) => change(rig, field.name, value)"
      />
    </template>
    <slot />
  </PropertyRow>
</template>
