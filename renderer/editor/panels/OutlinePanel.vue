<script setup lang="ts">
import { Search } from '@lucide/vue'
import { ref, useTemplateRef, watch } from 'vue'
import { blurField } from '../controls/focus.ts'
import { useSelection } from '../state/selection.ts'
import SkinsPanel from './SkinsPanel.vue'
import TreePanel from './tree/TreePanel.vue'

const TABS = ['Tree', 'Skins'] as const

const selection = useSelection()
const tab = ref<(typeof TABS)[number]>('Tree')
const search = ref('')
const tree = useTemplateRef<{ selectNext(): void }>('tree')

watch(tab, () => (search.value = ''))
watch(
  () => selection.renaming,
  (id) => (tab.value = id === null ? tab.value : 'Tree'),
)
</script>

<template>
  <section aria-label="Outline">
    <div class="panel-title" role="tablist">
      <button
        v-for="name in TABS"
        :key="name"
        role="tab"
        :aria-selected="tab === name"
        @mousedown.prevent="blurField"
        @click="tab = name"
      >
        {{ name }}
      </button>
      <label class="field">
        <Search :size="12" />
        <input
          v-model="search"
          :aria-label="`Search the ${tab.toLowerCase()}`"
          placeholder="Search"
          spellcheck="false"
          @keydown.esc.prevent="((search = ''), blurField())"
          @keydown.enter="tree?.selectNext()"
        />
      </label>
    </div>
    <TreePanel v-show="tab === 'Tree'" ref="tree" v-model:search="search" />
    <SkinsPanel v-if="tab === 'Skins'" :search="search" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-height: 90px;
}
label {
  display: flex;
  align-items: center;
  gap: 6px;
  margin-right: 2px;
  color: var(--text-faint);
  font-weight: 400;
}
input {
  width: 100%;
  color: var(--text);
}
</style>
