<script setup lang="ts">
import CommandButton from '../../../controls/CommandButton.vue'

defineProps<{ iconsOnly?: boolean }>()

const KEPT = ['Children', 'Images', 'Animations']
</script>

<template>
  <CommandButton
    v-for="name in KEPT"
    :id="`bone.keep${name}`"
    :key="name"
    :text="iconsOnly ? undefined : name"
    class="toggle"
    tooltip-side="top"
  />
</template>
