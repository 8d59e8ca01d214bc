<script setup lang="ts">
import { PackageX } from '@lucide/vue'
import { computed, ref } from 'vue'
import { rename } from '../../../../shared/edit/rename.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { commandItems } from '../../commands/menu-items.ts'
import CommandButton from '../../controls/CommandButton.vue'
import ContextMenu from '../../controls/ContextMenu.vue'
import TextField from '../../controls/TextField.vue'
import { foldForSearch } from '../../i18n/typing.ts'
import { useMix } from '../../state/mix.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSheet } from '../../state/sheet.ts'

/** Characters. Long names mostly differ at their end, so they are shortened in the middle. */
const KEPT_END = 9
const MENU = [
  'animation.rename',
  'animation.duplicate',
  'animation.export',
  'animation.delete',
  '-',
  'animation.add',
  'file.importMotion',
  'event.add',
]

const project = useProject()
const playback = usePlayback()
const sheet = useSheet()
const menuAt = ref<{ x: number; y: number } | null>(null)

const search = ref('')
const isLong = computed(() => project.rig.animations.length > 12)
const listed = computed(() =>
  project.rig.animations.filter(
    ({ name }) => !isLong.value || foldForSearch(name).includes(foldForSearch(search.value)),
  ),
)

function choose(id: Id): void {
  if (useMix().isOpen) useMix().put(0, id, false)
  if (id !== playback.animation?.id) playback.choose(id)
}

function openMenu({ clientX, clientY, currentTarget }: MouseEvent): void {
  const { left, top } = (currentTarget as HTMLElement).getBoundingClientRect()
  menuAt.value = { x: clientX - left, y: clientY - top }
}
</script>

<template>
  <div class="animations" @contextmenu.prevent="openMenu">
    <h2 class="panel-title">
      <span class="ellipsis spacer">Animations</span>
      <span>
        <CommandButton
          v-for="id in ['animation.add', 'animation.duplicate', 'animation.delete']"
          :id="id"
          :key="id"
          tooltip-side="top"
        />
      </span>
    </h2>
    <input
      v-if="isLong"
      v-model="search"
      class="field"
      aria-label="Search the animations"
      placeholder="Search"
      spellcheck="false"
    />
    <ul role="listbox" aria-label="Animations">
      <li
        v-for="{ id, name, duration, exported } in listed"
        :key="id"
        role="option"
        :aria-label="name"
        :aria-selected="id === (useMix().isOpen ? useMix().tracks[0].animation : playback.animation?.id)"
        :title="`${name}\nDouble-click to rename, or right-click for more`"
        @click="choose(id)"
        @dblclick="sheet.renaming = id"
        @contextmenu="choose(id)"
      >
        <TextField
          v-if="sheet.renaming === id"
          :value="name"
          label="New name"
          focused
          @enter="(typed) => project.edit('Rename', (rig) => rename(rig, id, typed))"
          @leave="sheet.renaming = null"
        />
        <template v-else>
          <span class="spacer name"
            ><span class="ellipsis" translate="no">{{ name.slice(0, -KEPT_END) }}</span
            ><span translate="no">{{ name.slice(-KEPT_END) }}</span></span
          >
          <PackageX v-if="!exported" class="seconds" :size="13" aria-label="Left out of exports" />
          <span class="seconds">{{ duration.toFixed(2) }} s</span>
        </template>
      </li>
    </ul>
    <ContextMenu v-model="menuAt" :items="menuAt ? commandItems(MENU) : []" />
  </div>
</template>

<style scoped>
.animations {
  position: relative;
  display: flex;
  flex: none;
  flex-direction: column;
  width: clamp(168px, 13vw, 220px);
  border-right: 1px solid var(--line);
}
.animations:lang(ja) {
  min-width: 188px;
}
h2 span {
  display: flex;
}
.animations > .field {
  flex: none;
  width: auto;
  margin: 0 8px 4px;
}
ul {
  overflow-y: auto;
}
li {
  display: flex;
  align-items: center;
  gap: 8px;
  height: var(--row);
  padding: 0 12px;
}
li:hover {
  background: var(--hover);
}
li[aria-selected='true'] {
  background: var(--animate-wash);
}
.name {
  display: flex;
  min-width: 0;
}
.name > span {
  white-space: pre;
}
.seconds {
  flex: none;
  color: var(--text-faint);
  font-variant-numeric: tabular-nums;
}
</style>
