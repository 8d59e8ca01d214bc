<script setup lang="ts">
import { Spline } from '@lucide/vue'
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch, watchPostEffect } from 'vue'
import { NO_KEYS } from '../../../../shared/edit/animation/key-set.ts'
import { isCurved } from '../../../../shared/edit/animation/targets.ts'
import type { MenuItem } from '../../../../shared/host/host.ts'
import { CURVE_COMMANDS } from '../../commands/key-commands.ts'
import { commandItems } from '../../commands/menu-items.ts'
import { runCommand } from '../../commands/registry.ts'
import { shortcutOf } from '../../commands/shortcuts.ts'
import CommandButton from '../../controls/CommandButton.vue'
import ContextMenu from '../../controls/ContextMenu.vue'
import SegmentedControl from '../../controls/SegmentedControl.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { zoomValuesAt } from './graph-curves.ts'
import GraphLegend from './GraphLegend.vue'
import KeyCanvas from './KeyCanvas.vue'
import RowLabels from './RowLabels.vue'
import TimeRuler from './TimeRuler.vue'

const TABS = [
  { value: 'dopesheet', label: 'Dopesheet' },
  { value: 'graph', label: 'Graph' },
] as const
/** These keys are the sheet's own while it has the focus. */
const SHORTCUTS = {
  'keys.cut': 'Mod+X',
  'keys.copy': 'Mod+C',
  'keys.paste': 'Mod+V',
  'keys.delete': 'Delete',
  'keys.selectAll': 'Mod+A',
  'keys.fit': 'F',
}

const project = useProject()
const playback = usePlayback()
const sheet = useSheet()
const view = useSheetView()
const root = useTemplateRef<HTMLElement>('root')
const area = useTemplateRef<HTMLElement>('area')
const playhead = useTemplateRef<HTMLElement>('playhead')
const menu = shallowRef<{ x: number; y: number; items: MenuItem[] } | null>(null)

const advice = computed(() => {
  if (sheet.rows.length === 0 && sheet.filters)
    return 'Nothing that is selected has keys. Select more, or switch the filter off.'
  if (sheet.rows.length === 0)
    return playback.autoKey ? 'Drag a bone to key it on this frame.' : 'Pose a bone and press K to key it.'
  return sheet.tab === 'graph' && !sheet.graphed.some(isCurved)
    ? 'Select a row with curves, such as a bone.'
    : undefined
})

function curveItems(): MenuItem[] {
  return commandItems(CURVE_COMMANDS.map(({ id }) => id).toSpliced(3, 0, '-'))
}

function keyItems(): MenuItem[] {
  const editing = ['cut', 'copy', 'paste', 'pasteOnBones', 'delete', 'selectAll', 'align'].map((id) => `keys.${id}`)
  return [{ kind: 'submenu', label: 'Curve', items: curveItems() }, ...commandItems(['-', ...editing], SHORTCUTS)]
}

function openMenu({ clientX, clientY }: MouseEvent, items: MenuItem[]): void {
  const { left = 0, top = 0 } = root.value?.getBoundingClientRect() ?? {}
  menu.value = { x: clientX - left, y: clientY - top, items }
}

function closeMenu(): void {
  menu.value = null
  setTimeout(() => document.activeElement === document.body && root.value?.focus())
}

function onKey(event: KeyboardEvent): void {
  const shortcut = shortcutOf(event).replace('Backspace', 'Delete')
  const id = Object.entries(SHORTCUTS).find(([, own]) => own === shortcut)?.[0]
  if (event.defaultPrevented || !(id ?? (shortcut === 'Escape' && sheet.keys.size > 0))) return
  event.preventDefault()
  if (project.gesture) return
  if (id) runCommand(id)
  else sheet.selectKeys(NO_KEYS)
}

function turnWheel(event: WheelEvent, isOnRuler: boolean): void {
  const { deltaX, deltaY, clientX, clientY } = event
  const { left = 0, top = 0 } = area.value?.getBoundingClientRect() ?? {}
  const factor = Math.exp(-deltaY / 500)
  if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) view.pan(deltaX || deltaY)
  else if (event.ctrlKey || event.metaKey || isOnRuler) view.zoomAt(clientX - left, factor)
  else if (sheet.tab === 'graph') zoomValuesAt(clientY - top, factor)
  else view.scrollTop = Math.max(0, view.scrollTop + Math.round(deltaY / 2))
}

function placePlayhead(): void {
  playhead.value?.style.setProperty('translate', `${Math.round(view.xOf(playback.now() * project.rig.frameRate))}px`)
}

watchPostEffect(placePlayhead)
watch(
  () => [...sheet.graphedRows].join(),
  () => (view.valueZoom = null),
)
onBeforeUnmount(playback.onTick(placePlayhead))
</script>

<template>
  <div ref="root" class="key-sheet" tabindex="0" @keydown="onKey">
    <SegmentedControl v-model="sheet.tab" class="tabs" label="Timeline view" :options="TABS" />
    <TimeRuler @wheel.prevent="turnWheel($event, true)" />
    <div class="side">
      <button
        class="icon-button"
        aria-label="Curve"
        title="Choose the curve of the selected keys"
        @mousedown.prevent
        @click="openMenu($event, curveItems())"
      >
        <Spline :size="16" />
      </button>
      <CommandButton v-for="id in ['keys.filter', 'keys.snap', 'keys.fit']" :id="id" :key="id" tooltip-side="right" />
    </div>
    <RowLabels />
    <div ref="area" class="area" @wheel.prevent="turnWheel($event, false)">
      <KeyCanvas @menu="openMenu($event, keyItems())" />
      <GraphLegend v-if="sheet.tab === 'graph'" />
      <p v-if="advice" class="empty">{{ advice }}</p>
    </div>
    <div class="track"><div ref="playhead" class="playhead" /></div>
    <ContextMenu :model-value="menu" :items="menu?.items" @update:model-value="closeMenu" />
  </div>
</template>

<style scoped>
.key-sheet {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: 26px minmax(0, 1fr) / 148px minmax(0, 1fr) 31px;
  min-height: 0;
  border-top: 1px solid var(--line);
}
.key-sheet:focus {
  border-top-color: color-mix(in srgb, var(--animate) 55%, var(--line));
}
.tabs {
  --segment-padding: 0;
  border-radius: 0;
}
.tabs :deep(button) {
  flex: auto;
}
.side {
  display: flex;
  flex-direction: column;
  grid-area: 1 / 3 / 3;
  gap: 1px;
  padding: 2px;
  overflow: hidden;
  border-left: 1px solid var(--line);
}
.area {
  position: relative;
  overflow: hidden;
  background: var(--ground);
}
.empty {
  position: absolute;
  inset: 24px 0 auto;
  pointer-events: none;
}
.track {
  position: absolute;
  grid-area: 1 / 2 / 3 / 3;
  inset: 0;
  overflow: hidden;
  pointer-events: none;
}
.playhead {
  width: 1px;
  height: 100%;
  background: var(--animate);
}
.playhead::before {
  content: '';
  position: absolute;
  left: -5px;
  width: 11px;
  height: 11px;
  background: inherit;
  clip-path: polygon(0 0, 100% 0, 100% 50%, 50% 100%, 0 50%);
}
</style>
