<script setup lang="ts">
import { EditError } from '../../../../shared/base/errors.ts'
import TextField from '../../controls/TextField.vue'
import { parseNumber } from '../../i18n/typing.ts'

const props = defineProps<{
  value: number | undefined
  label: string
  range: readonly [number, number]
  whole?: boolean
  /** What an empty field means. Without it, the field needs a number. */
  placeholder?: string
}>()
const emit = defineEmits<{ enter: [value: number]; clear: [] }>()

function enter(typed: string): void {
  const [least, most] = props.range
  const value = parseNumber(typed)
  if (typed.trim() === '' && props.placeholder !== undefined) emit('clear')
  else if (value >= least && value <= most) emit('enter', props.whole ? Math.round(value) : value)
  else throw new EditError(`Enter a number from ${least} to ${most.toLocaleString('en-US')} for ${props.label}.`)
}
</script>

<template>
  <TextField
    :value="String(value ?? '')"
    :label="label"
    :placeholder="placeholder"
    inputmode="decimal"
    @enter="enter"
  />
</template>
