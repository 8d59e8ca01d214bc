<script setup lang="ts">
import { computed, ref } from 'vue'
import { groupBy } from '../../../shared/base/arrays.ts'
import { foldName } from '../../../shared/base/paths.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { findById } from '../../../shared/rig/queries.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'

const props = defineProps<{ search: string }>()

const project = useProject()
const playback = usePlayback()
const closed = ref(new Set<string>())

/** A slash in a name puts the skin in a folder. */
const folders = computed(() => {
  const skins = project.rig.skins.slice(1).filter(({ name }) => foldName(name).includes(foldName(props.search)))
  const groups = groupBy(skins, ({ name }) => name.slice(0, name.lastIndexOf('/') + 1))
  return [...groups].sort(([a], [b]) => Number(b === '') - Number(a === ''))
})

const worn = computed(() => playback.activeSkins.map((id) => findById(project.rig.skins, id)?.name).join(', '))

function toggle(id: Id): void {
  const others = playback.activeSkins.filter((other) => other !== id)
  playback.activeSkins = others.length < playback.activeSkins.length ? others : [...others, id]
}
</script>

<template>
  <p v-if="project.rig.skins.length === 1" class="empty">This rig has only the default skin, which is always shown.</p>
  <div v-else class="skins">
    <p class="note">Click a name to show that skin alone. Tick several to combine them; the one ticked later wins.</p>
    <p>Worn: {{ worn || 'only the default skin' }}</p>
    <template v-for="[folder, skins] in folders" :key="folder">
      <button
        v-if="folder"
        class="folder"
        :aria-expanded="!closed.has(folder)"
        @click="closed.delete(folder) || closed.add(folder)"
      >
        {{ folder.slice(0, -1) }}
      </button>
      <div
        v-for="{ id, name } in closed.has(folder) ? [] : skins"
        :key="id"
        class="skin"
        :class="{ active: playback.activeSkins.includes(id) }"
      >
        <input
          type="checkbox"
          :aria-label="name"
          :checked="playback.activeSkins.includes(id)"
          @mousedown.prevent
          @change="toggle(id)"
        />
        <button class="ellipsis spacer" @mousedown.prevent @click="playback.activeSkins = [id]">
          {{ name.slice(folder.length) }}
        </button>
        <span v-if="playback.activeSkins.length > 1 && playback.activeSkins.includes(id)" class="note">
          {{ playback.activeSkins.indexOf(id) + 1 }}
        </span>
      </div>
    </template>
  </div>
</template>

<style scoped>
.skins {
  overflow-y: auto;
}
p {
  padding: 0 12px 6px;
}
.skin,
.folder {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  height: var(--row);
  padding: 0 12px;
}
.folder {
  color: var(--text-dim);
  font-weight: 600;
}
.folder[aria-expanded='false']::after {
  content: '…';
}
.skin:hover {
  background: var(--hover);
}
.skin.active {
  background: var(--accent-wash);
}
.skin button {
  height: 100%;
  text-align: left;
}
</style>
