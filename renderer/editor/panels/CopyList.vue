<script setup lang="ts">
import { History } from '@lucide/vue'
import { describeSize } from '../dialogs/export/file-size.ts'
import { describeTime, discardWork, openVersion, recoverWork } from '../files/copies.ts'
import { useSaving } from '../state/saving.ts'

defineProps<{ kind: 'lostWork' | 'versions' }>()

const saving = useSaving()
</script>

<template>
  <ul :aria-label="kind === 'lostWork' ? 'Unsaved work' : 'Earlier versions'">
    <li v-for="copy in saving[kind]" :key="copy.id">
      <History :size="15" />
      <template v-if="kind === 'lostWork'">
        <div class="spacer" :title="copy.file?.location">
          <b class="ellipsis">{{ copy.name }}</b>
          <span class="ellipsis">{{ describeTime(copy.time) }}</span>
        </div>
        <button class="button" @click="discardWork(copy)">Discard</button>
        <button class="button primary" @click="recoverWork(copy)">Recover</button>
      </template>
      <template v-else>
        <b class="ellipsis spacer">{{ describeTime(copy.time) }}</b>
        <span>{{ describeSize(copy.size) }}</span>
        <button class="button" @click="openVersion(copy)">Open</button>
      </template>
    </li>
  </ul>
</template>

<style scoped>
ul {
  overflow-y: auto;
}
li {
  display: flex;
  align-items: center;
  gap: 9px;
  padding: 6px 2px;
  color: var(--text-dim);
}
li + li {
  border-top: 1px solid var(--line);
}
svg,
.button {
  flex: none;
}
div {
  display: grid;
  min-width: 0;
}
b {
  color: var(--text);
  font-weight: 550;
}
span {
  font-size: 12px;
}
</style>
