<script setup lang="ts">
import { keyOwnerOf } from '../../../../shared/edit/mesh/deform-keys.ts'
import { resetDeform } from '../../../../shared/edit/mesh/move-vertices.ts'
import type { LinkedMeshAttachment, MeshAttachment, RegionAttachment } from '../../../../shared/rig/attachment.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

defineProps<{ attachment: RegionAttachment | MeshAttachment | LinkedMeshAttachment }>()

const project = useProject()
const playback = usePlayback()
</script>

<template>
  <PropertyGroup v-if="attachment.kind !== 'region' && playback.animation" title="Vertices">
    <PropertyRow label="Deform" :keys="[{ kind: 'deform', attachment: keyOwnerOf(project.rig, attachment.id) }]">
      <button
        class="button"
        @click="project.edit('Reset Deform', (rig) => resetDeform(rig, attachment.id, playback.momentToEdit()))"
      >
        Reset deform
      </button>
    </PropertyRow>
  </PropertyGroup>
</template>
