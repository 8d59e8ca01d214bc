<script setup lang="ts">
import { computed } from 'vue'
import type { Constraint } from '../../../../shared/rig/constraint.ts'
import { indexOfId } from '../../../../shared/rig/queries.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import type { Item } from '../../state/selection.ts'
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
</template>
