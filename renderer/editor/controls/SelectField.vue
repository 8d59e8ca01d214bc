<script setup lang="ts" generic="Value extends string">
const props = defineProps<{ value: Value; label: string; options: readonly { value: Value; label: string }[] }>()
const emit = defineEmits<{ choose: [value: Value] }>()

function choose({ target }: Event): void {
  const select = target as HTMLSelectElement
  const chosen = props.options[select.selectedIndex].value
  // The list shows the document, so a choice that is refused does not stay.
  select.value = props.value
  select.blur()
  emit('choose', chosen)
}
</script>

<template>
  <select class="field" :aria-label="label" :value="value" @change="choose">
    <option v-for="option in options" :key="option.value" :value="option.value">{{ option.label }}</option>
  </select>
</template>
