<script setup lang="ts">
import { ChevronRight, Circle, CircleDot, Eye, EyeOff, Lock, LockOpen, Shirt, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { setShown } from '../../../../shared/edit/parts.ts'
import { rename } from '../../../../shared/edit/rename.ts'
import { setAnchor } from '../../../../shared/edit/zones.ts'
import { runCommand } from '../../commands/registry.ts'
import TextField from '../../controls/TextField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { useVisibility } from '../../state/visibility.ts'
import { legible, toHex } from '../../viewport/colors.ts'
import { iconOf } from '../item-icons.ts'
import RowButton from './RowButton.vue'
import type { TreeRow } from './tree-rows.ts'

/** Deeper rows are indented no further, so that their names stay in view. */
const MOST_LEVELS = 14
const IN_VIEWPORT = ['bone', 'slot', 'attachment', 'anchor', 'constraint']

const props = defineProps<{ row: TreeRow }>()
defineEmits<{ fold: [] }>()

const project = useProject()
const selection = useSelection()

const visibility = useVisibility()
const isHidden = computed(() => visibility.hidden.has(props.row.id))
const isLocked = computed(() => visibility.locked.has(props.row.id))
const switchTitle = computed(() => {
  const { kind, isOn } = props.row
  return kind === 'anchor' ? `Switch ${isOn ? 'Off' : 'On'} Anchor` : `${isOn ? 'Take out of' : 'Show in'} Slot`
})

function flip(): void {
  const { id, kind, isOn } = props.row
  project.edit(switchTitle.value, (rig) =>
    kind === 'anchor' ? setAnchor(rig, id, { enabled: !isOn }) : setShown(rig, id, !isOn, usePlayback().momentToEdit()),
  )
}
</script>

<template>
  <div
    class="row"
    :class="[row.kind, { off: row.isOn === false || row.isIdle || isHidden }]"
    role="treeitem"
    :aria-label="row.name"
    :aria-level="row.depth + 1"
    :aria-expanded="row.isOpen"
    :aria-selected="selection.ids.has(row.id)"
    :style="{ paddingLeft: `${4 + Math.min(row.depth, MOST_LEVELS) * 11}px` }"
  >
    <span class="fold" @click="row.isOpen !== undefined && ($event.stopPropagation(), $emit('fold'))" @dblclick.stop>
      <ChevronRight v-if="row.isOpen !== undefined" :size="12" :class="{ open: row.isOpen }" />
    </span>
    <component
      :is="iconOf(project.rig, { kind: row.kind, id: row.id })"
      v-if="row.kind !== 'heading'"
      class="icon"
      :size="14"
      :color="row.color && row.kind !== 'material' ? legible(row.color) : undefined"
      :fill="row.color && row.kind === 'material' ? toHex(row.color) : 'none'"
    />
    <TextField
      v-if="selection.renaming === row.id"
      :value="row.name"
      label="New name"
      focused
      @click.stop
      @dblclick.stop
      @enter="(name) => project.edit('Rename', (rig) => rename(rig, row.id, name))"
      @leave="selection.renaming = null"
    />
    <span v-else class="ellipsis spacer">{{ row.name }}</span>
    <span v-if="row.skin" class="detail skin"
      ><Shirt :size="11" /><span class="ellipsis">{{ row.skin }}</span></span
    >
    <span v-if="row.detail" class="detail">{{ row.detail }}</span>
    <RowButton
      v-if="row.warning"
      class="alert"
      label="Fix Order"
      :title="`${row.warning} Click to put the constraints in the right order.`"
      :icon="TriangleAlert"
      @press="runCommand('constraint.fixOrder')"
    />
    <template v-if="IN_VIEWPORT.includes(row.kind)">
      <RowButton
        :label="isLocked ? 'Unlock' : 'Lock'"
        :icon="isLocked ? Lock : LockOpen"
        :quiet="!isLocked"
        :class="{ locked: isLocked }"
        @press="visibility.toggleLocked([row.id])"
      />
      <RowButton
        :label="isHidden ? 'Show' : 'Hide'"
        :icon="isHidden ? EyeOff : Eye"
        :quiet="!isHidden"
        @press="visibility.toggleHidden([row.id])"
      />
    </template>
    <RowButton v-if="row.isOn !== undefined" :label="switchTitle" :icon="row.isOn ? CircleDot : Circle" @press="flip" />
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
.heading {
  color: var(--text-dim);
  font-weight: 600;
}
.off > :not(button) {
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
.icon {
  margin-right: 6px;
  color: var(--text-dim);
}
.detail {
  padding-right: 8px;
  color: var(--text-faint);
  font-weight: 400;
}
.skin {
  display: flex;
  align-items: center;
  gap: 3px;
  max-width: 40%;
  padding-left: 6px;
}
.off > .skin {
  opacity: 0.8;
}
.row > .locked,
.row > .alert {
  color: var(--warning);
}
.row:not(:hover) > .quiet {
  display: none;
}
</style>
