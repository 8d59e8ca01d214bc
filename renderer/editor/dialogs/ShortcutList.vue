<script setup lang="ts">
import { computed } from 'vue'
import { keymap, shortcutsOf } from '../commands/keymaps.ts'
import { COMMANDS } from '../commands/registry.ts'
import { formatShortcut } from '../commands/shortcuts.ts'
import ModalDialog from '../controls/ModalDialog.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import { useView } from '../state/view.ts'

const view = useView()

const KEYMAPS = [
  { value: 'spine', label: 'Like Spine' },
  { value: 'blender', label: 'Like Blender' },
] as const
const GESTURES = [
  ['Orbit', 'Drag the background'],
  ['Orbit anywhere', 'Middle-drag, Alt+drag'],
  ['Pan', 'Right-drag, Shift+drag'],
  ['Zoom', 'Wheel'],
  ['Add to the selection', formatShortcut('Mod+click')],
  ['Select a box of bones', formatShortcut('Mod+drag')],
  ['Reach what lies behind', 'Click again'],
  ['Snap a drag', `Hold ${formatShortcut('Mod')}`],
  ['Cancel a drag', 'Esc'],
]

const rows = computed(() => [
  ...GESTURES,
  ...COMMANDS.flatMap((command) =>
    shortcutsOf(command)
      .slice(0, 1)
      .map((keys) => [command.title, formatShortcut(keys)]),
  ),
])
</script>

<template>
  <ModalDialog title="Mouse and Keys" :width="1080" @close="view.isShortcutListOpen = false">
    <div class="scroller">
      <ul>
        <li v-for="[title, keys] in rows" :key="title">
          {{ title }}<kbd>{{ keys }}</kbd>
        </li>
      </ul>
    </div>
    <footer>
      <SegmentedControl v-model="keymap" label="Keys" :options="KEYMAPS" />
      <button class="button primary" @click="view.isShortcutListOpen = false">Close</button>
    </footer>
  </ModalDialog>
</template>

<style scoped>
.scroller {
  padding: 0 18px;
  overflow-y: auto;
}
ul {
  columns: 240px;
  column-gap: 28px;
}
li {
  display: flex;
  justify-content: space-between;
  padding: 4px 0;
  border-bottom: 1px solid var(--line);
  break-inside: avoid;
}
kbd {
  color: var(--text-dim);
}
footer {
  display: flex;
  justify-content: space-between;
  margin: 14px 18px;
}
</style>
