<script setup lang="ts">
defineProps<{ title?: string }>()
</script>

<template>
  <div class="group">
    <h3 v-if="title">{{ title }}</h3>
    <slot />
  </div>
</template>

<style scoped>
.group {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  padding: 8px 8px 10px 12px;
  border-top: 1px solid var(--line);
}
h3 {
  margin-bottom: 2px;
  font-size: 11px;
  font-weight: 600;
}
</style>
