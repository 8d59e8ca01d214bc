<script setup lang="ts">
import { ArrowRight, Plus, X } from '@lucide/vue'
import { ref } from 'vue'
import { plainMap } from '../../../../shared/edit/constraints/add-transform.ts'
import { TRANSFORM_PROPERTIES, type PropertyMap, type TransformConstraint } from '../../../../shared/rig/constraint.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { useProject } from '../../state/project.ts'
import { CHANGE, changeSelected, editSelected, PROPERTY_OPTIONS } from './constraint-editing.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const NUMBERS = [
  { field: 'fromOffset', label: 'From', hint: "The target's value at which the bone has the value beside it" },
  { field: 'toOffset', label: 'To', hint: "The bone's value when the target has the value beside it" },
  { field: 'scale', label: 'Rate', hint: "The bone's change for each unit of the target's" },
  { field: 'max', label: 'Max', hint: "The bone's value stays between To and this" },
] as const

const props = defineProps<{ constraint: TransformConstraint }>()

const project = useProject()
const isPlain = ({ from, to, fromOffset, toOffset, scale }: PropertyMap): boolean =>
  from === to && fromOffset === 0 && toOffset === 0 && scale === 1
const isOpen = ref(props.constraint.clamp || !props.constraint.maps.every(isPlain))

function change(rig: Rig, index: number, changes: Partial<PropertyMap>): Rig {
  return changeSelected(rig, props.constraint, ({ maps }) => ({
    maps: maps.with(index, { ...maps[index], ...changes }),
  }))
}

function add(): void {
  const { maps } = props.constraint
  const free = TRANSFORM_PROPERTIES.find((property) => !maps.some(({ to }) => to === property))
  editSelected(props.constraint, { maps: [...maps, plainMap(free ?? 'rotate')] })
}
</script>

<template>
  <PropertyGroup title="Property maps">
    <template v-if="isOpen">
      <div
        v-for="(map, index) in constraint.maps"
        :key="index"
        class="map"
        role="group"
        :aria-label="`Map ${index + 1}`"
      >
        <div>
          <SelectField
            label="Target's property"
            :value="map.from"
            :options="PROPERTY_OPTIONS"
            @choose="(from) => project.edit(CHANGE, (rig) => change(rig, index, { from }))"
          />
          <ArrowRight :size="14" />
          <SelectField
            label="Driven property"
            :value="map.to"
            :options="PROPERTY_OPTIONS"
            @choose="(to) => project.edit(CHANGE, (rig) => change(rig, index, { to }))"
          />
          <button
            class="icon-button"
            aria-label="Remove the map"
            title="Remove the map"
            @click="editSelected(constraint, { maps: constraint.maps.toSpliced(index, 1) })"
          >
            <X :size="14" />
          </button>
        </div>
        <div>
          <NumberField
            v-for="{ field, label, hint } in NUMBERS.slice(0, constraint.clamp ? 4 : 3)"
            :key="field"
            v-bind="{ label, title: hint, prefix: label, action: CHANGE }"
            :value="map[field]"
            :step="field === 'scale' || (field === 'fromOffset' ? map.from : map.to).startsWith('scale') ? 0.01 : 0.5"
            :apply="(rig, value) => change(rig, index, { [field]: value })"
          />
        </div>
      </div>
      <PropertyRow label="Clamp">
        <CheckField
          label="Stay between To and Max"
          :value="constraint.clamp"
          @choose="(clamp) => editSelected(constraint, { clamp })"
        />
      </PropertyRow>
      <PropertyRow>
        <button class="button" @click="add"><Plus :size="14" />Add a map</button>
      </PropertyRow>
    </template>
    <div v-else class="plain">
      <span class="note spacer">Each property drives its like.</span>
      <button class="button" @click="isOpen = true">Edit maps</button>
    </div>
  </PropertyGroup>
</template>

<style scoped>
.map {
  display: grid;
  gap: 3px;
  margin-bottom: 6px;
}
.map > div,
.plain {
  display: flex;
  align-items: center;
  gap: 3px;
  min-width: 0;
}
</style>
