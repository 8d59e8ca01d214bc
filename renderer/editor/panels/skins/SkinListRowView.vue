<script setup lang="ts">
import { ChevronRight, Folder, PackageCheck, PackageX, Plus, X } from '@lucide/vue'
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { folderOf, renameSkin, renameSkinFolder, tidySkinName } from '../../../../shared/edit/skins/skin-names.ts'
import { setSkinExported } from '../../../../shared/edit/skins/skins.ts'
import TextField from '../../controls/TextField.vue'
import { verbatim } from '../../i18n/language.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { SKINNABLE, useSkins } from '../../state/skins.ts'
import { iconOf } from '../item-icons.ts'
import RowButton from '../tree/RowButton.vue'
import type { SkinListRow } from './skin-rows.ts'

const props = defineProps<{ row: SkinListRow }>()
defineEmits<{ choose: [] }>()

const project = useProject()
const playback = usePlayback()
const selection = useSelection()
const skins = useSkins()
const element = useTemplateRef<HTMLElement>('element')

const skin = computed(() => (props.row.kind === 'folder' ? undefined : props.row.skin))
const isDefault = computed(() => skin.value === project.rig.skins[0])
const isWorn = computed(() => isDefault.value || playback.activeSkins.includes(skin.value?.id ?? ''))
const canAdd = computed(() => SKINNABLE.some((kind) => kind === selection.active?.kind))

function rename(typed: string): void {
  const { key } = props.row
  const name = folderOf(skin.value?.name ?? key.slice(0, -1)) + tidySkinName(typed)
  project.edit('Rename', (rig) => (skin.value ? renameSkin(rig, key, name) : renameSkinFolder(rig, key, name)))
  if (!skin.value) skins.chosen = `${name}/`
}

function flipExport(): void {
  project.edit('Change Export', (rig) => setSkinExported(rig, props.row.key, !skin.value?.exported))
}

watchPostEffect(() => skins.chosen === props.row.key && element.value?.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <div
    ref="element"
    class="row"
    :class="[row.kind, { off: row.kind === 'member' && !isWorn }]"
    role="treeitem"
    :aria-label="verbatim(row.kind === 'skin' ? row.skin.name : row.name)"
    :aria-level="row.depth + 1"
    :aria-expanded="row.isOpen"
    :aria-selected="skins.chosen === row.key"
    :data-skin-key="skin?.id ?? row.key"
    :style="{ paddingLeft: `${4 + row.depth * 14}px` }"
  >
    <span class="fold" @pointerdown.stop @dblclick.stop @click="skins.opened.set(row.key, !row.isOpen)">
      <ChevronRight v-if="row.isOpen !== undefined" :size="12" :class="{ open: row.isOpen }" />
    </span>
    <input
      v-if="row.kind === 'skin'"
      type="checkbox"
      :title="isDefault ? 'The default skin is always worn' : 'Wear it together with the others'"
      :aria-label="row.skin.name"
      :checked="isWorn"
      :disabled="isDefault"
      @mousedown.prevent
      @dblclick.stop
      @change="skins.toggle(row.key)"
    />
    <component :is="row.kind === 'member' ? iconOf(project.rig, row.item) : Folder" v-else class="icon" :size="14" />
    <TextField
      v-if="skins.renaming === row.key"
      :value="row.name"
      label="New name"
      focused
      @dblclick.stop
      @enter="rename"
      @leave="skins.renaming = null"
    />
    <button v-else class="name ellipsis spacer" tabindex="-1" @click="$event.detail === 0 && $emit('choose')">
      {{ row.name }}
    </button>
    <template v-if="row.kind === 'skin'">
      <template v-if="!isDefault">
        <RowButton
          v-if="canAdd"
          label="Add Selection"
          :icon="Plus"
          quiet
          @press="skins.put(selection.items, row.key)"
        />
        <RowButton
          :label="row.skin.exported ? 'Leave out of Exports' : 'Include in Exports'"
          :icon="row.skin.exported ? PackageCheck : PackageX"
          :quiet="row.skin.exported"
          @press="flipExport"
        />
      </template>
      <span class="detail">{{ row.size || 'empty' }}</span>
    </template>
    <RowButton
      v-else-if="row.kind === 'member' && !isDefault"
      label="Remove from Skin"
      :icon="X"
      quiet
      @press="skins.takeOut(row.skin.id, [row.item.id])"
    />
  </div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  height: var(--row);
  padding-right: 4px;
}
.row:hover {
  background: var(--hover);
}
.row[aria-selected='true'] {
  background: var(--accent-wash);
}
.folder {
  color: var(--text-dim);
  font-weight: 600;
}
.off > .name,
.off > .icon {
  opacity: 0.45;
}
.fold {
  display: grid;
  flex: none;
  place-items: center;
  width: 18px;
  height: 100%;
  color: var(--text-faint);
}
.open {
  rotate: 90deg;
}
.icon,
[type='checkbox'] {
  margin-right: 7px;
  color: var(--text-dim);
}
.name {
  height: 100%;
  text-align: left;
  cursor: default;
}
.detail {
  min-width: 26px;
  padding: 0 8px 0 4px;
  color: var(--text-faint);
  text-align: right;
}
.row:not(:hover) > .quiet {
  display: none;
}
</style>
