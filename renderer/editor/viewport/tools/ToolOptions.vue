<script setup lang="ts">
import CreateOptions from './bones/CreateOptions.vue'
import JointOptions from './JointOptions.vue'
import MeshOptions from './mesh/MeshOptions.vue'
import ShapeOptions from './parts/ShapeOptions.vue'
import PoseOptions from './PoseOptions.vue'
import ShakeOptions from './ShakeOptions.vue'
import VertexOptions from './vertices/VertexOptions.vue'
import BrushOptions from './weights/BrushOptions.vue'
import FixOptions from './weights/FixOptions.vue'
import GradientOptions from './weights/GradientOptions.vue'
import ZoneOptions from './zones/ZoneOptions.vue'
import type { OptionsName } from './tool.ts'

defineProps<{ name: OptionsName }>()

const BARS: Record<OptionsName, unknown> = {
  brush: BrushOptions,
  create: CreateOptions,
  fix: FixOptions,
  gradient: GradientOptions,
  joint: JointOptions,
  mesh: MeshOptions,
  pose: PoseOptions,
  shake: ShakeOptions,
  shape: ShapeOptions,
  vertex: VertexOptions,
  zone: ZoneOptions,
}
</script>

<template>
  <component :is="BARS[name]" />
</template>
