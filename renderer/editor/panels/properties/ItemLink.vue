<script setup lang="ts">
import { useProject } from '../../state/project.ts'
import { nameOfItem, useSelection, type ItemKind } from '../../state/selection.ts'

defineProps<{ kind: ItemKind; id: string }>()

const project = useProject()
const selection = useSelection()
</script>

<template>
  <button class="link ellipsis" @click="selection.select([{ kind, id }])">
    {{ nameOfItem(project.rig, { kind, id }) }}
  </button>
</template>
