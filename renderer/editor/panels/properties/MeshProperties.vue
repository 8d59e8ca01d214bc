<script setup lang="ts">
import { computed } from 'vue'
import { count, countVertices } from '../../../../shared/base/words.ts'
import { setExported, setMorphWeight } from '../../../../shared/edit/parts.ts'
import type { MeshAttachment } from '../../../../shared/rig/attachment.ts'
import { findById, vertexCountOf } from '../../../../shared/rig/queries.ts'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import ExportRow from './ExportRow.vue'
import ItemLink from './ItemLink.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const props = defineProps<{ mesh: MeshAttachment }>()

const project = useProject()
const playback = usePlayback()

const materials = computed(() => [
  ...new Set(props.mesh.parts.flatMap(({ material }) => findById(project.rig.materials, material) ?? [])),
])
const morphWeights = computed(() => {
  const poser = playback.posed()
  return props.mesh.morphs.map((_, index) => poser.morphWeight(props.mesh.id, index))
})
</script>

<template>
  <PropertyGroup v-if="mesh.morphs.length > 0" title="Morphs">
    <PropertyRow
      v-for="(morph, index) in mesh.morphs"
      :key="morph.id"
      :label="morph.name"
      :hint="morph.name"
      :keys="[{ kind: 'morph', morph: morph.id }]"
    >
      <NumberField
        :label="morph.name"
        action="Change Morph"
        :value="morphWeights[index]"
        :step="0.01"
        :min="0"
        :max="1"
        :apply="(rig, weight) => setMorphWeight(rig, mesh.id, morph.id, weight, playback.momentToEdit())"
      />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup v-if="project.rig.space === '3d'" title="Surface">
    <p class="note">
      {{ countVertices(vertexCountOf(mesh)) }}, {{ count(mesh.surface.triangles.length / 3, 'triangle') }}
    </p>
    <PropertyRow v-for="({ id }, index) in materials" :key="id" :label="index === 0 ? 'Material' : ''">
      <ItemLink :id="id" kind="material" />
    </PropertyRow>
    <PropertyRow label="Parts">
      <CommandButton id="part.merge" text="Merge" />
      <CommandButton id="part.split" text="Split" />
    </PropertyRow>
    <ExportRow noun="mesh" :value="mesh.exported" :apply="(rig, on) => setExported(rig, mesh.id, on)" />
  </PropertyGroup>
</template>
