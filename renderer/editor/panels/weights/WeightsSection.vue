<script setup lang="ts">
import { computed } from 'vue'
import { byId } from '../../../../shared/rig/queries.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { useWeightEdits } from '../../state/weight-edits.ts'
import PropertyGroup from '../properties/PropertyGroup.vue'
import BoneWeightList from './BoneWeightList.vue'
import PruneForm from './PruneForm.vue'
import WeightTable from './WeightTable.vue'

const ACTIONS = 'flood smooth prune weld swap mirrorLeft mirrorRight copy paste erase table'.split(' ')

const project = useProject()
const selection = useSelection()
const edits = useWeightEdits()

const title = computed(() => {
  const meshes = [...edits.scope.keys()]
  if (selection.vertexCount === 0) {
    return `Weights of ${meshes.length === 1 ? byId(project.rig.attachments, meshes[0]).name : `${meshes.length} meshes`}, all vertices`
  }
  const count = [...edits.scope.values()].reduce((sum, { length }) => sum + length, 0)
  return `Weights of ${count.toLocaleString('en')} ${count === 1 ? 'vertex' : 'vertices'}`
})
</script>

<template>
  <PropertyGroup v-if="edits.scope.size === 0">
    <p class="note">The bones of a bound mesh are listed here, with their weights. Select a mesh, and bind it.</p>
  </PropertyGroup>
  <PropertyGroup v-else :title="title">
    <div class="actions" role="toolbar" aria-label="Weight operations">
      <CommandButton v-for="name in ACTIONS" :id="`weights.${name}`" :key="name" />
    </div>
    <PruneForm v-if="edits.isPruning" />
    <WeightTable v-if="edits.isTableOpen" />
    <BoneWeightList v-else />
  </PropertyGroup>
</template>

<style scoped>
.actions {
  display: flex;
  margin-left: -5px;
}
.actions :deep(.icon-button) {
  flex: 0 1 auto;
  min-width: 0;
}
</style>
