<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { commandItems } from '../commands/menu-items.ts'
import { runCommand } from '../commands/registry.ts'
import CommandButton from '../controls/CommandButton.vue'
import ContextMenu from '../controls/ContextMenu.vue'
import { followRowDrag } from '../controls/row-drag.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSkins } from '../state/skins.ts'
import { rowDropAt, skinSpotAt } from './skins/skin-drops.ts'
import { skinRowsOf, type SkinListRow } from './skins/skin-rows.ts'
import SkinListRowView from './skins/SkinListRowView.vue'
import WornSkins from './skins/WornSkins.vue'

const BUTTONS = ['skin.add', 'skin.duplicate', 'skin.group', 'skin.delete']
const MENU = ['skin.add', 'skin.duplicate', 'skin.group', 'skin.rename', 'skin.export', '-', 'skin.delete']
const KEYS = { 'skin.rename': 'F2', 'skin.duplicate': 'Mod+D', 'skin.delete': 'Delete' }

const props = defineProps<{ search: string }>()

const project = useProject()
const playback = usePlayback()
const skins = useSkins()
const panel = useTemplateRef<HTMLElement>('panel')
const list = useTemplateRef<HTMLElement>('list')
const menuAt = ref<{ x: number; y: number } | null>(null)

const rows = computed(() => skinRowsOf(project.rig, skins.opened, skins.renaming ? '' : props.search))
const chosenRow = computed(() => rows.value.find(({ key }) => key === skins.chosen))
const drop = computed(() => skins.dragging?.drop)

function choose(row: SkinListRow): void {
  skins.chosen = row.key
  if (row.kind === 'member') useSelection().select([row.item])
  else if (row.kind === 'skin') playback.activeSkins = row.skin === project.rig.skins[0] ? [] : [row.key]
}

function press(event: PointerEvent, row: SkinListRow): void {
  if ((event.target as Element).closest('input, .icon-button')) return
  followRowDrag(event, {
    aim(pointer) {
      const spot = skinSpotAt(pointer)
      skins.dragging = { drop: spot && rowDropAt(spot, row, pointer.altKey) }
      return skins.dragging.drop?.run
    },
    click() {
      choose(row)
      list.value?.focus()
    },
    end: () => (skins.dragging = null),
  })
}

function openMenu(row: SkinListRow, { clientX, clientY }: MouseEvent): void {
  if (row.kind === 'member') choose(row)
  else skins.chosen = row.key
  const { left = 0, top = 0 } = panel.value?.getBoundingClientRect() ?? {}
  menuAt.value = { x: clientX - left, y: clientY - top }
}

/** While the list has the focus, these keys are about its row, and not about what the tree has selected. */
function onKey(event: KeyboardEvent): void {
  const row = chosenRow.value
  const at = row ? rows.value.indexOf(row) : -1
  const key =
    event.ctrlKey || event.metaKey ? `Mod+${event.key.toUpperCase()}` : event.key.replace('Backspace', 'Delete')
  const command = Object.entries(KEYS).find(([, shortcut]) => shortcut === key)?.[0]
  if (key === 'ArrowDown') choose(rows.value[Math.min(at + 1, rows.value.length - 1)])
  else if (key === 'ArrowUp') choose(rows.value[Math.max(at - 1, 0)])
  else if (row?.kind === 'member' && key === 'Delete') skins.takeOut(row.skin.id, [row.item.id])
  else if (command && row?.kind !== 'member') runCommand(command)
  else return
  event.preventDefault()
  event.stopPropagation()
}
</script>

<template>
  <section ref="panel" aria-label="Skins">
    <div class="buttons">
      <CommandButton v-for="id in BUTTONS" :id="id" :key="id" />
      <span class="spacer" />
      <CommandButton id="skin.addSelection" text="Add to skin" />
    </div>
    <p v-if="rows.length === 0" class="empty">No skin has that name. Clear the search to see them all.</p>
    <div
      v-else
      ref="list"
      class="list"
      role="tree"
      aria-label="Skins"
      tabindex="0"
      data-skin-list
      @keydown.self="onKey"
    >
      <SkinListRowView
        v-for="row in rows"
        :key="row.key"
        :row="row"
        :class="drop?.key === row.key && `drop-${drop.place}`"
        @choose="choose(row)"
        @pointerdown="press($event, row)"
        @dblclick="row.kind !== 'member' && runCommand('skin.rename')"
        @contextmenu.prevent="openMenu(row, $event)"
      />
      <p v-if="skins.dragging?.isFromTree" class="empty spare" :class="{ 'drop-on': drop?.key === '' }">
        Drop here for a new skin
      </p>
      <p v-else-if="project.rig.skins.length === 1" class="empty">
        A skin holds art, bones and constraints that apply only while it is worn. Press + to make one, then drag things
        from the tree over the Skins tab and onto it.
      </p>
    </div>
    <WornSkins v-if="playback.activeSkins.length > 1" />
    <ContextMenu v-model="menuAt" :items="chosenRow?.kind === 'member' ? undefined : commandItems(MENU, KEYS)" />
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
.buttons {
  display: flex;
  gap: 2px;
  padding: 0 8px 4px 6px;
}
.list {
  flex: 1;
  padding-bottom: 12px;
  overflow-y: auto;
}
.spare {
  margin: 4px 8px 0;
  padding: 6px;
  border: 1px dashed var(--line-strong);
  border-radius: var(--radius);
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
</style>
