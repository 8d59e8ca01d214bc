<script setup lang="ts">
import { onMounted, ref } from 'vue'
import { openFiles } from '../files/open.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'

const notices = useNotices()
const isOver = ref(false)

function hover(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  isOver.value = true
}

function drop(event: DragEvent): void {
  const { dataTransfer } = event
  isOver.value = false
  if (!dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  notices.attempt(async () => openFiles(await host.acceptDrop(dataTransfer)))
}

onMounted(() => {
  window.addEventListener('dragover', hover)
  window.addEventListener('dragleave', ({ relatedTarget }) => (isOver.value &&= relatedTarget !== null))
  window.addEventListener('drop', drop)
})
</script>

<template>
  <div v-if="isOver" class="drop">Drop a model, its folder, or a motion</div>
</template>

<style scoped>
.drop {
  position: fixed;
  z-index: 40;
  inset: 10px;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 14px;
  background: #16171bd0;
  font-size: 18px;
  font-weight: 500;
  pointer-events: none;
}
</style>
