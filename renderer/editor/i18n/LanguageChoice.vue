<script setup lang="ts">
import { Languages } from '@lucide/vue'
import { LANGUAGE_NAMES, LANGUAGES } from '../../../shared/language/languages.ts'
import SegmentedControl from '../controls/SegmentedControl.vue'
import { chooseLanguage, language } from './language.ts'

const OPTIONS = LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))
</script>

<template>
  <div class="language">
    <Languages :size="15" />
    <SegmentedControl
      label="Language"
      :model-value="language()"
      :options="OPTIONS"
      @update:model-value="chooseLanguage"
    />
  </div>
</template>

<style scoped>
.language {
  display: flex;
  align-items: center;
  gap: 9px;
  margin-top: 20px;
  color: var(--text-dim);
  font-size: 12px;
}
</style>
