<script setup lang="ts">
import { computed } from 'vue'
import { byId } from '../../../shared/rig/queries.ts'
import CommandButton from '../controls/CommandButton.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import { verbatim } from '../i18n/language.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useView } from '../state/view.ts'
import { HEAT, toHex } from './colors.ts'
import CompensationOptions from './tools/bones/CompensationOptions.vue'
import SnapOptions from './tools/bones/SnapOptions.vue'
import ToolOptions from './tools/ToolOptions.vue'
import { activeTool, isWeightToolActive } from './tools/tools.ts'
import PieOptions from './tools/vertices/PieOptions.vue'
import WeightReadout from './tools/vertices/WeightReadout.vue'

const GROUPS = [
  ['shading.textured', 'shading.solid', 'shading.wireframe', 'shading.weights'],
  ['show.bones', 'show.constraints', 'show.capsules', 'show.anchors', 'show.edges', 'show.grid'],
  ['view.orthographic', 'view.frameAll'],
]
const AXES = [
  { value: 'local', label: 'Local' },
  { value: 'parent', label: 'Parent' },
  { value: 'world', label: 'World' },
] as const
const SNAP_STEPS: Record<string, 'degrees' | 'scale' | undefined> = {
  rotate: 'degrees',
  shear: 'degrees',
  scale: 'scale',
}

const view = useView()
const project = useProject()
const selection = useSelection()

const groups = computed(() =>
  GROUPS.map((ids) => ids.filter((id) => project.rig.space === '3d' || id !== 'view.orthographic')),
)
const tool = computed(activeTool)
const heatTitle = computed(() => {
  const bones = selection.weighedBones
  if (view.display.shading !== 'weights' || bones.length === 0) return undefined
  return bones.length === 1 ? verbatim(byId(project.rig.bones, bones[0]).name) : `${bones.length} bones`
})
</script>

<template>
  <div class="bars top">
    <div v-for="(group, index) in groups" :key="index" class="bar">
      <CommandButton v-for="id in group" :id="id" :key="id" />
    </div>
    <div v-if="isWeightToolActive() && project.rig.space === '2d'" class="bar"><PieOptions /></div>
    <div v-if="isWeightToolActive()" class="below"><WeightReadout /></div>
  </div>
  <div class="bars bottom">
    <div v-if="tool.options" class="bar"><ToolOptions :name="tool.options" /></div>
    <div v-if="tool.usesAxes" class="bar">
      <span>Axes</span>
      <SegmentedControl v-model="view.axes" label="Gizmo axes" :options="AXES" />
      <SnapOptions :step="SNAP_STEPS[tool.id] ?? 'length'" />
      <CommandButton v-if="tool.posesBones" id="bone.liveMirror" tooltip-side="top" />
    </div>
    <div v-if="tool.usesAxes && tool.posesBones" class="bar">
      <span>Keep</span>
      <CompensationOptions />
    </div>
    <div v-if="heatTitle" class="bar">
      <span class="ellipsis">Weight of {{ heatTitle }}</span>
      <span>0</span>
      <i :style="{ background: `linear-gradient(to right, ${HEAT.map(toHex).join()})` }" />
      <span>1</span>
    </div>
  </div>
</template>

<style scoped>
.bars {
  position: absolute;
  left: 10px;
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: 8px;
  max-width: calc(100% - 110px);
}
.top {
  top: 10px;
}
.below {
  position: absolute;
  top: calc(100% + 8px);
  pointer-events: none;
}
.bottom {
  bottom: 10px;
}
.bar {
  display: flex;
  align-items: center;
  gap: 1px;
  min-height: 32px;
  padding: 2px;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
  background: var(--panel);
}
.bar :deep(.button.toggle) {
  padding: 0 7px;
  border-color: transparent;
  background: none;
  color: var(--text-dim);
}
.bar :deep(.button.toggle:hover) {
  background: var(--hover);
}
.bar :deep(.button.toggle[aria-pressed='true']) {
  background: var(--accent-wash);
  color: var(--accent);
}
span {
  max-width: 220px;
  padding: 0 7px;
  color: var(--text-dim);
}
i {
  width: 90px;
  height: 8px;
  border-radius: 4px;
}
</style>
