<script setup lang="ts">
import { Search } from '@lucide/vue'
import { MenubarContent, MenubarMenu, MenubarPortal, MenubarRoot, MenubarTrigger } from 'reka-ui'
import { computed } from 'vue'
import { buildMenus } from '../commands/menus.ts'
import { runCommand } from '../commands/registry.ts'
import { formatShortcut } from '../commands/shortcuts.ts'
import CommandButton from '../controls/CommandButton.vue'
import { blurField } from '../controls/focus.ts'
import MenuItems from '../controls/MenuItems.vue'
import SegmentedControl from '../controls/SegmentedControl.vue'
import { host } from '../host.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'

const MODES = [
  { value: 'setup', label: 'Setup', hint: 'Changes go to the setup pose' },
  { value: 'animate', label: 'Animate', hint: 'Changes become keys of the animation' },
] as const

const project = useProject()
const playback = usePlayback()
const menus = computed(buildMenus)

/** A closed menu hands the focus back to the bar, where keys would work the menus instead of the editor. */
function leaveMenuBar(): void {
  setTimeout(() => {
    if (document.activeElement?.matches('.trigger[data-state=closed]')) blurField()
  })
}
</script>

<template>
  <header>
    <div class="side">
      <img src="../styles/logo.svg" alt="" />
      <MenubarRoot v-if="!host.hasNativeMenus" class="side">
        <MenubarMenu v-for="menu in menus" :key="menu.label">
          <MenubarTrigger class="trigger">{{ menu.label }}</MenubarTrigger>
          <MenubarPortal>
            <MenubarContent class="popup menu" :side-offset="4" @close-auto-focus="leaveMenuBar">
              <MenuItems :items="menu.items" />
            </MenubarContent>
          </MenubarPortal>
        </MenubarMenu>
      </MenubarRoot>
      <span v-else class="ellipsis name" translate="no">{{ project.isOpen ? project.title : 'Sinew' }}</span>
    </div>
    <SegmentedControl
      v-if="project.isOpen"
      class="modes"
      :class="playback.mode"
      label="Mode"
      :model-value="playback.mode"
      :options="MODES"
      @update:model-value="playback.setMode"
    />
    <div class="side end">
      <template v-if="project.isOpen">
        <CommandButton v-for="id in ['edit.undo', 'edit.redo', 'file.save']" :id="id" :key="id" />
      </template>
      <button class="field search" @mousedown.prevent="blurField" @click="runCommand('help.palette')">
        <Search :size="13" /><span class="ellipsis spacer">Search commands</span
        ><kbd>{{ formatShortcut('Mod+K') }}</kbd>
      </button>
      <CommandButton v-if="project.isOpen" id="file.export" text="Export" />
    </div>
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 12px;
  height: 40px;
  padding: 0 8px 0 11px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
.side {
  display: flex;
  flex: 1 1 0;
  align-items: center;
}
.end {
  justify-content: end;
  gap: 2px;
  min-width: 0;
}
img {
  width: 20px;
  margin-right: 10px;
}
.name {
  max-width: 30vw;
  font-weight: 600;
}
.side :deep(.trigger) {
  height: 26px;
  padding: 0 8px;
  border-radius: var(--radius);
}
.side :deep(.trigger:hover),
.side :deep(.trigger[data-state='open']) {
  background: var(--hover);
}
.modes {
  --segment: var(--accent);
  --on-segment: var(--on-accent);
  --segment-padding: 18px;
}
.modes.animate {
  --segment: var(--animate);
}
.search {
  display: flex;
  align-items: center;
  gap: 7px;
  width: 200px;
  height: 26px;
  margin: 0 6px;
  color: var(--text-faint);
  text-align: left;
}
</style>
