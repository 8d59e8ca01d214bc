<script setup lang="ts">
import { computed } from 'vue'
import type { Id } from '../../../../shared/rig/id.ts'
import CheckField from '../../controls/CheckField.vue'
import PropertyGroup from '../../panels/properties/PropertyGroup.vue'
import { useExporting } from '../../state/exporting.ts'
import { useProject } from '../../state/project.ts'

const project = useProject()
const exporting = useExporting()

const skins = computed(() => project.rig.skins.slice(1))
/** Whether the skins stay apart, in one file or in a file each, instead of being worn together. */
const areApart = computed(() => exporting.format.holdsSkins || exporting.settings.eachSkin === true)
const flagged = computed(() => skins.value.filter(({ exported }) => exported).map(({ id }) => id))
const chosen = computed(() => exporting.settings.skins ?? (areApart.value ? flagged.value : []))
const tickedCount = computed(() => skins.value.filter(({ id }) => chosen.value.includes(id)).length)
const summary = computed(() => {
  if (exporting.settings.eachSkin) return 'Each ticked skin gets its own files, with only its images.'
  if (!areApart.value) return 'The ticked skins are worn together as one look. The one ticked later wins.'
  if (!exporting.settings.skins) return 'All skins with the export flag, and any that you add later.'
  return 'The default skin and the ticked ones, with only their images.'
})

function tick(id: Id, isOn: boolean): void {
  exporting.change({ skins: isOn ? [...chosen.value, id] : chosen.value.filter((other) => other !== id) })
}
</script>

<template>
  <PropertyGroup v-if="skins.length > 0">
    <header>
      <h3>Skins</h3>
      <span class="note spacer">{{ tickedCount }} of {{ skins.length }} ticked</span>
      <button v-if="areApart" class="link" aria-label="All skins" @click="exporting.change({ skins: undefined })">
        All
      </button>
      <button class="link" aria-label="No skins" @click="exporting.change({ skins: [] })">None</button>
    </header>
    <div class="list" role="group" aria-label="Skins">
      <CheckField
        v-for="{ id, name } in skins"
        :key="id"
        :value="chosen.includes(id)"
        :label="name"
        @choose="tick(id, $event)"
      />
    </div>
    <p class="note">{{ summary }}</p>
    <CheckField
      :value="exporting.settings.eachSkin ?? false"
      label="A set of files for each skin"
      @choose="exporting.change({ eachSkin: $event || undefined })"
    />
  </PropertyGroup>
</template>

<style scoped>
header {
  display: flex;
  align-items: baseline;
  gap: 10px;
}
h3 {
  font-size: 11px;
  font-weight: 600;
}
.list {
  max-height: 112px;
  padding: 2px 6px;
  overflow: hidden auto;
  border-radius: var(--radius);
  background: var(--field);
  overflow-wrap: anywhere;
}
.note {
  font-size: 11px;
}
</style>
