<script setup lang="ts">
import { Plus, Shirt } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId, placementsOf } from '../../../../shared/rig/queries.ts'
import ModalDialog from '../../controls/ModalDialog.vue'
import SelectField from '../../controls/SelectField.vue'
import { foldForSearch } from '../../i18n/typing.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { useSkins } from '../../state/skins.ts'

const project = useProject()
const selection = useSelection()
const skins = useSkins()
const typed = ref('')
/** "move", "copy", or the attachment to stand in for. */
const way = ref('move')

const name = computed(() => typed.value.trim())
const matches = computed(() =>
  project.rig.skins.slice(1).filter((skin) => foldForSearch(skin.name).includes(foldForSearch(name.value))),
)
const exact = computed(() => project.rig.skins.find((skin) => skin.name === name.value))
const isArt = computed(() => selection.attachments.length + selection.slots.length > 0)
const ways = computed(() => {
  const placements = placementsOf(project.rig)
  const own = selection.attachments.length === 1 ? placements.get(selection.attachments[0]) : undefined
  const places = new Map(own ? [...placements].map(([id, place]) => [place.placeholder, { id, ...place }]) : [])
  const others = [...places.values()].filter(({ placeholder }) => placeholder !== own?.placeholder)
  return [
    { value: 'move', label: 'Move it to the skin' },
    { value: 'copy', label: 'Give the skin a copy to change' },
    ...others.map(({ id, slot, placeholder }) => {
      const shown = byId(slot.placeholders, placeholder).name
      const label = shown === slot.name ? `Show it in place of ${shown}` : `Show it in place of ${shown} (${slot.name})`
      return { value: id, label }
    }),
  ]
})

/** Without an id, it makes a skin of the typed name. */
function add(id?: Id): void {
  const replaces = way.value === 'move' || way.value === 'copy' ? undefined : way.value
  const added = skins.put(selection.items, id ?? { name: name.value || 'skin' }, {
    copies: way.value === 'copy',
    replaces,
  })
  skins.isPickerOpen = false
  if (id === undefined && name.value === '') skins.startRenaming(added)
}
</script>

<template>
  <ModalDialog title="Add to Skin" :width="360" @close="skins.isPickerOpen = false">
    <div class="fields">
      <input
        v-model="typed"
        class="field"
        aria-label="Skin name"
        placeholder="Find a skin, or name a new one"
        spellcheck="false"
        @keydown.enter.prevent="name !== '' && add(exact?.id)"
      />
      <SelectField v-if="isArt" :value="way" label="How to add it" :options="ways" @choose="way = $event" />
    </div>
    <div class="choices">
      <button v-if="!exact" @click="add()">
        <Plus :size="14" /><span class="ellipsis">{{ name ? `New skin "${name}"` : 'New skin' }}</span>
      </button>
      <button v-for="skin in matches" :key="skin.id" @click="add(skin.id)">
        <Shirt :size="14" /><span class="ellipsis">{{ skin.name }}</span>
      </button>
    </div>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  gap: 6px;
  padding: 0 18px 8px;
}
.choices {
  max-height: 320px;
  padding: 0 10px 10px;
  overflow-y: auto;
}
button {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  height: 26px;
  padding: 0 8px;
  border-radius: var(--radius);
}
button:hover {
  background: var(--accent-wash);
}
svg {
  color: var(--text-dim);
}
</style>
