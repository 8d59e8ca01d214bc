<script setup lang="ts">
import { computed } from 'vue'
import { rename } from '../../../../shared/edit/rename.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import TextField from '../../controls/TextField.vue'
import { useProject } from '../../state/project.ts'
import { nameOfItem, useSelection } from '../../state/selection.ts'
import { useTargetPicking } from '../../state/target-picking.ts'
import { iconOf } from '../item-icons.ts'
import SkinRow from '../skins/SkinRow.vue'
import AnchorProperties from './AnchorProperties.vue'
import AttachmentProperties from './AttachmentProperties.vue'
import BoneProperties from './BoneProperties.vue'
import ConstraintProperties from './ConstraintProperties.vue'
import EventProperties from './EventProperties.vue'
import MaterialProperties from './MaterialProperties.vue'
import SlotProperties from './SlotProperties.vue'
import TargetPicker from './TargetPicker.vue'

const project = useProject()
const selection = useSelection()
const picking = useTargetPicking()
const item = computed(() => selection.active)
</script>

<template>
  <section aria-label="Properties">
    <TargetPicker v-if="picking.request" :key="picking.request.title" :request="picking.request" />
    <template v-else-if="item">
      <h2 class="panel-title">
        <component :is="iconOf(project.rig, item)" :size="15" />
        <TextField
          :key="item.id"
          :value="nameOfItem(project.rig, item) ?? ''"
          label="Name"
          @enter="(name) => project.edit('Rename', (rig) => (item ? rename(rig, item.id, name) : rig))"
        />
        <span v-if="selection.items.length > 1" class="others">+{{ selection.items.length - 1 }} selected</span>
      </h2>
      <div :key="item.id" class="scroller">
        <BoneProperties v-if="item.kind === 'bone'" :bone="byId(project.rig.bones, item.id)" />
        <SlotProperties v-else-if="item.kind === 'slot'" title="Slot" :target="byId(project.rig.slots, item.id)" />
        <AttachmentProperties
          v-else-if="item.kind === 'attachment'"
          :attachment="byId(project.rig.attachments, item.id)"
        />
        <ConstraintProperties
          v-else-if="item.kind === 'constraint'"
          :constraint="byId(project.rig.constraints, item.id)"
        />
        <EventProperties v-else-if="item.kind === 'event'" :event="byId(project.rig.events, item.id)" />
        <AnchorProperties v-else-if="item.kind === 'anchor'" :id="item.id" />
        <MaterialProperties v-else :material="byId(project.rig.materials, item.id)" />
        <SkinRow />
      </div>
    </template>
    <p v-else class="empty">Click anything in the viewport or the tree, to see its settings.</p>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
h2 {
  height: 30px;
  align-self: stretch;
}
.scroller {
  overflow-y: auto;
  scroll-padding-bottom: 64px;
}
h2 .field:not(:focus) {
  background: none;
}
.others {
  padding-right: 4px;
  color: var(--text-dim);
  font-weight: 400;
  white-space: nowrap;
}
</style>
