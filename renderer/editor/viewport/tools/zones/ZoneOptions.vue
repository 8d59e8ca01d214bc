<script setup lang="ts">
import { onBeforeUnmount, onMounted } from 'vue'
import { shortcutsOf } from '../../../commands/keymaps.ts'
import { commandById, runCommand } from '../../../commands/registry.ts'
import { shortcutOf } from '../../../commands/shortcuts.ts'
import CheckField from '../../../controls/CheckField.vue'
import CommandButton from '../../../controls/CommandButton.vue'
import SegmentedControl from '../../../controls/SegmentedControl.vue'
import { useProject } from '../../../state/project.ts'
import { useZoning } from '../../../state/zoning.ts'

const MODES = [
  { value: 'move', label: 'Move', hint: 'Resize capsules and move whole anchors' },
  { value: 'points', label: 'Points', hint: 'Reshape the selected anchors by their points' },
  { value: 'draw', label: 'Draw', hint: 'Click the corners of a new anchor' },
  { value: 'knife', label: 'Knife', hint: 'Drag across the selected anchors to cut them' },
] as const
const BUTTONS = ['anchor.box', 'anchor.sphere', 'anchor.hull', 'anchor.mirror', 'bone.fitCapsules']

const zoning = useZoning()

/** In this tool, the keys of Delete and Duplicate go to the selected points and anchors first. */
function takeKey(event: KeyboardEvent): void {
  if (useProject().gesture || (event.target instanceof HTMLElement && event.target.closest('input, textarea'))) return
  const isFor = (id: string): boolean => shortcutsOf(commandById(id)).includes(shortcutOf(event))
  if (isFor('edit.delete') && zoning.points.size > 0) runCommand('anchor.deletePoints')
  else if (isFor('edit.duplicate') && zoning.anchors.length > 0) runCommand('anchor.duplicate')
  else return
  event.preventDefault()
}

onMounted(() => window.addEventListener('keydown', takeKey, true))
onBeforeUnmount(() => window.removeEventListener('keydown', takeKey, true))
</script>

<template>
  <div class="options">
    <SegmentedControl v-model="zoning.mode" label="Zones tool mode" :options="MODES" />
    <CheckField
      v-if="zoning.mode === 'knife'"
      label="Split in two"
      :value="zoning.splits"
      @choose="zoning.splits = $event"
    />
    <CommandButton v-for="id in BUTTONS" :id="id" :key="id" tooltip-side="top" />
  </div>
</template>

<style scoped>
.options {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}
</style>
