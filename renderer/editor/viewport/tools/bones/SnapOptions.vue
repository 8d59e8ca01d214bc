<script setup lang="ts">
import { EditError } from '../../../../../shared/base/errors.ts'
import CommandButton from '../../../controls/CommandButton.vue'
import TextField from '../../../controls/TextField.vue'
import { parseNumber } from '../../../i18n/typing.ts'
import { useBoneTools } from '../../../state/bone-tools.ts'

const STEPS = {
  length: { label: 'Snap distance', unit: '' },
  degrees: { label: 'Snap angle', unit: '°' },
  scale: { label: 'Snap scale', unit: '×' },
} as const

const props = defineProps<{ step: keyof typeof STEPS }>()

const tools = useBoneTools()

function enter(typed: string): void {
  const text = typed.normalize('NFKC').replace(/[°×]/, '').trim()
  const isAuto = props.step === 'length' && /^(auto|0?)$/i.test(text)
  const value = isAuto ? 0 : parseNumber(text)
  if (!isAuto && !(value >= 1e-6 && value <= 1e6)) throw new EditError('Enter a step above 0.')
  tools.steps[props.step] = value
}
</script>

<template>
  <CommandButton id="bone.snap" tooltip-side="top" />
  <TextField
    v-if="tools.snaps"
    class="step"
    :label="STEPS[step].label"
    :title="STEPS[step].label"
    :value="tools.steps[step] === 0 ? 'Auto' : `${tools.steps[step]}${STEPS[step].unit}`"
    @enter="enter"
  />
</template>

<style scoped>
.step {
  width: 52px;
  margin: 0 1px;
}
</style>
