<script setup lang="ts">
import { computed } from 'vue'
import type { IkConstraint } from '../../../../shared/rig/constraint.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { CHANGE, changeSelected, editSelected, THICKNESS_OPTIONS } from './constraint-editing.ts'
import { share } from './constraint-fields.ts'
import ConstraintValueRow from './ConstraintValueRow.vue'
import { lengthStep } from './drag-steps.ts'
import JointLimitRows from './JointLimitRows.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const props = defineProps<{ constraint: IkConstraint }>()

const project = useProject()
const selection = useSelection()

const isChain = computed(() => props.constraint.bones.length > 1)
const bendLabel = computed(() => {
  if (project.rig.space === '2d') return 'Anticlockwise'
  return props.constraint.pole ? 'Towards the pole' : 'As the pose is bent'
})
</script>

<template>
  <PropertyGroup>
    <ConstraintValueRow
      :constraint="constraint"
      label="Mix"
      hint="From 0, no effect, to 100"
      :fields="[share('mix', 'Mix')]"
    />
    <template v-if="isChain">
      <ConstraintValueRow
        :constraint="constraint"
        label="Bend"
        :fields="[{ name: 'bendPositive', label: bendLabel }]"
      />
      <ConstraintValueRow
        :constraint="constraint"
        label="Softness"
        hint="Slows the bones over this distance as they straighten"
        :fields="[{ name: 'softness', label: 'Softness', step: lengthStep(), min: 0 }]"
      />
    </template>
    <PropertyRow v-if="constraint.pole" label="Pole angle" hint="Degrees that the bend is turned from the pole">
      <NumberField
        label="Pole angle"
        :action="CHANGE"
        :value="constraint.poleAngle ?? 0"
        :step="1"
        :apply="(rig, poleAngle) => changeSelected(rig, constraint, { poleAngle })"
      />
    </PropertyRow>
    <ConstraintValueRow
      :constraint="constraint"
      label="Length"
      hint="A single bone can compress to a near target. Any chain can stretch to a far one"
      :fields="[
        ...(isChain ? [] : [{ name: 'compress', label: 'Compress' } as const]),
        { name: 'stretch', label: 'Stretch' },
      ]"
    />
    <PropertyRow label="Thickness" hint="What happens across a bone that is stretched or compressed">
      <SelectField
        label="Thickness"
        :value="constraint.scaleY"
        :options="THICKNESS_OPTIONS"
        @choose="(scaleY) => editSelected(constraint, { scaleY })"
      />
    </PropertyRow>
  </PropertyGroup>
  <template v-if="project.rig.space === '3d' && selection.items.length === 1">
    <PropertyGroup v-for="id in constraint.bones" :key="id" :title="`Joint of ${byId(project.rig.bones, id).name}`">
      <JointLimitRows :bone="byId(project.rig.bones, id)" />
    </PropertyGroup>
  </template>
</template>
