<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { computed } from 'vue'
import { EditError } from '../../../../shared/base/errors.ts'
import { baseName, stemOf } from '../../../../shared/base/paths.ts'
import { uniqueName } from '../../../../shared/base/words.ts'
import type { KeyedSkeleton } from '../../../../shared/rig/export-preset.ts'
import TextField from '../../controls/TextField.vue'
import { chooseSkeleton } from '../../files/export-places.ts'
import PropertyGroup from '../../panels/properties/PropertyGroup.vue'
import { useExporting } from '../../state/exporting.ts'

const exporting = useExporting()
const others = computed(() => exporting.settings.skeletons ?? [])
const ownKey = computed(() => exporting.settings.key ?? stemOf(exporting.settings.output))
const keys = computed(() => new Set([ownKey.value, ...others.value.map(({ key }) => key)]))

function set(skeletons: readonly KeyedSkeleton[]): void {
  exporting.change({ skeletons: skeletons.length > 0 ? skeletons : undefined })
}

function free(key: string): string {
  if (key.trim() === '' || keys.value.has(key.trim())) throw new EditError('Give each skeleton a key of its own.')
  return key.trim()
}

async function add(): Promise<void> {
  const file = await chooseSkeleton()
  if (file !== undefined) set([...others.value, { key: uniqueName(stemOf(file), keys.value), file }])
}
</script>

<template>
  <PropertyGroup title="Several skeletons in one file">
    <div v-if="others.length > 0" class="rows">
      <TextField :value="ownKey" label="Key of this project" @enter="exporting.change({ key: free($event) })" />
      <span class="own">This project</span>
      <template v-for="(other, index) in others" :key="index">
        <TextField
          :value="other.key"
          :label="`Key of ${baseName(other.file)}`"
          @enter="set(others.with(index, { ...other, key: free($event) }))"
        />
        <span class="ellipsis" :title="other.file">{{ baseName(other.file) }}</span>
        <button
          class="icon-button"
          :aria-label="`Remove ${baseName(other.file)}`"
          @click="set(others.toSpliced(index, 1))"
        >
          <X :size="14" />
        </button>
      </template>
    </div>
    <p class="note">Each skeleton goes under its key, and gets an atlas of its own.</p>
    <div>
      <button class="button" @click="add"><Plus :size="14" />Add skeleton…</button>
    </div>
  </PropertyGroup>
</template>

<style scoped>
.rows {
  display: grid;
  grid-template-columns: 120px minmax(0, 1fr) auto;
  align-items: center;
  gap: 4px 8px;
}
.own {
  grid-column: span 2;
}
.note {
  font-size: 11px;
}
</style>
