<script setup lang="ts">
import { computed, onMounted, ref } from 'vue'
import { openFiles } from '../files/open.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import type { Pixel } from '../viewport/lens.ts'

const notices = useNotices()
const project = useProject()
const isOver = ref(false)
const takesImages = computed(() => project.isOpen && project.rig.space === '2d')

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
  const pixel = pixelInViewport(event)
  notices.attempt(async () => openFiles(await host.acceptDrop(dataTransfer), { pixel }))
}

function pixelInViewport({ target, clientX, clientY }: DragEvent): Pixel | null {
  const canvas = target instanceof Element ? target.closest('.viewport')?.querySelector('canvas') : null
  const box = canvas?.getBoundingClientRect()
  return box ? { x: clientX - box.left, y: clientY - box.top } : null
}

onMounted(() => {
  window.addEventListener('dragover', hover)
  window.addEventListener('dragleave', ({ relatedTarget }) => (isOver.value &&= relatedTarget !== null))
  window.addEventListener('drop', drop)
})
</script>

<template>
  <div v-if="isOver" class="drop" :class="{ clear: takesImages }">
    <p class="popup">
      {{ takesImages ? 'Drop images where they should lie' : 'Drop images, a PSD, a model, its folder, or a motion' }}
    </p>
  </div>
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
.drop p {
  padding: 10px 18px;
}
/* The rig stays in sight, to aim at. */
.clear {
  align-items: start;
  padding-top: 84px;
  background: none;
}
</style>
