<script setup lang="ts">
import { Search } from '@lucide/vue'
import { storeToRefs } from 'pinia'
import { ref, useTemplateRef, watch } from 'vue'
import { blurField } from '../controls/focus.ts'
import { OUTLINE_TABS, useOutline } from '../state/outline.ts'
import { useSelection } from '../state/selection.ts'
import { useSkins } from '../state/skins.ts'
import CheckPanel from './check/CheckPanel.vue'
import SkinPicker from './skins/SkinPicker.vue'
import SkinsPanel from './SkinsPanel.vue'
import TreePanel from './tree/TreePanel.vue'

const SEARCH_LABELS = { Tree: 'Search the tree', Skins: 'Search the skins', Check: 'Search the findings' } as const

const selection = useSelection()
const skins = useSkins()
const { tab } = storeToRefs(useOutline())
const searches = ref({ Tree: '', Skins: '', Check: '' })
const tree = useTemplateRef<{ selectNext(): void }>('tree')

watch(
  () => selection.renaming,
  (id) => {
    if (id !== null) tab.value = 'Tree'
  },
)
</script>

<template>
  <section aria-label="Outline">
    <div class="panel-title">
      <div role="tablist">
        <button
          v-for="title in OUTLINE_TABS"
          :key="title"
          role="tab"
          :aria-selected="tab === title"
          :class="{ inviting: skins.dragging?.isFromTree && title === 'Skins' && tab !== title }"
          :data-outline-tab="title"
          @mousedown.prevent="blurField"
          @click="tab = title"
        >
          {{ title }}
        </button>
      </div>
      <label class="field">
        <Search :size="12" />
        <input
          v-model="searches[tab]"
          :aria-label="SEARCH_LABELS[tab]"
          placeholder="Search"
          spellcheck="false"
          @keydown.esc.prevent="((searches[tab] = ''), blurField())"
          @keydown.enter="tab === 'Tree' && tree?.selectNext()"
        />
      </label>
    </div>
    <TreePanel v-show="tab === 'Tree'" ref="tree" v-model:search="searches.Tree" />
    <SkinsPanel v-if="tab === 'Skins'" :search="searches.Skins" />
    <CheckPanel v-if="tab === 'Check'" :search="searches.Check" />
    <p v-if="skins.dragging?.drop" class="popup drop-hint">{{ skins.dragging.drop.hint }}</p>
    <SkinPicker v-if="skins.isPickerOpen" />
  </section>
</template>

<style scoped>
section {
  position: relative;
  display: flex;
  flex-direction: column;
  min-height: 90px;
}
[role='tablist'] {
  display: contents;
}
.inviting {
  border-radius: 1px;
  outline: 1px dashed var(--accent);
  outline-offset: 4px;
  color: var(--accent);
}
.drop-hint {
  position: absolute;
  inset: calc(100% + 2px) 8px auto;
  padding: 4px 8px;
  pointer-events: none;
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
