<script setup lang="ts">
import { History, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { count, countVertices } from '../../../shared/base/words.ts'
import { isBoundMesh, meshesOf, vertexCountOf } from '../../../shared/rig/queries.ts'
import { runCommand } from '../commands/registry.ts'
import { formatShortcut } from '../commands/shortcuts.ts'
import { offerReload } from '../files/outside-changes.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSaving } from '../state/saving.ts'
import { useSelection } from '../state/selection.ts'
import { useSource } from '../state/source.ts'
import { useTargetPicking } from '../state/target-picking.ts'
import { useView } from '../state/view.ts'
import { activeTool } from '../viewport/tools/tools.ts'

const project = useProject()
const notices = useNotices()
const saving = useSaving()
const selection = useSelection()
const source = useSource()
const view = useView()
const picking = useTargetPicking()

const hints = computed(() => {
  if (picking.request) return [picking.request.title, 'Esc cancels']
  if (view.hint !== '') return [view.hint, `${formatShortcut('Mod')} snaps`, 'Esc cancels']
  const { selectsByDrag, takesBackground } = activeTool()
  const orbit = selectsByDrag || takesBackground ? 'Alt+drag orbits' : 'Drag the background to orbit'
  return [activeTool().hint(), ...(project.rig.space === '3d' ? [orbit] : []), 'Right-drag pans', 'Wheel zooms']
})
const vertexCount = computed(() => meshesOf(project.rig).reduce((sum, mesh) => sum + vertexCountOf(mesh), 0))
const uncoveredCount = computed(() =>
  project.rig.attachments.filter(isBoundMesh).reduce((sum, { binding }) => sum + binding.coverage.uncovered.length, 0),
)
const saveState = computed(() => {
  if (project.hasUnsavedWork) return 'Unsaved changes'
  return project.file ? 'Saved' : 'Not saved as a project'
})

function explainAutosave(): void {
  void notices.ask('Autosave is not working', [saving.autosaveProblem ?? '', 'Save often until this warning goes.'])
}
</script>

<template>
  <footer aria-label="Status">
    <p class="ellipsis spacer hints">
      <template v-if="project.isOpen">
        <span v-for="hint in hints" :key="hint">{{ hint }}</span>
      </template>
    </p>
    <template v-if="notices.task">
      <span class="ellipsis">{{ notices.task.label }}</span>
      <progress v-if="notices.task.share === undefined" />
      <progress v-else :value="notices.task.share" />
      <button class="link" @click="notices.task.cancel()">Cancel</button>
    </template>
    <template v-else-if="project.isOpen">
      <button v-if="saving.lostWork.length > 0" class="warning" @click="runCommand('file.recover')">
        <History :size="12" />Recover unsaved work
      </button>
      <button v-if="saving.autosaveProblem" class="warning" :title="saving.autosaveProblem" @click="explainAutosave">
        <TriangleAlert :size="12" />Autosave failed
      </button>
      <button v-if="saving.foreignFingerprint" class="warning" @click="offerReload">
        <TriangleAlert :size="12" />Changed on disk
      </button>
      <button v-if="source.report?.warnings.length" class="warning" @click="runCommand('file.report')">
        <TriangleAlert :size="12" />{{ count(source.report.warnings.length, 'warning') }}
      </button>
      <button v-if="uncoveredCount > 0" title="Select them" @click="runCommand('weights.selectUncovered')">
        <i />{{ uncoveredCount.toLocaleString('en-US') }} uncovered
      </button>
      <span>{{ count(project.rig.bones.length, 'bone') }}</span>
      <span v-if="vertexCount > 0">
        {{ countVertices(vertexCount)
        }}{{ selection.vertexCount > 0 ? `, ${selection.vertexCount.toLocaleString('en-US')} selected` : '' }}
      </span>
      <span :class="{ unsaved: project.hasUnsavedWork }">{{ saveState }}</span>
    </template>
  </footer>
</template>

<style scoped>
footer {
  display: flex;
  flex: none;
  align-items: center;
  gap: 16px;
  height: 26px;
  padding: 0 12px;
  border-top: 1px solid var(--line);
  background: var(--panel);
  color: var(--text-dim);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.hints span {
  margin-right: 16px;
}
.hints span:first-child,
.unsaved {
  color: var(--text);
}
button {
  display: flex;
  align-items: center;
  gap: 5px;
}
button:hover {
  text-decoration: underline;
}
i {
  width: 7px;
  height: 7px;
  border-radius: 50%;
  background: var(--marked);
}
progress {
  width: 140px;
  accent-color: var(--accent);
}
</style>
