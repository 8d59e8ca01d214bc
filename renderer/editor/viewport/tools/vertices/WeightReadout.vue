<script setup lang="ts">
import { computed } from 'vue'
import { useProject } from '../../../state/project.ts'
import { useVertexPicking } from '../../../state/vertex-picking.ts'
import { useWeighting } from '../../../state/weighting.ts'
import { toHex } from '../../colors.ts'
import { sharesOf } from './shares.ts'

const picking = useVertexPicking()
const project = useProject()
const weighting = useWeighting()

const shares = computed(() => {
  const { hovered } = picking
  return hovered ? sharesOf(project.rig, hovered, hovered.vertex).sort((a, b) => b.value - a.value) : []
})
</script>

<template>
  <div v-if="picking.hovered" class="readout" role="group" aria-label="Weights under the pointer">
    <p class="note">
      <span class="ellipsis">{{ picking.hovered.drawn.name }}</span>
      <span>vertex {{ picking.hovered.vertex }}</span>
    </p>
    <p v-for="{ bone, value } in shares" :key="bone.id" :class="{ chosen: weighting.bones.includes(bone.id) }">
      <i :style="{ background: toHex(bone.color) }" />
      <span class="ellipsis">{{ bone.name }}</span>
      <span>{{ value < 0.0005 ? '<0.1' : (value * 100).toFixed(1) }}%</span>
    </p>
    <p v-if="!picking.hovered.mesh.binding" class="note">Not bound: it follows its slot.</p>
    <p v-else-if="shares.length === 0" class="note">No bone moves this vertex.</p>
  </div>
</template>

<style scoped>
.readout {
  width: 200px;
  padding: 6px 9px;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
  background: var(--panel);
  font-variant-numeric: tabular-nums;
}
p {
  display: flex;
  align-items: center;
  gap: 6px;
  min-height: 20px;
  white-space: nowrap;
}
.ellipsis {
  flex: 1;
}
.chosen {
  color: var(--accent);
}
i {
  width: 9px;
  height: 9px;
  border-radius: 50%;
}
</style>
