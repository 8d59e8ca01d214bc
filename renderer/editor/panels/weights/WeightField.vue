<script setup lang="ts">
import type { Rig } from '../../../../shared/rig/rig.ts'
import NumberField from '../../controls/NumberField.vue'
import { useProject } from '../../state/project.ts'

const props = defineProps<{
  /** From 0 to 1; it is shown in percent. */
  weight: number
  label: string
  /** Given when the weight is the mean of several that differ. */
  mixedHint?: string
  apply: (rig: Rig, weight: number) => Rig
}>()

/** The text field ignores a number that it already shows, but for mixed weights that number is a change. */
function evenOut({ key, target }: KeyboardEvent): void {
  const shown = Math.round(props.weight * 1000) / 10
  if (key !== 'Enter' || !props.mixedHint || !isTyped || (target as HTMLInputElement).value !== String(shown)) return
  useProject().edit('Set Weight', (rig) => props.apply(rig, shown / 100))
}

let isTyped = false
const noteTyping = (event: Event): boolean => (isTyped = event.type === 'input')
</script>

<template>
  <div
    class="weight"
    :title="mixedHint"
    :style="{ '--filled': `${weight * 100}%` }"
    @focusin="noteTyping"
    @input="noteTyping"
    @keydown.capture="evenOut"
  >
    <NumberField
      :value="Math.round(weight * 1000) / 10"
      :label="label"
      action="Set Weight"
      :step="0.5"
      :min="0"
      :max="100"
      :prefix="mixedHint && '≈'"
      prefix-color="var(--warning)"
      :apply="(rig, percent) => apply(rig, percent / 100)"
    />
  </div>
</template>

<style scoped>
.weight > .field {
  height: 22px;
  background:
    linear-gradient(to right, color-mix(in srgb, var(--bone) 35%, transparent) var(--filled), transparent 0) border-box,
    var(--field);
}
.weight > .field::after {
  content: '%';
  margin: 0 5px 0 -3px;
  color: var(--text-faint);
}
.weight :deep(input) {
  text-align: right;
}
</style>
