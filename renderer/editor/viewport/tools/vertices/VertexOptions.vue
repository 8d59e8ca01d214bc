<script setup lang="ts">
import CommandButton from '../../../controls/CommandButton.vue'
import SegmentedControl from '../../../controls/SegmentedControl.vue'
import { useProject } from '../../../state/project.ts'
import { useVertexPicking } from '../../../state/vertex-picking.ts'

const SHAPES = [
  { value: 'box', label: 'Box', hint: 'Drag a box round vertices' },
  { value: 'lasso', label: 'Lasso', hint: 'Draw a line round vertices' },
] as const
const REACHES = [
  { value: 'visible', label: 'Visible', hint: 'Select only the vertices that can be seen' },
  { value: 'through', label: 'Through', hint: 'Select the vertices behind the surface too' },
] as const
const COMMANDS = ['all', 'invert', 'linked', 'grow', 'shrink', 'ofBones'].map((name) => `vertices.${name}`)

const picking = useVertexPicking()
const project = useProject()
</script>

<template>
  <div class="options">
    <SegmentedControl v-model="picking.shape" label="Selection shape" :options="SHAPES" />
    <SegmentedControl
      v-if="project.rig.space === '3d'"
      v-model="picking.reach"
      label="Selection reach"
      :options="REACHES"
    />
    <CommandButton v-for="id in COMMANDS" :id="id" :key="id" tooltip-side="top" />
  </div>
</template>

<style scoped>
.options {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}
</style>
