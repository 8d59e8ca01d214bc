<script setup lang="ts">
import { computed } from 'vue'
import { listNames } from '../../../../shared/base/words.ts'
import type { Attachment } from '../../../../shared/rig/attachment.ts'
import { byId, isBoundMesh, placementsOf } from '../../../../shared/rig/queries.ts'
import { sourceMeshOf } from '../../../../shared/rig/shapes.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { useProject } from '../../state/project.ts'
import BindingProperties from './BindingProperties.vue'
import FlatMeshProperties from './FlatMeshProperties.vue'
import ItemLink from './ItemLink.vue'
import MeshProperties from './MeshProperties.vue'
import PlacementProperties from './PlacementProperties.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'
import ShapeProperties from './ShapeProperties.vue'
import SlotBoneRow from './SlotBoneRow.vue'
import SlotProperties from './SlotProperties.vue'
import SpriteProperties from './SpriteProperties.vue'

const props = defineProps<{ attachment: Attachment }>()

const project = useProject()

const slot = computed(() => placementsOf(project.rig).get(props.attachment.id)?.slot)
const binding = computed(() => {
  const owner = sourceMeshOf(project.rig, props.attachment) ?? props.attachment
  return 'binding' in owner ? owner.binding : null
})
const boundNames = computed(() => binding.value?.bones.map(({ bone }) => byId(project.rig.bones, bone).name) ?? [])
const isFlat = computed(() => project.rig.space === '2d')
</script>

<template>
  <BindingProperties v-if="isBoundMesh(attachment)" :mesh="attachment" />
  <PropertyGroup v-else title="Placement">
    <p v-if="binding" class="note">Bound to {{ listNames(boundNames, 4) }}.</p>
    <SlotBoneRow v-else-if="slot" :target="slot" />
    <PropertyRow v-if="attachment.kind === 'mesh'" label="Or bends" hint="Lets several bones share its vertices">
      <CommandButton id="weights.bind" text="Bind" />
    </PropertyRow>
    <PropertyRow v-else-if="attachment.kind === 'region'" label="Or bends" hint="Lets several bones share its vertices">
      <CommandButton id="part.bindImage" text="Trace and bind" />
    </PropertyRow>
    <PropertyRow v-else-if="attachment.kind === 'linkedMesh'" label="Source">
      <ItemLink :id="attachment.source" kind="attachment" />
    </PropertyRow>
    <PlacementProperties :attachment="attachment" />
  </PropertyGroup>
  <ShapeProperties v-if="'color' in attachment" :shape="attachment" />
  <FlatMeshProperties v-else-if="isFlat" :attachment="attachment" />
  <MeshProperties v-if="attachment.kind === 'mesh'" :mesh="attachment" />
  <SlotProperties
    v-if="slot && (isFlat || slot.placeholders.length > 1)"
    :target="slot"
    :title="`Slot ${slot.name}`"
    :omits-bone="!binding"
    :omits-look="'color' in attachment"
  />
  <SpriteProperties
    v-if="'sprite' in attachment && attachment.sprite"
    :attachment="attachment"
    :sprite="attachment.sprite"
  />
</template>
