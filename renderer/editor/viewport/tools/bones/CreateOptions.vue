<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, watch } from 'vue'
import { findById } from '../../../../../shared/rig/queries.ts'
import CommandButton from '../../../controls/CommandButton.vue'
import { verbatim } from '../../../i18n/language.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { chain, endChain } from './chain.ts'
import SnapOptions from './SnapOptions.vue'

const project = useProject()
const selection = useSelection()

const parent = computed(() => {
  const { bones, space } = project.rig
  const open = chain.value
  const id = open?.bones.length === 0 ? open.start.parent : (selection.bones.at(-1) ?? null)
  return findById(bones, id) ?? (space === '2d' ? bones.at(0) : undefined)
})

function endOnEnter(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.closest('input, [role=dialog], [role=menu]')
  if (event.key === 'Enter' && !isTyping && endChain()) event.preventDefault()
}

// These options are on screen for just as long as the tool is in hand.
watch(() => project.generation, endChain)
onMounted(() => window.addEventListener('keydown', endOnEnter, true))
onBeforeUnmount(() => {
  window.removeEventListener('keydown', endOnEnter, true)
  endChain()
})
</script>

<template>
  <span class="ellipsis">
    Parent <b>{{ verbatim(parent?.name) ?? 'none' }}</b>
  </span>
  <CommandButton
    v-if="project.rig.space === '2d'"
    id="bone.takeImages"
    text="Take images"
    class="toggle"
    tooltip-side="top"
  />
  <CommandButton id="bone.liveMirror" text="Mirror" class="toggle" tooltip-side="top" />
  <SnapOptions step="length" />
</template>

<style scoped>
span {
  max-width: 200px;
  padding: 0 7px;
  color: var(--text-dim);
}
b {
  color: var(--text);
  font-weight: 500;
}
</style>
