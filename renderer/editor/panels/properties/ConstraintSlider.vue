<script setup lang="ts">
import { computed } from 'vue'
import { driverFor } from '../../../../shared/edit/constraints/add-slider.ts'
import type { SliderConstraint, SliderDriver, TransformProperty } from '../../../../shared/rig/constraint.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { useProject } from '../../state/project.ts'
import { CHANGE, changeSelected, editSelected, PROPERTY_OPTIONS } from './constraint-editing.ts'
import ConstraintValueRow from './ConstraintValueRow.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const NUMBERS = [
  { field: 'from', label: 'From', step: 0.1, hint: "The driver's value at which the animation is at the time below" },
  { field: 'to', label: 'At time', step: 0.01, hint: 'Seconds into the animation when the driver has the value above' },
  { field: 'scale', label: 'Rate', step: 0.0005, hint: "Seconds of the animation for each unit of the driver's value" },
] as const

const props = defineProps<{ constraint: SliderConstraint }>()

const project = useProject()
const animations = computed(() => project.rig.animations.map(({ id, name }) => ({ value: id, label: verbatim(name) })))

function changeDriver(rig: Rig, changes: Partial<SliderDriver>): Rig {
  return changeSelected(rig, props.constraint, ({ driver }) => ({ driver: driver && { ...driver, ...changes } }))
}

/** The old range would mean nothing for another value. */
function read(property: TransformProperty, local: boolean): void {
  editSelected(props.constraint, ({ animation, driver }) => ({
    driver: driver && driverFor(project.rig, animation, driver.bone, property, local),
  }))
}
</script>

<template>
  <PropertyGroup>
    <PropertyRow label="Animation">
      <SelectField
        label="Slider's animation"
        :value="constraint.animation"
        :options="animations"
        @choose="(animation) => editSelected(constraint, { animation })"
      />
    </PropertyRow>
    <ConstraintValueRow :constraint="constraint" label="Mix" :fields="[{ name: 'mix', label: 'Mix' }]" />
    <ConstraintValueRow
      v-if="!constraint.driver"
      :constraint="constraint"
      label="Time"
      hint="Seconds into its animation"
      :fields="[{ name: 'time', label: 'Time', step: 0.01 }]"
    />
    <PropertyRow label="Mode" hint="Additive adds the animation to the pose instead of replacing it">
      <CheckField
        class="spacer"
        label="Additive"
        :value="constraint.additive"
        @choose="(additive) => editSelected(constraint, { additive })"
      />
      <CheckField
        class="spacer"
        label="Loop"
        :value="constraint.loop"
        @choose="(loop) => editSelected(constraint, { loop })"
      />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup v-for="driver in constraint.driver ? [constraint.driver] : []" :key="driver.bone" title="Driver">
    <PropertyRow label="Reads">
      <SelectField
        label="Driver's property"
        :value="driver.property"
        :options="PROPERTY_OPTIONS"
        @choose="(property) => read(property, driver.local)"
      />
      <CheckField label="Local" :value="driver.local" @choose="(local) => read(driver.property, local)" />
    </PropertyRow>
    <PropertyRow v-for="{ field, label, step, hint } in NUMBERS" :key="field" :label="label" :hint="hint">
      <NumberField
        v-bind="{ label, step, action: CHANGE }"
        :value="driver[field]"
        :apply="(rig, value) => changeDriver(rig, { [field]: value })"
      />
    </PropertyRow>
  </PropertyGroup>
</template>
