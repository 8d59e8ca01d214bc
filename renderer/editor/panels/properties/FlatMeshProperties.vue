<script setup lang="ts">
import { computed } from 'vue'
import { keyOwnerOf } from '../../../../shared/edit/mesh/deform-keys.ts'
import { createLinkedMesh, linksOf, setFollowsKeys } from '../../../../shared/edit/mesh/linked-meshes.ts'
import { showPlaceholder } from '../../../../shared/edit/slots.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import type { Art } from '../../state/mesh-editing.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import ItemLink from './ItemLink.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const props = defineProps<{ attachment: Art }>()

const project = useProject()
const playback = usePlayback()

const links = computed(() => linksOf(project.rig, props.attachment.id))
const imageOptions = computed(() => {
  const others = project.rig.images.filter(({ id }) => !props.attachment.sprite?.images.includes(id))
  const prompt = others.length > 0 ? 'Choose an image…' : 'Import another image first'
  return [{ value: '', label: prompt }, ...others.map(({ id, name }) => ({ value: id, label: verbatim(name) }))]
})

const newestOf = ({ attachments }: Rig): Id => attachments[attachments.length - 1].id

/** In Setup the slot shows the new mesh. In Animate that would make a key. */
function link(image: Id): void {
  if (image === '') return
  project.edit('Create Linked Mesh', (rig) => {
    const linked = createLinkedMesh(rig, props.attachment.id, image)
    const placed = placementsOf(linked).get(newestOf(linked))
    return placed && playback.mode === 'setup' ? showPlaceholder(linked, placed.slot.id, placed.placeholder) : linked
  })
  useSelection().select([{ kind: 'attachment', id: newestOf(project.rig) }])
}
</script>

<template>
  <PropertyGroup title="Vertices">
    <div class="buttons">
      <CommandButton id="mesh.trace" text="Trace…" />
      <CommandButton v-if="attachment.kind === 'region'" id="mesh.fromImage" text="Convert to mesh" />
      <template v-else>
        <CommandButton id="tool.mesh" text="Edit" />
        <CommandButton id="mesh.toImage" text="To image" />
      </template>
    </div>
    <template v-if="attachment.kind !== 'region'">
      <PropertyRow label="Deform" :keys="[{ kind: 'deform', attachment: keyOwnerOf(project.rig, attachment.id) }]">
        <CommandButton id="mesh.resetDeform" text="Reset deform" />
      </PropertyRow>
      <PropertyRow v-if="attachment.kind === 'linkedMesh'" label="Link">
        <CheckField
          label="Follows keys"
          :value="attachment.followsKeys"
          @choose="(follows) => project.edit('Change Link', (rig) => setFollowsKeys(rig, attachment.id, follows))"
        />
        <span class="spacer" />
        <CommandButton id="mesh.unlink" />
      </PropertyRow>
      <template v-else>
        <PropertyRow label="New link" hint="A linked mesh shows another image with these vertices, weights and keys.">
          <SelectField label="New linked mesh" value="" :options="imageOptions" @choose="link" />
        </PropertyRow>
        <PropertyRow v-for="({ id }, index) in links" :key="id" :label="index === 0 ? 'Linked' : ''">
          <ItemLink :id="id" kind="attachment" />
        </PropertyRow>
      </template>
    </template>
  </PropertyGroup>
</template>

<style scoped>
.buttons {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}
</style>
