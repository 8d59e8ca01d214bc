<script setup lang="ts">
import { computed } from 'vue'
import { whyWeightsMove } from '../../../../shared/edit/binding/bind-pose.ts'
import { byId, isBoundMesh, namesOf } from '../../../../shared/rig/queries.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { verbatim } from '../../i18n/language.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useWeighting } from '../../state/weighting.ts'

const project = useProject()
const playback = usePlayback()
const weighting = useWeighting()

const rows = computed(() => [
  { label: 'Meshes', names: namesOf(weighting.attachments), otherwise: 'All on screen; click one to pick it' },
  {
    label: 'Bones',
    names: weighting.bones.map((id) => byId(project.rig.bones, id).name),
    otherwise: 'All that deform; click some to pick',
  },
])
const whyMoving = computed(() => {
  if (playback.isPlaying || playback.preview) return undefined
  const poser = playback.posed()
  return weighting.meshes
    .filter(isBoundMesh)
    .map((mesh) => whyWeightsMove(poser, mesh))
    .find(Boolean)
})
</script>

<template>
  <div class="binding" role="group" aria-label="Binding">
    <p v-for="{ label, names, otherwise } in rows" :key="label" class="picked" :title="verbatim(names.join(', '))">
      <span class="note">{{ label }}</span>
      <span class="ellipsis" :class="{ note: names.length === 0 }">{{ verbatim(names.join(', ')) || otherwise }}</span>
    </p>
    <div class="buttons">
      <CommandButton id="weights.bind" text="Bind" />
      <CommandButton id="weights.auto" text="Auto" />
      <CommandButton id="weights.transfer" />
      <CommandButton v-if="!whyMoving" id="weights.updateBindings" />
      <CommandButton id="weights.unbind" />
      <CommandButton id="weights.resetBinding" />
      <CommandButton id="weights.goToBindPose" />
      <CommandButton id="weights.keyBindPose" />
    </div>
    <div v-if="whyMoving" class="moving">
      <p>Vertices will move as weights change: {{ whyMoving }}.</p>
      <CommandButton id="weights.updateBindings" text="Update Bindings" />
    </div>
  </div>
</template>

<style scoped>
.binding {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
  padding: 8px 8px 8px 12px;
}
.picked {
  display: grid;
  grid-template-columns: 52px minmax(0, 1fr);
}
.buttons {
  display: flex;
  align-items: center;
  gap: 2px;
  margin-top: 2px;
}
.buttons :deep(.button) {
  flex: 1;
  margin-right: 2px;
  padding: 0 6px;
}
.buttons :deep(.icon-button) {
  flex-shrink: 1;
  min-width: 20px;
}
.moving {
  display: grid;
  gap: 4px;
  padding-left: 8px;
  border-left: 2px solid var(--warning);
  color: var(--text-dim);
}
.moving :deep(.button) {
  color: var(--text);
}
</style>
