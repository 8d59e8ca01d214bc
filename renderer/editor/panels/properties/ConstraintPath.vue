<script setup lang="ts">
import { PERCENT, unitOf } from '../../../../shared/edit/animation/units.ts'
import type { PathConstraint } from '../../../../shared/rig/constraint.ts'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { CHANGE, changeSelected, editSelected } from './constraint-editing.ts'
import ConstraintMixRow from './ConstraintMixRow.vue'
import ConstraintValueRow from './ConstraintValueRow.vue'
import { lengthStep } from './drag-steps.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const POSITION_MODES = [
  { value: 'percent', label: 'Percent' },
  { value: 'fixed', label: 'Distance' },
] as const
const SPACING_MODES = [
  { value: 'length', label: 'Gap' },
  { value: 'fixed', label: 'Distance' },
  { value: 'percent', label: 'Percent' },
  { value: 'proportional', label: 'Proportional' },
] as const
const ROTATE_MODES = [
  { value: 'tangent', label: 'Along the path' },
  { value: 'chain', label: 'As a chain' },
  { value: 'chainScale', label: 'As a chain that scales' },
] as const

const props = defineProps<{ constraint: PathConstraint }>()

function stepOf(name: 'position' | 'spacing'): number {
  return unitOf(props.constraint, name) === PERCENT ? 0.5 : lengthStep()
}
</script>

<template>
  <PropertyGroup>
    <ConstraintValueRow
      :constraint="constraint"
      label="Position"
      hint="Where the first bone is on the path"
      :fields="[{ name: 'position', label: 'Position', step: stepOf('position') }]"
    >
      <SelectField
        label="Position mode"
        :value="constraint.positionMode"
        :options="POSITION_MODES"
        @choose="(positionMode) => editSelected(constraint, { positionMode })"
      />
    </ConstraintValueRow>
    <ConstraintValueRow
      :constraint="constraint"
      label="Spacing"
      hint="From bone to bone: a gap after each, a distance, a share of the path each, or a share for all, split by length"
      :fields="[{ name: 'spacing', label: 'Spacing', step: stepOf('spacing') }]"
    >
      <SelectField
        label="Spacing mode"
        :value="constraint.spacingMode"
        :options="SPACING_MODES"
        @choose="(spacingMode) => editSelected(constraint, { spacingMode })"
      />
    </ConstraintValueRow>
    <PropertyRow label="Aim" hint="A chain points each bone at the next">
      <SelectField
        label="Aim"
        :value="constraint.rotateMode"
        :options="ROTATE_MODES"
        @choose="(rotateMode) => editSelected(constraint, { rotateMode })"
      />
    </PropertyRow>
    <PropertyRow label="Offset" hint="Degrees added to each bone's aim">
      <NumberField
        label="Rotate offset"
        :action="CHANGE"
        :value="constraint.rotation"
        :step="0.5"
        :apply="(rig, rotation) => changeSelected(rig, constraint, { rotation })"
      />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup title="Mixes">
    <ConstraintMixRow label="All mixes" />
    <ConstraintValueRow
      :constraint="constraint"
      label="Rotate"
      :fields="[{ name: 'mixRotate', label: 'Rotate mix' }]"
    />
    <ConstraintValueRow
      :constraint="constraint"
      label="Move"
      :fields="[
        { name: 'mixX', label: 'Move X mix', axis: 0 },
        { name: 'mixY', label: 'Move Y mix', axis: 1 },
      ]"
    />
  </PropertyGroup>
</template>
