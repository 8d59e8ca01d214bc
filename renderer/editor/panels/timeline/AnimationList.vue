<script setup lang="ts">
import { ref } from 'vue'
import { rename } from '../../../../shared/edit/rename.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import CommandButton from '../../controls/CommandButton.vue'
import TextField from '../../controls/TextField.vue'
import { useMix } from '../../state/mix.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'

const project = useProject()
const playback = usePlayback()
const renaming = ref<Id | null>(null)

function choose(id: Id): void {
  if (useMix().isOpen) useMix().put(0, id, false)
  if (id !== playback.animation?.id) playback.choose(id)
}
</script>

<template>
  <div class="animations">
    <h2 class="panel-title">
      <span class="spacer">Animations</span>
      <span>
        <CommandButton
          v-for="id in ['animation.add', 'file.importMotion', 'animation.delete']"
          :id="id"
          :key="id"
          tooltip-side="top"
        />
      </span>
    </h2>
    <ul role="listbox" aria-label="Animations">
      <li
        v-for="{ id, name, duration } in project.rig.animations"
        :key="id"
        role="option"
        :aria-label="name"
        :aria-selected="id === playback.animation?.id"
        title="Double-click to rename"
        @click="choose(id)"
        @dblclick="renaming = id"
      >
        <TextField
          v-if="renaming === id"
          :value="name"
          label="New name"
          focused
          @enter="(typed) => project.edit('Rename', (rig) => rename(rig, id, typed))"
          @leave="renaming = null"
        />
        <template v-else>
          <span class="ellipsis spacer">{{ name }}</span>
          <span class="seconds">{{ duration.toFixed(2) }} s</span>
        </template>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.animations {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 210px;
  border-right: 1px solid var(--line);
}
h2 span {
  display: flex;
}
ul {
  overflow-y: auto;
}
li {
  display: flex;
  align-items: center;
  gap: 8px;
  height: var(--row);
  padding: 0 12px;
}
li:hover {
  background: var(--hover);
}
li[aria-selected='true'] {
  background: var(--animate-wash);
}
.seconds {
  color: var(--text-faint);
  font-variant-numeric: tabular-nums;
}
</style>
