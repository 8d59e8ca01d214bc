<script setup lang="ts">
import { TooltipProvider } from 'reka-ui'
import { onMounted, watch } from 'vue'
import { runShortcut } from './commands/keyboard.ts'
import CommandButton from './controls/CommandButton.vue'
import PaneSplitter from './controls/PaneSplitter.vue'
import CommandPalette from './dialogs/CommandPalette.vue'
import CopiesDialog from './dialogs/CopiesDialog.vue'
import ExportDialog from './dialogs/export/ExportDialog.vue'
import QuestionDialog from './dialogs/QuestionDialog.vue'
import ShortcutList from './dialogs/ShortcutList.vue'
import DropZone from './panels/DropZone.vue'
import InspectorPanel from './panels/InspectorPanel.vue'
import OutlinePanel from './panels/OutlinePanel.vue'
import StartScreen from './panels/StartScreen.vue'
import StatusBar from './panels/StatusBar.vue'
import TimelinePanel from './panels/timeline/TimelinePanel.vue'
import TopBar from './panels/TopBar.vue'
import { useExporting } from './state/exporting.ts'
import { useLayout } from './state/layout.ts'
import { useNotices } from './state/notices.ts'
import { usePlayback } from './state/playback.ts'
import { useProject } from './state/project.ts'
import { useSaving } from './state/saving.ts'
import { useSource } from './state/source.ts'
import { useView } from './state/view.ts'
import { activeTool, TOOL_GROUPS } from './viewport/tools/tools.ts'
import ViewportPane from './viewport/ViewportPane.vue'

const project = useProject()
const playback = usePlayback()
const notices = useNotices()
const view = useView()
const saving = useSaving()
const exporting = useExporting()
const layout = useLayout()

watch(
  () => activeTool().disabledReason?.(),
  (reason) => reason !== undefined && view.pickTool('rotate'),
)
// What a message said may no longer hold after an undo.
watch(
  () => project.redoLabel,
  (label) => label !== undefined && (notices.toast = null),
)
// Once work starts, a report with nothing more to offer gets out of the way.
watch(
  () => view.tool,
  () => {
    const source = useSource()
    if (!source.report?.warnings.length && !source.report?.fittingMotions?.length) source.isReportOpen = false
  },
)

onMounted(() => window.addEventListener('keydown', runShortcut))
</script>

<template>
  <TooltipProvider :delay-duration="450" disable-hoverable-content>
    <div class="window">
      <TopBar />
      <main v-if="project.isOpen" class="row">
        <div class="column spacer">
          <div class="row">
            <nav aria-label="Tools">
              <template v-for="(tools, group) in TOOL_GROUPS" :key="group">
                <hr v-if="group > 0" />
                <CommandButton v-for="{ id } in tools" :id="`tool.${id}`" :key="id" tooltip-side="right" />
              </template>
            </nav>
            <ViewportPane class="spacer" />
          </div>
          <template v-if="playback.mode === 'animate'">
            <PaneSplitter pane="timeline" label="Height of the timeline" />
            <TimelinePanel :style="{ height: `${layout.timeline}px` }" />
          </template>
        </div>
        <PaneSplitter pane="side" label="Width of the side panels" />
        <aside class="column" :style="{ width: `${layout.side}px` }">
          <OutlinePanel :key="project.generation" class="spacer" />
          <PaneSplitter pane="inspector" label="Height of the properties" />
          <InspectorPanel :style="{ height: `${layout.inspector}px` }" />
        </aside>
      </main>
      <StartScreen v-else />
      <StatusBar />
    </div>
    <p v-if="notices.toast" class="popup toast" :class="{ warning: notices.toast.isRefusal }" role="status">
      {{ notices.toast.text }}
    </p>
    <DropZone />
    <CommandPalette v-if="view.isPaletteOpen" />
    <ShortcutList v-if="view.isShortcutListOpen" />
    <ExportDialog v-if="exporting.isOpen" />
    <CopiesDialog v-if="saving.dialog" :kind="saving.dialog" />
    <QuestionDialog v-if="notices.questions.length > 0" :question="notices.questions[0]" />
  </TooltipProvider>
</template>

<style scoped>
.window,
.column {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
.window {
  height: 100%;
}
.row {
  display: flex;
  flex: 1;
  min-height: 0;
}
aside {
  flex: none;
  background: var(--panel);
}
nav {
  display: flex;
  flex-direction: column;
  flex: none;
  gap: 2px;
  padding: 8px 5px;
  overflow: hidden auto;
  scrollbar-width: none;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
hr {
  margin: 3px 5px;
  border: 0;
  border-top: 1px solid var(--line-strong);
}
nav :deep(.icon-button) {
  width: 32px;
  height: clamp(22px, 3.3vh, 32px);
}
.toast {
  position: fixed;
  bottom: 80px;
  left: 50%;
  max-width: min(560px, 80vw);
  padding: 8px 14px;
  translate: -50%;
  overflow-wrap: anywhere;
  pointer-events: none;
}
</style>
