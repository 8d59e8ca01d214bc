<script setup lang="ts">
import { Diamond } from '@lucide/vue'
import { computed } from 'vue'
import type { TimelineTarget } from '../../../../shared/edit/animation/targets.ts'
import { blurField } from '../../controls/focus.ts'
import { keyStateOf, toggleKey, type KeyState } from './is-keyed.ts'

const HINTS: Record<KeyState, string> = {
  none: 'No keys. Click to key it on this frame.',
  animated: 'Keyed on other frames. Click to key it on this one.',
  keyed: 'Keyed on this frame. Click to remove the key.',
  changed: 'Changed, but not keyed. Click to key it.',
}

const props = defineProps<{ label: string; targets: readonly TimelineTarget[] }>()

const state = computed(() => keyStateOf(props.targets))
</script>

<template>
  <button
    class="icon-button"
    :class="state"
    :aria-label="`Key ${label}`"
    :aria-pressed="state === 'changed' ? 'mixed' : state === 'keyed'"
    :title="HINTS[state]"
    @mousedown.prevent="blurField"
    @click="toggleKey(targets)"
  >
    <Diamond :size="12" />
  </button>
</template>

<style scoped>
button.icon-button {
  width: 18px;
  height: var(--row);
  color: var(--text-faint);
}
button.icon-button:is(.animated, .keyed) {
  color: var(--animate);
}
button.icon-button.changed {
  color: var(--marked);
}
button.icon-button:not(:hover) {
  background: none;
}
:is(.keyed, .changed) svg {
  fill: currentcolor;
}
</style>
