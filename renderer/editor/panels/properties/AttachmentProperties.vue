<script setup lang="ts">
import { computed } from 'vue'
import { count } from '../../../../shared/base/words.ts'
import type { Attachment } from '../../../../shared/rig/attachment.ts'
import { findById, placementsOf } from '../../../../shared/rig/queries.ts'
import { spriteOf } from '../../../../shared/rig/shapes.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { useProject } from '../../state/project.ts'
import ItemLink from './ItemLink.vue'
import MeshProperties from './MeshProperties.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'
import SlotProperties from './SlotProperties.vue'

const TITLES: Record<Attachment['kind'], string> = {
  region: 'Image',
  mesh: 'Mesh',
  linkedMesh: 'Linked mesh',
  path: 'Path',
  clipping: 'Clipping',
  box: 'Bounding box',
  point: 'Point',
}

const props = defineProps<{ attachment: Attachment }>()

const project = useProject()
const slot = computed(() => placementsOf(project.rig).get(props.attachment.id)?.slot)
const sprite = computed(() => spriteOf(props.attachment))
const image = computed(() => findById(project.rig.images, sprite.value?.images[0] ?? null))
</script>

<template>
  <PropertyGroup v-if="project.rig.space === '2d'" :title="TITLES[attachment.kind]">
    <p v-if="sprite && image" class="note">
      {{ sprite.path }}, {{ image.width }} × {{ image.height
      }}{{ sprite.sequence ? `, ${count(sprite.images.length, 'frame')}` : '' }}
    </p>
    <template v-else-if="sprite">
      <p class="note warning">The image "{{ sprite.path }}" was not found.</p>
      <CommandButton id="file.locate" text="Locate images…" />
    </template>
    <p v-if="'positions' in attachment" class="note">{{ count(attachment.positions.length / 3, 'point') }}</p>
    <PropertyRow v-if="attachment.kind === 'linkedMesh'" label="Source"
      ><ItemLink :id="attachment.source" kind="attachment"
    /></PropertyRow>
    <PropertyRow v-if="attachment.kind === 'clipping' && attachment.endSlot" label="Clips up to">
      <ItemLink :id="attachment.endSlot" kind="slot" />
    </PropertyRow>
  </PropertyGroup>
  <SlotProperties v-if="slot && project.rig.space === '2d'" :target="slot" :title="`Slot ${slot.name}`" />
  <MeshProperties v-if="attachment.kind === 'mesh'" :mesh="attachment" />
</template>
