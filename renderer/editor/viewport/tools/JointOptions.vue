<script setup lang="ts">
import CheckField from '../../controls/CheckField.vue'
import { mirrorsJoints } from './pose-options.ts'
</script>

<template>
  <CheckField class="option" label="Mirror to the other side" :value="mirrorsJoints" @choose="mirrorsJoints = $event" />
</template>

<style scoped>
.option {
  padding: 0 8px;
}
</style>
