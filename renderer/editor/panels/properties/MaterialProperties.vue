<script setup lang="ts">
import { computed } from 'vue'
import { setMaterial } from '../../../../shared/edit/parts.ts'
import type { Material } from '../../../../shared/rig/material.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import CheckField from '../../controls/CheckField.vue'
import ColorField from '../../controls/ColorField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import { useProject } from '../../state/project.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const SHARES = [
  { field: 'roughness', label: 'Roughness' },
  { field: 'metallic', label: 'Metallic' },
] as const
const FLAGS = [
  { field: 'doubleSided', label: 'Double-sided' },
  { field: 'unlit', label: 'Unlit' },
] as const

const props = defineProps<{ material: Material }>()

const project = useProject()
const image = computed(() => findById(project.rig.images, props.material.maps.color?.image ?? null))
const missing = computed(() => props.material.missing.color ?? props.material.missing.opacity)
</script>

<template>
  <PropertyGroup title="Material">
    <PropertyRow label="Colour">
      <ColorField
        label="Material colour"
        :value="material.color"
        :apply="(rig, color) => setMaterial(rig, material.id, { color: [...color, material.color[3]] })"
      />
    </PropertyRow>
    <PropertyRow v-for="{ field, label } in SHARES" :key="field" :label="label">
      <NumberField
        :label="label"
        action="Change Material"
        :value="material[field]"
        :step="0.01"
        :min="0"
        :max="1"
        :apply="(rig, share) => setMaterial(rig, material.id, { [field]: share })"
      />
    </PropertyRow>
    <PropertyRow v-for="{ field, label } in FLAGS" :key="field">
      <CheckField
        :label="label"
        :value="material[field]"
        @choose="(on) => project.edit('Change Material', (rig) => setMaterial(rig, material.id, { [field]: on }))"
      />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup v-if="image || missing" title="Texture">
    <p v-if="image" class="note">{{ image.name }}, {{ image.width }} × {{ image.height }}</p>
    <template v-if="missing">
      <p class="note warning">"{{ missing }}" was not found.</p>
      <CommandButton id="file.locate" text="Locate images…" />
    </template>
  </PropertyGroup>
</template>
