<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { useProject } from '../../state/project.ts'
import { askForBone, CHANGE } from './constraint-editing.ts'
import ItemLink from './ItemLink.vue'
import PropertyRow from './PropertyRow.vue'

const props = defineProps<{
  label: string
  addLabel: string
  bones: readonly Id[]
  /** Shown in place of an empty list. */
  none?: string
  apply: (rig: Rig, bones: readonly Id[]) => Rig
}>()

const project = useProject()

function add(): void {
  const { bones, apply } = props
  askForBone('Which bone should be added?', (rig, bone) => (bone ? apply(rig, [...new Set([...bones, bone])]) : rig))
}

function remove(id: Id): void {
  const others = props.bones.filter((other) => other !== id)
  project.edit(CHANGE, (rig) => props.apply(rig, others))
}
</script>

<template>
  <PropertyRow :label="label">
    <ul class="spacer" :aria-label="label">
      <li v-for="id in bones" :key="id">
        <ItemLink :id="id" kind="bone" />
        <button :aria-label="`Take out ${byId(project.rig.bones, id).name}`" title="Take out" @click="remove(id)">
          <X :size="12" />
        </button>
      </li>
      <li v-if="bones.length === 0" class="note plain">{{ none }}</li>
    </ul>
    <button class="icon-button" :aria-label="addLabel" :title="addLabel" @click="add"><Plus :size="14" /></button>
  </PropertyRow>
</template>

<style scoped>
ul {
  display: flex;
  flex-wrap: wrap;
  gap: 3px;
  min-width: 0;
}
li:not(.plain) {
  display: flex;
  max-width: 100%;
  height: 20px;
  padding-left: 6px;
  border-radius: var(--radius);
  background: var(--field);
}
li > button:last-child {
  display: grid;
  flex: none;
  place-items: center;
  width: 20px;
  color: var(--text-faint);
}
li > button:last-child:hover {
  color: var(--text);
}
.icon-button {
  height: var(--row);
}
</style>
