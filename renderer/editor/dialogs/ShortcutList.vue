<script setup lang="ts">
import { COMMANDS } from '../commands/registry.ts'
import { formatShortcut } from '../commands/shortcuts.ts'
import ModalDialog from '../controls/ModalDialog.vue'
import { useView } from '../state/view.ts'

const view = useView()

const ROWS = [
  ['Orbit', 'Drag the background'],
  ['Orbit anywhere', 'Middle-drag, Alt+drag'],
  ['Pan', 'Right-drag, Shift+drag'],
  ['Zoom', 'Wheel'],
  ['Add to the selection', formatShortcut('Mod+click')],
  ['Select a box of bones', formatShortcut('Mod+drag')],
  ['Reach what lies behind', 'Click again'],
  ['Snap a drag', `Hold ${formatShortcut('Mod')}`],
  ['Cancel a drag', 'Esc'],
  ...COMMANDS.flatMap(({ title, shortcuts }) => (shortcuts ? [[title, formatShortcut(shortcuts[0])]] : [])),
]
</script>

<template>
  <ModalDialog title="Mouse and Keys" :width="880" @close="view.isShortcutListOpen = false">
    <div class="scroller">
      <ul>
        <li v-for="[title, keys] in ROWS" :key="title">
          {{ title }}<kbd>{{ keys }}</kbd>
        </li>
      </ul>
    </div>
    <button class="button primary" @click="view.isShortcutListOpen = false">Close</button>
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
.button {
  align-self: end;
  margin: 14px 18px;
}
</style>
