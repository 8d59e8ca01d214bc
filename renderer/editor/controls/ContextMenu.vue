<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui'
import type { MenuItem } from '../../../shared/host/host.ts'
import { buildContextMenu } from '../commands/menus.ts'
import MenuItems from './MenuItems.vue'

defineProps<{
  /** In place of the commands for what is selected. */
  items?: readonly MenuItem[]
}>()
/** Where it is open, in the pixels of the nearest positioned ancestor. */
const place = defineModel<{ x: number; y: number } | null>({ required: true })
</script>

<template>
  <DropdownMenuRoot v-if="place" open :modal="false" @update:open="place = null">
    <DropdownMenuTrigger as="span" :style="{ position: 'absolute', left: `${place.x}px`, top: `${place.y}px` }" />
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="popup menu"
        align="start"
        :side-offset="2"
        @contextmenu.prevent
        @close-auto-focus.prevent
      >
        <MenuItems :items="items ?? buildContextMenu()" />
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
