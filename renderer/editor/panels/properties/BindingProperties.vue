<script setup lang="ts">
import { describeBinding } from '../../../../shared/bind/describe-binding.ts'
import type { BoundMesh } from '../../../../shared/rig/queries.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { useProject } from '../../state/project.ts'
import PlacementProperties from './PlacementProperties.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'
import RecipeProperties from './RecipeProperties.vue'

defineProps<{ mesh: BoundMesh }>()

const project = useProject()
</script>

<template>
  <PropertyGroup title="Binding">
    <p class="note">{{ describeBinding(project.rig, mesh) }}.</p>
    <RecipeProperties :mesh="mesh" />
    <PropertyRow><CommandButton id="weights.bind" text="Bind again in this pose" /></PropertyRow>
    <PlacementProperties :attachment="mesh" />
  </PropertyGroup>
</template>
