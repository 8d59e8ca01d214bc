<script setup lang="ts">
import { ChevronDown, ChevronRight, ChevronsDownUp, ChevronsUpDown } from '@lucide/vue'
import { computed, onMounted, useTemplateRef, watch } from 'vue'
import { useSelection } from '../../state/selection.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { ROW_HEIGHT, type KeyRow } from './key-rows.ts'

const sheet = useSheet()
const view = useSheetView()
const selection = useSelection()
const scroller = useTemplateRef<HTMLElement>('scroller')

const first = computed(() => Math.floor(view.scrollTop / ROW_HEIGHT))
const shown = computed(() => sheet.rows.slice(first.value, first.value + Math.ceil(view.height / ROW_HEIGHT)))
const isAnyOpen = computed(() => sheet.rows.length > sheet.groups.length)

function choose(row: KeyRow, { ctrlKey, metaKey, shiftKey }: MouseEvent): void {
  const adds = ctrlKey || metaKey || shiftKey
  const rows = new Set(adds ? sheet.graphedRows : [])
  if (!rows.delete(row.id)) rows.add(row.id)
  // While the list is filtered, a new selection would take the other rows away.
  if (row.item && !adds && !sheet.filters) selection.select([row.item])
  sheet.chosenRows = rows
}

function scrollTo(top: number): void {
  if (!scroller.value) return
  scroller.value.scrollTop = top
  view.scrollTop = scroller.value.scrollTop
}

function revealSelection(): void {
  const top = sheet.rows.findIndex(({ id }) => sheet.graphedRows.has(id)) * ROW_HEIGHT
  if (top >= 0 && (top < view.scrollTop || top + 2 * ROW_HEIGHT > view.scrollTop + view.height)) scrollTo(top)
}

// The selection's row also appears with its first key, or with another animation.
watch([() => selection.active?.id, () => sheet.rows.some(({ id }) => sheet.graphedRows.has(id))], revealSelection, {
  flush: 'post',
})
watch(
  () => view.scrollTop,
  (top) => top !== scroller.value?.scrollTop && scrollTo(top),
)
onMounted(() => {
  scrollTo(0)
  revealSelection()
})
</script>

<template>
  <div class="labels" :style="{ '--row': `${ROW_HEIGHT}px` }">
    <div class="label all">
      <button :aria-label="isAnyOpen ? 'Fold all' : 'Unfold all'" @mousedown.prevent @click="sheet.toggleAllFolds()">
        <component :is="isAnyOpen ? ChevronsDownUp : ChevronsUpDown" :size="12" />
      </button>
      {{ sheet.filters ? 'Keys of selection' : 'All keys' }}
    </div>
    <div ref="scroller" class="scroller" @scroll="view.scrollTop = scroller?.scrollTop ?? 0">
      <ul
        aria-label="Rows"
        :style="{ height: `${sheet.rows.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }"
      >
        <li
          v-for="row in shown"
          :key="row.id"
          class="label"
          :class="{ inner: !row.fold, chosen: sheet.graphedRows.has(row.id) }"
          :title="row.name"
          @click="choose(row, $event)"
          @dblclick="row.fold && sheet.toggleFold(row)"
        >
          <button
            v-if="row.fold === 'folded' || row.fold === 'open'"
            :aria-label="`${row.fold === 'open' ? 'Fold' : 'Unfold'} ${row.name}`"
            @mousedown.prevent
            @click.stop="sheet.toggleFold(row)"
            @dblclick.stop
          >
            <component :is="row.fold === 'open' ? ChevronDown : ChevronRight" :size="12" />
          </button>
          <i v-if="row.fold" :style="{ background: row.color }" />
          <span class="ellipsis">{{ row.name }}</span>
        </li>
      </ul>
    </div>
  </div>
</template>

<style scoped>
.labels {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-right: 1px solid var(--line);
}
.scroller {
  flex: 1;
  overflow: hidden auto;
  overflow-anchor: none;
}
.label {
  position: relative;
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  height: var(--row);
  padding: 0 4px 0 22px;
}
.all {
  background: #ffffff0c;
  color: var(--text-dim);
}
li:hover {
  background: var(--hover);
}
li.chosen {
  background: var(--animate-wash);
}
.inner {
  padding-left: 35px;
  color: var(--text-dim);
}
button {
  position: absolute;
  inset: 0 auto 0 0;
  display: grid;
  place-items: center;
  width: 22px;
  color: var(--text-dim);
}
i {
  flex: none;
  width: 7px;
  height: 7px;
  border-radius: 50%;
}
</style>
