<script setup lang="ts">
import { computed } from 'vue'
import { targetOf } from '../../../../shared/edit/constraints/change.ts'
import type { Bone } from '../../../../shared/rig/bone.ts'
import { constraintsOn } from '../../../../shared/rig/queries.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { useProject } from '../../state/project.ts'
import { iconOf } from '../item-icons.ts'
import ItemLink from './ItemLink.vue'
import JointLimitRows from './JointLimitRows.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const ADDERS = [
  { id: 'constraint.addIk', text: 'IK', label: 'Add IK Constraint' },
  { id: 'constraint.addTransform', text: 'Transform', label: 'Add Transform Constraint' },
  { id: 'constraint.addChain', text: 'Swing', label: 'Make Swinging Chain' },
  { id: 'constraint.addPath', text: 'Path', label: 'Add Path Constraint' },
  { id: 'constraint.addSlider', text: 'Slider', label: 'Add Slider Constraint' },
]

const props = defineProps<{ bone: Bone }>()

const project = useProject()

const lists = computed(() => {
  const { rig } = project
  const { id } = props.bone
  const followers = rig.constraints.filter(
    (other) => targetOf(other) === id || (other.kind === 'ik' && other.pole === id),
  )
  return [
    { label: 'Driven by', hint: 'A constraint may override the values above', constraints: constraintsOn(rig, id) },
    { label: 'Target of', hint: 'These constraints follow this bone', constraints: followers },
  ]
})
</script>

<template>
  <PropertyGroup title="Constraints">
    <template v-for="{ label, hint, constraints } in lists" :key="label">
      <PropertyRow v-for="({ id }, index) in constraints" :key="id" :label="index === 0 ? label : ''" :hint="hint">
        <component :is="iconOf(project.rig, { kind: 'constraint', id })" :size="14" />
        <ItemLink :id="id" kind="constraint" />
      </PropertyRow>
    </template>
    <div class="buttons">
      <CommandButton
        v-for="{ id, text, label } in ADDERS.slice(0, project.rig.space === '2d' ? undefined : 3)"
        :id="id"
        :key="id"
        :text="text"
        :aria-label="label"
      />
    </div>
    <JointLimitRows v-if="project.rig.space === '3d'" :bone="bone" />
  </PropertyGroup>
</template>

<style scoped>
.buttons {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}
</style>
