<script setup lang="ts">
import { computed } from 'vue'
import { count, countVertices } from '../../../../shared/base/words.ts'
import { describeBinding } from '../../../../shared/bind/describe-binding.ts'
import { setExported, setMorphWeight } from '../../../../shared/edit/parts.ts'
import type { MeshAttachment } from '../../../../shared/rig/attachment.ts'
import { findById, isBoundMesh, vertexCountOf } from '../../../../shared/rig/queries.ts'
import CheckField from '../../controls/CheckField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import ItemLink from './ItemLink.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'
import RecipeProperties from './RecipeProperties.vue'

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
  <PropertyGroup title="Binding">
    <p class="note">{{ describeBinding(project.rig, mesh) }}.</p>
    <RecipeProperties v-if="isBoundMesh(mesh)" :mesh="mesh" />
    <PropertyRow>
      <CommandButton id="weights.bind" :text="mesh.binding ? 'Bind again in this pose' : 'Bind by zones'" />
    </PropertyRow>
  </PropertyGroup>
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
  <PropertyGroup title="Surface">
    <p class="note">
      {{ countVertices(vertexCountOf(mesh)) }}, {{ count(mesh.surface.triangles.length / 3, 'triangle') }}
    </p>
    <PropertyRow v-for="({ id }, index) in materials" :key="id" :label="index === 0 ? 'Material' : ''">
      <ItemLink :id="id" kind="material" />
    </PropertyRow>
    <PropertyRow label="Export">
      <CheckField
        label="Include in exports"
        :value="mesh.exported"
        @choose="(exported) => project.edit('Change Export', (rig) => setExported(rig, mesh.id, exported))"
      />
    </PropertyRow>
  </PropertyGroup>
</template>
