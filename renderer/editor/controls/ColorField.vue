<script setup lang="ts">
import { onBeforeUnmount } from 'vue'
import type { Rgb, Rgba } from '../../../shared/math/color.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useProject, type Gesture } from '../state/project.ts'
import { fromHex, toHex } from '../viewport/colors.ts'

const props = defineProps<{ value: Rgb | Rgba; label: string; apply: (rig: Rig, color: Rgb) => Rig }>()

const project = useProject()
let gesture: Gesture | undefined

function preview({ target }: Event): void {
  if (project.gesture !== gesture) gesture = project.beginGesture('Change Colour')
  gesture.preview((rig) => props.apply(rig, fromHex((target as HTMLInputElement).value)))
}

function commit(): void {
  gesture?.commit()
}

onBeforeUnmount(commit)
</script>

<template>
  <input
    type="color"
    class="field"
    :aria-label="label"
    :value="toHex(value)"
    @input="preview"
    @change="commit"
    @blur="commit"
  />
</template>

<style scoped>
input {
  width: 52px;
  padding: 0 2px;
  cursor: pointer;
}
input::-webkit-color-swatch {
  border: 0;
  border-radius: 3px;
}
</style>
