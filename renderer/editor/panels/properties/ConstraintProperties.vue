<script setup lang="ts">
import { computed } from 'vue'
import { constraintTarget, setConstraintValue } from '../../../../shared/edit/animation/constraint-values.ts'
import type { ConstraintValue } from '../../../../shared/pose/constraint-values.ts'
import type { Constraint } from '../../../../shared/rig/constraint.ts'
import { indexOfId } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import type { Item } from '../../state/selection.ts'
import { fieldsOf } from './constraint-fields.ts'
import ItemLink from './ItemLink.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const TITLES: Record<Constraint['kind'], string> = {
  ik: 'IK',
  transform: 'Transform',
  path: 'Path',
  physics: 'Physics',
  slider: 'Slider',
}

const props = defineProps<{ constraint: Constraint }>()

const project = useProject()
const playback = usePlayback()

const input = computed((): Item | undefined => {
  const { constraint } = props
  if (constraint.kind === 'path') return { kind: 'slot', id: constraint.slot }
  if (constraint.kind === 'slider') return constraint.driver ? { kind: 'bone', id: constraint.driver.bone } : undefined
  if (constraint.kind === 'physics') return undefined
  return { kind: 'bone', id: constraint.kind === 'ik' ? constraint.target : constraint.source }
})
const bones = computed(() => {
  const { constraint } = props
  return constraint.kind === 'slider' ? [] : constraint.kind === 'physics' ? [constraint.bone] : constraint.bones
})
const fields = computed(() => {
  const poser = playback.posed()
  return fieldsOf(props.constraint).map((field) => ({
    ...field,
    value: poser.constraintValue(props.constraint.id, field.name),
  }))
})

function change(rig: Rig, name: ConstraintValue, value: number): Rig {
  return setConstraintValue(rig, props.constraint.id, name, value, playback.momentToEdit())
}
</script>

<template>
  <PropertyGroup :title="`${TITLES[constraint.kind]} constraint`">
    <p class="note">
      Runs as number {{ indexOfId(project.rig.constraints, constraint.id) + 1 }} of
      {{ project.rig.constraints.length }}.
      <template v-if="!playback.posed().isConstraintActive(constraint.id)"
        >It needs a skin that is not active.</template
      >
    </p>
    <PropertyRow v-if="input" label="Follows"><ItemLink v-bind="input" /></PropertyRow>
    <PropertyRow v-for="(id, index) in bones" :key="id" :label="index === 0 ? 'Moves' : ''"
      ><ItemLink :id="id" kind="bone"
    /></PropertyRow>
  </PropertyGroup>
  <PropertyGroup :title="constraint.kind === 'transform' ? 'Mixes' : 'Values'">
    <PropertyRow
      v-for="field in fields"
      :key="field.name"
      :label="field.label"
      :hint="field.hint"
      :keys="[constraintTarget(constraint, field.name)]"
    >
      <CheckField
        v-if="field.switch"
        :label="field.switch"
        :value="field.value !== 0"
        @choose="(isOn) => project.edit('Change Constraint', (rig) => change(rig, field.name, Number(isOn)))"
      />
      <NumberField
        v-else
        :label="field.label"
        action="Change Constraint"
        :value="field.value"
        :step="field.step"
        :min="field.min"
        :max="field.max"
        :apply="(rig, value) => change(rig, field.name, value)"
      />
    </PropertyRow>
    <PropertyRow
      v-if="constraint.kind === 'physics' && playback.animation"
      label="Reset"
      :keys="[{ kind: 'constraint', constraint: constraint.id, property: 'reset' }]"
    >
      <span class="note">A key brings the bone to rest</span>
    </PropertyRow>
  </PropertyGroup>
</template>
