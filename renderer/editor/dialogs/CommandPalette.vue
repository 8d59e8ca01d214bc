<script setup lang="ts">
import { Search } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { labelOf, whyDisabled, type Command } from '../commands/command.ts'
import { recentCommands } from '../commands/file-commands.ts'
import { COMMANDS, runCommand } from '../commands/registry.ts'
import { shortcutsOf } from '../commands/keymaps.ts'
import { formatShortcut } from '../commands/shortcuts.ts'
import ModalDialog from '../controls/ModalDialog.vue'
import { searchable, translate } from '../i18n/language.ts'
import { foldForSearch } from '../i18n/typing.ts'
import { useView } from '../state/view.ts'

const view = useView()
const query = ref('')
const active = ref(0)
const list = useTemplateRef<HTMLElement>('list')

/** Matches in the title come first, and of those, the commands that can run. */
const matches = computed(() => {
  const words = foldForSearch(query.value).split(/\s+/)
  const holdsAll = (...messages: string[]): boolean => words.every((word) => searchable(...messages).includes(word))
  const rankOf = (command: Command): number =>
    (holdsAll(command.title) ? 0 : 4) +
    (whyDisabled(command) ? 2 : 0) +
    ([command.title, translate(command.title)].some((title) => foldForSearch(title).startsWith(words[0])) ? 0 : 1)
  return [...COMMANDS, ...recentCommands()]
    .filter(({ id, title, description }) => id !== 'help.palette' && holdsAll(title, description))
    .sort((a, b) => rankOf(a) - rankOf(b))
})

watch(query, () => (active.value = 0))

async function step(by: number): Promise<void> {
  active.value = (active.value + by + matches.value.length) % (matches.value.length || 1)
  await nextTick()
  list.value?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' })
}

async function run(command: Command | undefined): Promise<void> {
  if (!command) return
  view.isPaletteOpen = false
  await nextTick()
  runCommand(command.id)
}
</script>

<template>
  <ModalDialog title="Search commands" hides-title :width="600" @close="view.isPaletteOpen = false">
    <label>
      <Search :size="16" />
      <input
        v-model="query"
        role="combobox"
        aria-label="Command"
        aria-expanded="true"
        aria-controls="commands"
        :aria-activedescendant="matches.length > 0 ? `command-${active}` : undefined"
        placeholder="Type a command"
        spellcheck="false"
        @keydown.down.prevent="step(1)"
        @keydown.up.prevent="step(-1)"
        @keydown.enter.prevent="run(matches.at(active))"
      />
    </label>
    <ul id="commands" ref="list" role="listbox" aria-label="Commands">
      <li
        v-for="(command, index) in matches"
        :id="`command-${index}`"
        :key="command.id"
        role="option"
        :aria-selected="index === active"
        :aria-disabled="whyDisabled(command) !== undefined"
        @pointermove="active = index"
        @click="run(command)"
      >
        <span class="title">{{ labelOf(command) }}</span>
        <span class="ellipsis spacer detail">{{ whyDisabled(command) ?? command.description }}</span>
        <kbd v-if="shortcutsOf(command).length > 0">{{ formatShortcut(shortcutsOf(command)[0]) }}</kbd>
      </li>
    </ul>
    <p v-if="matches.length === 0" class="empty">No command matches. Try one word, such as "export" or "bone".</p>
  </ModalDialog>
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 12px 14px;
  border-bottom: 1px solid var(--line);
  color: var(--text-dim);
}
input {
  flex: 1;
  color: var(--text);
  font-size: 14px;
}
ul {
  max-height: 372px;
  padding: 6px;
  overflow-y: auto;
}
li {
  display: flex;
  align-items: center;
  gap: 10px;
  height: 30px;
  padding: 0 8px;
  border-radius: var(--radius);
  cursor: pointer;
}
li[aria-selected='true'] {
  background: var(--accent-wash);
}
li[aria-disabled='true'],
.detail {
  color: var(--text-faint);
}
.title {
  font-weight: 500;
  white-space: nowrap;
}
</style>
