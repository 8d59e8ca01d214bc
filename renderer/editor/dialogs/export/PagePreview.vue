<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { baseName } from '../../../../shared/base/paths.ts'
import { count } from '../../../../shared/base/words.ts'
import { optionsForWorker } from '../../files/export.ts'
import { useExporting } from '../../state/exporting.ts'
import { useProject } from '../../state/project.ts'
import { describeSize } from './file-size.ts'
import { usePreview } from './use-preview.ts'

const project = useProject()
const exporting = useExporting()

const { result, failure, isBusy } = usePreview(
  () => {
    const { output, skins, eachSkin, spine, atlas, look, skeletons, key } = exporting.settings
    const reached = exporting.places.looks.size + exporting.places.skeletons.size
    return JSON.stringify([baseName(output), skins, eachSkin, spine, atlas, look, skeletons, key, reached])
  },
  async (jobs) => {
    const [{ rig }, { settings }] = [project, exporting]
    return jobs.previewPages(rig, baseName(settings.output), ...(await optionsForWorker(jobs, rig, settings)))
  },
)

const wanted = ref(0)
const isActualSize = ref(false)
const pages = computed(() => (failure.value === undefined ? (result.value?.pages ?? []) : []))
const index = computed(() => Math.min(wanted.value, pages.value.length - 1))
const page = computed(() => pages.value.at(index.value))
const address = ref<string>()

watch(page, (shown, _, onCleanup) => {
  if (!shown) return
  const made = (address.value = URL.createObjectURL(new Blob([shown.bytes as Uint8Array<ArrayBuffer>])))
  onCleanup(() => URL.revokeObjectURL(made))
})

function turn(by: number): void {
  wanted.value = (index.value + by + pages.value.length) % pages.value.length
}
</script>

<template>
  <section class="preview" aria-label="Atlas pages" :aria-busy="isBusy">
    <div v-if="page" class="sheet" :class="{ actual: isActualSize }">
      <img :src="address" :alt="page.path" draggable="false" @click="isActualSize = !isActualSize" />
    </div>
    <p v-else-if="failure !== undefined" class="empty warning" role="alert">{{ failure }}</p>
    <p v-else class="empty">
      {{ isBusy ? 'Packing…' : 'There are no images to pack. Tick a skin that has some, or import art.' }}
    </p>
    <div v-if="page" class="caption">
      <div class="spacer ellipsis">
        <p class="ellipsis">{{ page.path }}</p>
        <p class="note ellipsis">
          {{ page.width }} × {{ page.height }} · {{ count(page.regionCount, 'image') }} ·
          {{ Math.round(page.coverage * 100) }}% filled · {{ describeSize(page.bytes.length) }}
        </p>
      </div>
      <template v-if="pages.length > 1">
        <button class="icon-button" aria-label="Previous page" @click="turn(-1)"><ChevronLeft :size="16" /></button>
        <span>Page {{ index + 1 }} of {{ pages.length }}</span>
        <button class="icon-button" aria-label="Next page" @click="turn(1)"><ChevronRight :size="16" /></button>
      </template>
      <button class="button" @click="isActualSize = !isActualSize">{{ isActualSize ? 'Fit' : 'Actual size' }}</button>
    </div>
    <p v-if="page && exporting.settings.eachSkin" class="note">These are the pages of the first skin.</p>
    <p v-for="warning in page ? result?.warnings : []" :key="warning" class="note warning">{{ warning }}</p>
  </section>
</template>

<style scoped>
.preview {
  display: flex;
  flex-direction: column;
  gap: 8px;
}
.sheet {
  display: flex;
  flex: 1;
  min-height: 0;
  overflow: auto;
  border-radius: var(--radius);
  background: var(--field);
}
img {
  max-width: 100%;
  max-height: 100%;
  margin: auto;
  outline: 1px solid var(--line-strong);
  outline-offset: -1px;
  background: repeating-conic-gradient(var(--stage-light) 0 25%, var(--stage-dark) 0 50%) 0 0 / 16px 16px;
  cursor: zoom-in;
  transition: opacity 0.15s;
}
.actual img {
  max-width: none;
  max-height: none;
  cursor: zoom-out;
}
[aria-busy='true'] img {
  opacity: 0.45;
}
.caption {
  display: flex;
  align-items: center;
  gap: 4px;
  white-space: nowrap;
}
.empty {
  margin: auto;
  overflow-wrap: anywhere;
}
.empty.warning {
  color: var(--warning);
}
</style>
