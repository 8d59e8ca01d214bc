<script setup lang="ts">
import { TooltipContent, TooltipPortal, TooltipRoot, TooltipTrigger } from 'reka-ui'
import { computed, type Component } from 'vue'
import { labelOf, whyDisabled } from '../commands/command.ts'
import { commandById, runCommand } from '../commands/registry.ts'
import { shortcutsOf } from '../commands/keymaps.ts'
import { formatShortcut } from '../commands/shortcuts.ts'
import { blurField } from './focus.ts'

const props = defineProps<{
  id: string
  /** Shown beside the icon. Without it, the button is only the icon. */
  text?: string
  icon?: Component
  tooltipSide?: 'top' | 'right'
}>()

defineOptions({ inheritAttrs: false })

const command = computed(() => commandById(props.id))
const reason = computed(() => whyDisabled(command.value))
const picture = computed(() => props.icon ?? command.value.icon)
</script>

<template>
  <TooltipRoot>
    <TooltipTrigger
      :class="text ? 'button' : 'icon-button'"
      :aria-label="text ?? labelOf(command)"
      :aria-pressed="command.checked?.()"
      :aria-disabled="reason !== undefined"
      v-bind="$attrs"
      @mousedown.prevent="blurField"
      @click="runCommand(id)"
    >
      <component :is="picture" v-if="picture" :size="text ? 14 : 16" />{{ text }}
    </TooltipTrigger>
    <TooltipPortal>
      <TooltipContent class="popup tooltip" :side="tooltipSide ?? 'bottom'" :side-offset="6" :collision-padding="8">
        <b>{{ labelOf(command) }}</b>
        <kbd v-if="shortcutsOf(command).length > 0">{{ formatShortcut(shortcutsOf(command)[0]) }}</kbd>
        <p class="note">{{ command.description }}</p>
        <p v-if="reason" class="warning">{{ reason }}</p>
      </TooltipContent>
    </TooltipPortal>
  </TooltipRoot>
</template>
