<script setup lang="ts">
import SegmentedControl from '../../controls/SegmentedControl.vue'
import PropertyGroup from '../../panels/properties/PropertyGroup.vue'
import PropertyRow from '../../panels/properties/PropertyRow.vue'
import { useExporting } from '../../state/exporting.ts'
import NumberSetting from './NumberSetting.vue'

const LIMITS = { all: undefined, '8': 8, '4': 4 } as const
const OPTIONS = [
  { value: 'all', label: 'All', hint: 'Keeps every weight. Many engines read only the first four.' },
  { value: '8', label: 'Eight', hint: 'Keeps the eight strongest bones of each vertex.' },
  { value: '4', label: 'Four', hint: 'Keeps the four strongest bones of each vertex, which every engine reads.' },
] as const

const exporting = useExporting()
</script>

<template>
  <PropertyGroup title="glTF">
    <PropertyRow label="Influences">
      <SegmentedControl
        :model-value="`${exporting.settings.maxInfluences ?? 'all'}`"
        label="Influences"
        :options="OPTIONS"
        @update:model-value="exporting.change({ maxInfluences: LIMITS[$event] })"
      />
    </PropertyRow>
    <PropertyRow
      label="Baked keys"
      hint="Constraints and physics become keys, which are thinned until a vertex would move this far, in rig units."
    >
      <NumberSetting
        :value="exporting.settings.bakeTolerance"
        label="Tolerance of baked keys"
        :range="[0, 1e6]"
        placeholder="Within 0.02% of the model’s size"
        @enter="exporting.change({ bakeTolerance: $event })"
        @clear="exporting.change({ bakeTolerance: undefined })"
      />
    </PropertyRow>
  </PropertyGroup>
</template>
