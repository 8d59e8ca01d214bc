<script setup lang="ts">
import { FlipHorizontal2, Rotate3d, Undo2 } from '@lucide/vue'
import { useProject } from '../../state/project.ts'
import { useTrial } from '../../state/trial.ts'

const project = useProject()
const trial = useTrial()
</script>

<template>
  <button
    class="button toggle"
    title="Mirror the character, as a game does to face it the other way (Shift+T)"
    :aria-pressed="trial.goal.isFlipped"
    @mousedown.prevent
    @click="trial.flip()"
  >
    <FlipHorizontal2 :size="14" />Flip
  </button>
  <button v-if="project.rig.space === '3d'" class="button toggle" @mousedown.prevent @click="trial.turnRound()">
    <Rotate3d :size="14" />Turn round
  </button>
  <button class="button toggle" :aria-disabled="trial.isHome" @mousedown.prevent @click="trial.goHome()">
    <Undo2 :size="14" />Put back
  </button>
</template>
