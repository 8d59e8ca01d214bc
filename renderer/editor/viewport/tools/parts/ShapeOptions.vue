<script setup lang="ts">
import { onBeforeUnmount, onMounted } from 'vue'
import { runCommand } from '../../../commands/registry.ts'
import { shortcutOf } from '../../../commands/shortcuts.ts'
import CommandButton from '../../../controls/CommandButton.vue'
import SegmentedControl from '../../../controls/SegmentedControl.vue'
import { useProject } from '../../../state/project.ts'
import { useShapes } from '../../../state/shapes.ts'

const MODES = [
  { value: 'edit', label: 'Edit', hint: 'Change the selected shape' },
  { value: 'path', label: 'Path', hint: 'Draw a curve for bones to follow' },
  { value: 'clipping', label: 'Clipping', hint: 'Draw a polygon that hides the art outside it' },
  { value: 'box', label: 'Box', hint: 'Draw a polygon for a game to test hits against' },
  { value: 'point', label: 'Point', hint: 'Mark a place and a direction for a game' },
] as const
const REMOVING = ['Delete', 'Backspace']

const shapes = useShapes()

function actionFor(shortcut: string): (() => void) | undefined {
  if (shapes.draft.length === 0) {
    return shapes.corner !== undefined && REMOVING.includes(shortcut)
      ? () => runCommand('shape.removeCorner')
      : undefined
  }
  if (shortcut === 'Enter') return () => runCommand('shape.finish')
  return [...REMOVING, 'Mod+Z'].includes(shortcut) ? () => (shapes.draft = shapes.draft.slice(0, -1)) : undefined
}

/** While there is a draft or a chosen corner, these keys act on that, ahead of their usual commands. */
function takeKey(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.closest('input, [role=dialog], [role=menu]')
  const action = isTyping || useProject().gesture ? undefined : actionFor(shortcutOf(event))
  if (!action) return
  event.preventDefault()
  event.stopPropagation()
  action()
}

onMounted(() => window.addEventListener('keydown', takeKey, true))

onBeforeUnmount(() => {
  window.removeEventListener('keydown', takeKey, true)
  shapes.clearWork()
  if (shapes.shape) shapes.mode = 'edit'
})
</script>

<template>
  <SegmentedControl v-model="shapes.mode" label="Shape" :options="MODES" />
  <CommandButton v-if="shapes.draft.length > 0" id="shape.finish" text="Finish" tooltip-side="top" />
  <CommandButton v-else-if="shapes.corner !== undefined" id="shape.removeCorner" tooltip-side="top" />
</template>
