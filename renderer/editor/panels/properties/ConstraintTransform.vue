<script setup lang="ts">
import { computed } from 'vue'
import { ZERO } from '../../../../shared/math/vec3.ts'
import { constraintValuesOf } from '../../../../shared/pose/constraint-values.ts'
import type { TransformConstraint } from '../../../../shared/rig/constraint.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import VectorField from '../../controls/VectorField.vue'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { AXIS_COLORS } from '../../viewport/colors.ts'
import { CHANGE, changeSelected, editSelected } from './constraint-editing.ts'
import { transformRowsOf, type TransformChannel } from './constraint-fields.ts'
import ConstraintMaps from './ConstraintMaps.vue'
import ConstraintMixRow from './ConstraintMixRow.vue'
import ConstraintTransformMixes from './ConstraintTransformMixes.vue'
import { lengthStep } from './drag-steps.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const SPACES = [
  { value: 'world', label: 'World values' },
  { value: 'local', label: 'Local values' },
] as const
const SIDES = [
  { field: 'localSource', label: 'Reads', hint: 'Which values of the target are read' },
  { field: 'localTarget', label: 'Drives', hint: 'Which values of the bones are changed' },
] as const

const props = defineProps<{ constraint: TransformConstraint }>()

const project = useProject()
const selection = useSelection()

const offsetRows = computed(() => transformRowsOf(constraintValuesOf('transform', project.rig.space)))

function stepOf(name: TransformChannel): number {
  return name.startsWith('scale') ? 0.01 : name.length === 1 ? lengthStep() : 0.5
}

function setOffset(rig: Rig, name: TransformChannel, offset: number): Rig {
  return changeSelected(rig, props.constraint, ({ offsets }) => ({ offsets: { ...offsets, [name]: offset } }))
}
</script>

<template>
  <PropertyGroup title="Mixes">
    <ConstraintMixRow label="All mixes" />
    <ConstraintTransformMixes :constraint="constraint" />
  </PropertyGroup>
  <PropertyGroup title="Offsets">
    <PropertyRow
      v-for="{ label, channels } in offsetRows"
      :key="label"
      :label="label"
      hint="Added to the target's value"
    >
      <VectorField
        v-if="project.rig.space === '3d' && channels[0].name === 'rotate'"
        label="Rotate offset"
        :action="CHANGE"
        :value="constraint.rotationOffset ?? ZERO"
        :step="1"
        :apply="(rig, rotationOffset) => changeSelected(rig, constraint, { rotationOffset })"
      />
      <NumberField
        v-for="{ name, label: channel, axis } in channels"
        v-else
        :key="name"
        :label="`${channel} offset`"
        :action="CHANGE"
        :prefix="axis === undefined ? undefined : 'XYZ'[axis]"
        :prefix-color="AXIS_COLORS[axis ?? 0]"
        :value="constraint.offsets[name] ?? 0"
        :step="stepOf(name)"
        :apply="(rig, offset) => setOffset(rig, name, offset)"
      />
    </PropertyRow>
    <PropertyRow><CommandButton id="constraint.match" text="Match Offsets" /></PropertyRow>
  </PropertyGroup>
  <PropertyGroup title="Space">
    <PropertyRow
      label="Mode"
      hint="Local goes by values relative to the parents. Relative adds to the pose instead of replacing it"
    >
      <CheckField
        class="spacer"
        label="Local"
        :value="constraint.localSource && constraint.localTarget"
        @choose="(isLocal) => editSelected(constraint, { localSource: isLocal, localTarget: isLocal })"
      />
      <CheckField
        class="spacer"
        label="Relative"
        :value="constraint.additive"
        @choose="(additive) => editSelected(constraint, { additive })"
      />
    </PropertyRow>
    <PropertyRow v-for="{ field, label, hint } in SIDES" :key="field" :label="label" :hint="hint">
      <SelectField
        :label="label"
        :value="constraint[field] ? 'local' : 'world'"
        :options="SPACES"
        @choose="(space) => editSelected(constraint, { [field]: space === 'local' })"
      />
    </PropertyRow>
  </PropertyGroup>
  <ConstraintMaps v-if="project.rig.space === '2d' && selection.items.length === 1" :constraint="constraint" />
</template>
