<script setup lang="ts">
import { computed } from 'vue'
import ModalDialog from '../controls/ModalDialog.vue'
import CopyList from '../panels/CopyList.vue'
import { useProject } from '../state/project.ts'
import { useSaving } from '../state/saving.ts'

const { kind } = defineProps<{ kind: 'lostWork' | 'versions' }>()

const project = useProject()
const saving = useSaving()

const title = computed(() => (kind === 'versions' ? `Earlier versions of ${project.title}` : 'Unsaved work'))
const note = computed(() => {
  const isEmpty = saving[kind].length === 0
  if (kind === 'lostWork') {
    return isEmpty ? 'There is no unsaved work to recover.' : 'Sinew stopped before this work was saved.'
  }
  return isEmpty
    ? 'There are none yet. Each save keeps the version that it replaces.'
    : 'The newest is on top, and where saves are downloads it is your latest save. Opening one can be undone, and changes no file until you save.'
})
</script>

<template>
  <ModalDialog :title="title" @close="saving.dialog = null">
    <p class="note">{{ note }}</p>
    <CopyList :kind="kind" class="copies" />
    <footer><button class="button" @click="saving.dialog = null">Close</button></footer>
  </ModalDialog>
</template>

<style scoped>
.note,
.copies {
  padding: 0 18px 8px;
  font-size: 13px;
}
footer {
  display: flex;
  justify-content: end;
  padding: 6px 18px 18px;
}
</style>
