<script setup lang="ts">
import type { EventType } from '../../../../shared/rig/animation.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

defineProps<{ event: EventType }>()
</script>

<template>
  <PropertyGroup title="Event">
    <PropertyRow label="Integer">{{ event.int }}</PropertyRow>
    <PropertyRow label="Number">{{ event.float }}</PropertyRow>
    <PropertyRow v-if="event.string" label="Text">{{ event.string }}</PropertyRow>
    <PropertyRow v-if="event.audio" label="Audio">{{ event.audio }}</PropertyRow>
  </PropertyGroup>
</template>
