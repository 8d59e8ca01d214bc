<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { Difference } from '../../../../shared/formats/export/proof-report.ts'
import { commandById } from '../../commands/registry.ts'
import { shortcutsOf } from '../../commands/keymaps.ts'
import { formatShortcut } from '../../commands/shortcuts.ts'
import ModalDialog from '../../controls/ModalDialog.vue'
import { runExport } from '../../files/export.ts'
import { useExporting } from '../../state/exporting.ts'
import { useNotices } from '../../state/notices.ts'
import { useProject } from '../../state/project.ts'
import AtlasSettings from './AtlasSettings.vue'
import EmbedSettings from './EmbedSettings.vue'
import ExportResult from './ExportResult.vue'
import GltfSettings from './GltfSettings.vue'
import InfluencePreview from './InfluencePreview.vue'
import OutputSettings from './OutputSettings.vue'
import PagePreview from './PagePreview.vue'
import PresetList from './PresetList.vue'
import { showDifference } from './show-difference.ts'
import SkeletonSettings from './SkeletonSettings.vue'
import SkinSettings from './SkinSettings.vue'

const exporting = useExporting()
const project = useProject()
const notices = useNotices()
const body = useTemplateRef<HTMLElement>('body')

const features = computed(() => exporting.format.features)
const hasAtlas = computed(() => features.value.includes('atlas') && project.rig.space === '2d')
const isSpine = computed(() => exporting.format.spineVersions.length > 0)
const hasPages = computed(() => hasAtlas.value && !(isSpine.value && exporting.settings.skipAtlas))
const task = computed(() => (exporting.isRunning ? notices.task : null))
const againKeys = formatShortcut(shortcutsOf(commandById('file.exportAgain'))[0])

const tab = ref<'preview' | 'result'>(exporting.report ? 'result' : 'preview')
watch(
  () => [exporting.report, exporting.settings] as const,
  ([report], [earlier]) => (tab.value = report && report !== earlier ? 'result' : 'preview'),
)

function close(): void {
  if (task.value) task.value.cancel()
  else exporting.isOpen = false
}

function show(difference: Difference): void {
  exporting.isOpen = false
  showDifference(difference)
}

/** Fields give up the focus when they are done, and keys would then reach the editor behind. */
function keepFocus(): void {
  setTimeout(() => document.activeElement === document.body && body.value?.focus())
}
</script>

<template>
  <ModalDialog title="Export" :width="1080" tall @close="close">
    <div ref="body" class="body" tabindex="-1" @focusout="keepFocus">
      <PresetList :inert="exporting.isRunning" />
      <div class="settings" :inert="exporting.isRunning">
        <OutputSettings />
        <EmbedSettings v-if="features.includes('snippet')" />
        <SkinSettings />
        <AtlasSettings v-if="hasAtlas" :is-spine="isSpine" />
        <GltfSettings v-if="features.includes('influences')" />
        <SkeletonSettings v-if="features.includes('skeletons')" />
      </div>
      <div class="side">
        <div class="panel-title" role="tablist">
          <button role="tab" :aria-selected="tab === 'preview'" @click="tab = 'preview'">Preview</button>
          <button role="tab" :aria-selected="tab === 'result'" @click="tab = 'result'">Result</button>
        </div>
        <div v-show="tab === 'preview'" class="pane">
          <PagePreview v-if="hasPages" />
          <InfluencePreview v-else-if="features.includes('influences')" />
          <p v-else-if="project.rig.space === '3d'" class="empty">The textures go inside the file as they are.</p>
          <p v-else class="empty">No atlas is packed, so there are no pages to show.</p>
        </div>
        <div v-if="tab === 'result'" class="pane">
          <ExportResult v-if="exporting.report" :report="exporting.report" @show="show" />
          <p v-else class="empty">
            Press Export. Sinew then reads the files back, plays them against the project, and shows the largest
            difference here.
          </p>
        </div>
      </div>
      <footer>
        <template v-if="task">
          <span>{{ task.label }}…</span>
          <progress class="spacer" :value="task.share" :aria-label="task.label" />
        </template>
        <template v-else-if="exporting.isWriting">
          <span>Writing the files…</span>
          <progress class="spacer" aria-label="Writing the files" />
        </template>
        <p v-else class="note spacer">{{ exporting.format.description }} {{ againKeys }} repeats the last export.</p>
        <button class="button" @click="close">{{ task ? 'Cancel' : 'Close' }}</button>
        <button class="button primary" :aria-disabled="exporting.isRunning" @click="runExport(exporting.settings)">
          Export
        </button>
      </footer>
    </div>
  </ModalDialog>
</template>

<style scoped>
.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) auto / 190px 380px minmax(0, 1fr);
  min-height: 0;
  margin-top: 4px;
  border-top: 1px solid var(--line);
}
.settings {
  overflow-y: auto;
  border-inline: 1px solid var(--line);
}
.settings > :first-child {
  border-top: 0;
}
.side {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.pane {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  padding: 0 12px 10px;
}
.empty {
  margin: auto;
}
footer {
  display: flex;
  grid-area: 2 / 1 / 3 / -1;
  align-items: center;
  gap: 8px;
  padding: 10px 12px 10px 18px;
  border-top: 1px solid var(--line);
}
footer .button {
  min-width: 84px;
}
progress {
  accent-color: var(--accent);
}
</style>
