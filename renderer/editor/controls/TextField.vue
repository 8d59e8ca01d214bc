<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue'

const props = defineProps<{ value: string; label: string; focused?: boolean }>()
const emit = defineEmits<{ enter: [text: string]; leave: [] }>()

const input = useTemplateRef<HTMLInputElement>('input')
/** Null until something is typed. */
const typed = ref<string | null>(null)

function leave(): void {
  const text = typed.value
  typed.value = null
  if (text !== null && text !== props.value) emit('enter', text)
  emit('leave')
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== 'Enter' && event.key !== 'Escape') return
  event.preventDefault()
  if (event.key === 'Escape') typed.value = null
  input.value?.blur()
}

onMounted(() => {
  if (props.focused) input.value?.focus()
})
</script>

<template>
  <input
    ref="input"
    class="field"
    spellcheck="false"
    :aria-label="label"
    :value="typed ?? value"
    @input="typed = input?.value ?? null"
    @focus="input?.select()"
    @keydown="onKey"
    @blur="leave"
  />
</template>
