<script setup lang="ts">
import { Check, ChevronRight } from '@lucide/vue'
import { DropdownMenuItem, DropdownMenuPortal, DropdownMenuSeparator } from 'reka-ui'
import { DropdownMenuSub, DropdownMenuSubContent, DropdownMenuSubTrigger } from 'reka-ui'
import type { MenuItem } from '../../../shared/host/host.ts'
import { whyDisabled } from '../commands/command.ts'
import { commandById, runCommand } from '../commands/registry.ts'
import { formatShortcut } from '../commands/shortcuts.ts'

defineProps<{ items: readonly MenuItem[] }>()

function explain(id: string): string {
  const command = commandById(id)
  return whyDisabled(command) ?? command.description
}

/** Waits until the menu has closed and given the focus back, which would take it from a field that the command opens. */
function choose(id: string): void {
  setTimeout(() => runCommand(id))
}
</script>

<template>
  <template v-for="(item, index) in items" :key="index">
    <DropdownMenuSeparator v-if="item.kind === 'separator'" class="menu-separator" />
    <DropdownMenuSub v-else-if="item.kind === 'submenu'">
      <DropdownMenuSubTrigger class="menu-item">{{ item.label }}<ChevronRight :size="14" /></DropdownMenuSubTrigger>
      <DropdownMenuPortal>
        <DropdownMenuSubContent class="popup menu" :side-offset="4" :align-offset="-5">
          <MenuItems :items="item.items" />
        </DropdownMenuSubContent>
      </DropdownMenuPortal>
    </DropdownMenuSub>
    <DropdownMenuItem
      v-else
      class="menu-item"
      :disabled="!item.enabled"
      :title="explain(item.id)"
      @select="choose(item.id)"
    >
      <Check v-if="item.checked" class="check" :size="14" />
      <span class="ellipsis">{{ item.label }}</span>
      <kbd v-if="item.shortcut">{{ formatShortcut(item.shortcut) }}</kbd>
    </DropdownMenuItem>
  </template>
</template>
