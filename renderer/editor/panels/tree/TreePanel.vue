<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, nextTick, reactive, ref, useTemplateRef, watch } from 'vue'
import ContextMenu from '../../controls/ContextMenu.vue'
import { usePlayback } from '../../state/playback.ts'
import { useSelection, type Item } from '../../state/selection.ts'
import { treeNodesOf } from './tree-nodes.ts'
import { ROW_PIXELS, visibleRows, type TreeRow } from './tree-rows.ts'
import TreeRowView from './TreeRowView.vue'
import { useTreeDrag } from './use-tree-drag.ts'

const search = defineModel<string>('search', { required: true })

const playback = usePlayback()
const selection = useSelection()
const panel = useTemplateRef<HTMLElement>('panel')
const scroller = useTemplateRef<HTMLElement>('scroller')
const lastClicked = ref<string | null>(null)
const opened = reactive(new Map<string, boolean>())
const menuAt = ref<{ x: number; y: number } | null>(null)

const nodes = computed(() => treeNodesOf(playback.posed(), playback.activeSkins))
const rows = computed(() => visibleRows(nodes.value, opened, search.value))
const activeAt = computed(() => rows.value.findIndex(({ id }) => id === selection.active?.id))
const { target, press } = useTreeDrag(rows)
const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_PIXELS,
    overscan: 12,
  })),
)

function itemsOf(some: readonly TreeRow[]): Item[] {
  return some.flatMap(({ kind, id }) => (kind === 'heading' ? [] : [{ kind, id }]))
}

function fold({ id, isOpen }: TreeRow): void {
  opened.set(id, !isOpen)
}

function click(index: number, { ctrlKey, metaKey, shiftKey }: MouseEvent): void {
  const item = itemsOf([rows.value[index]]).at(0)
  lastClicked.value = item?.id ?? null
  if (!item) fold(rows.value[index])
  else if (ctrlKey || metaKey) selection.toggle(item)
  else if (shiftKey && activeAt.value >= 0) {
    const between = itemsOf(rows.value.slice(Math.min(index, activeAt.value), Math.max(index, activeAt.value) + 1))
    selection.select([...between.filter(({ kind, id }) => kind === item.kind && id !== item.id), item])
  } else selection.select([item])
}

function openMenu(row: TreeRow, { clientX, clientY }: MouseEvent): void {
  if (!selection.ids.has(row.id)) selection.select(itemsOf([row]))
  const { left = 0, top = 0 } = panel.value?.getBoundingClientRect() ?? {}
  menuAt.value = { x: clientX - left, y: clientY - top }
}

function walk(by: 1 | -1): void {
  const onward = by > 0 ? rows.value.slice(activeAt.value + 1) : rows.value.slice(0, activeAt.value).reverse()
  const next = itemsOf(onward).at(0)
  if (next) selection.select([next])
}

async function reveal(): Promise<void> {
  const parents = new Map(nodes.value.map(({ id, parent }) => [id, parent]))
  for (let id = parents.get(selection.active?.id ?? ''); id; id = parents.get(id)) opened.set(id, true)
  if (selection.renaming !== null && activeAt.value < 0) search.value = ''
  await nextTick()
  if (activeAt.value >= 0) virtualizer.value.scrollToIndex(activeAt.value)
}

watch([() => selection.active?.id, () => selection.renaming], reveal)

defineExpose({
  selectNext() {
    walk(1)
    scroller.value?.focus()
  },
})
</script>

<template>
  <section ref="panel" aria-label="Tree">
    <p v-if="rows.length === 0" class="empty">
      {{
        search
          ? 'No name matches. Clear the search to see everything.'
          : 'Nothing here yet. Drop images or a mesh on the window, then draw bones.'
      }}
    </p>
    <div
      ref="scroller"
      class="scroller"
      role="tree"
      aria-multiselectable="true"
      tabindex="0"
      @pointerdown="press($event, (index) => click(index, $event))"
      @dblclick="selection.renaming = selection.active?.id === lastClicked ? lastClicked : null"
      @keydown.down.self.prevent="walk(1)"
      @keydown.up.self.prevent="walk(-1)"
    >
      <div class="rows" :style="{ height: `${virtualizer.getTotalSize()}px` }">
        <template v-for="{ index, start } in virtualizer.getVirtualItems()" :key="rows[index]?.id">
          <TreeRowView
            v-if="rows[index]"
            :row="rows[index]"
            :style="{ top: `${start}px` }"
            :class="target?.index === index && `drop-${target.drop.place}`"
            @fold="fold(rows[index])"
            @contextmenu.prevent="openMenu(rows[index], $event)"
          />
        </template>
      </div>
    </div>
    <p v-if="target" class="popup drop-hint">{{ target.drop.hint }}</p>
    <ContextMenu v-model="menuAt" />
  </section>
</template>

<style scoped>
section {
  position: relative;
  display: flex;
  flex-direction: column;
  flex: 1;
  min-height: 0;
}
.scroller {
  flex: 1;
  overflow-y: auto;
}
.rows {
  position: relative;
}
.drop-on {
  box-shadow: inset 0 0 0 1px var(--accent);
}
.drop-above {
  box-shadow: inset 0 2px var(--accent);
}
.drop-below {
  box-shadow: inset 0 -2px var(--accent);
}
.drop-hint {
  position: absolute;
  inset: calc(100% + 2px) 8px auto;
  padding: 4px 8px;
  pointer-events: none;
}
.rows > * {
  position: absolute;
  inset-inline: 0;
}
</style>
