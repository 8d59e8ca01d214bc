<script setup lang="ts">
import { FlipHorizontal2, FlipVertical2, Radar } from '@lucide/vue'
import SegmentedControl from '../../../controls/SegmentedControl.vue'
import { useMeshEditing } from '../../../state/mesh-editing.ts'
import { useTracing } from '../../../state/tracing.ts'
import { convertToMesh, startTracing } from './mesh-actions.ts'
import OptionSlider from './OptionSlider.vue'
import { whyNotEditable } from './staged-mesh.ts'
import TracePanel from './TracePanel.vue'

const MODES = [
  { value: 'deform', label: 'Deform', hint: 'Move vertices and the art with them. In Animate, this makes a key.' },
  { value: 'slide', label: 'Slide', hint: 'Move vertices over the art, which stays as it is' },
  { value: 'add', label: 'Add', hint: 'Add vertices inside, on an edge, or outside to extend the outline' },
  { value: 'edge', label: 'Edge', hint: 'Draw edges that the triangles keep' },
  { value: 'delete', label: 'Delete', hint: 'Delete vertices and drawn edges' },
] as const
const MIRRORS = [
  { axis: 0, icon: FlipVertical2, label: "Mirror the image's left and right" },
  { axis: 1, icon: FlipHorizontal2, label: "Mirror the image's top and bottom" },
] as const

const editing = useMeshEditing()
const tracing = useTracing()
</script>

<template>
  <TracePanel v-if="tracing.isOpen" />
  <div v-else class="options">
    <p v-if="whyNotEditable()" class="note ellipsis">{{ whyNotEditable() }}</p>
    <template v-else>
      <SegmentedControl v-model="editing.mode" label="Mesh tool mode" :options="MODES" />
      <button
        v-for="{ axis, icon, label } in MIRRORS"
        :key="axis"
        class="icon-button"
        :title="label"
        :aria-label="label"
        :aria-pressed="editing.mirrorAxis === axis"
        @mousedown.prevent
        @click="editing.mirrorAxis = editing.mirrorAxis === axis ? null : axis"
      >
        <component :is="icon" :size="16" />
      </button>
      <button
        class="icon-button"
        title="Soft selection: nearby vertices follow in part"
        aria-label="Soft selection"
        :aria-pressed="editing.isSoft"
        @mousedown.prevent
        @click="editing.isSoft = !editing.isSoft"
      >
        <Radar :size="16" />
      </button>
      <OptionSlider
        v-if="editing.isSoft"
        v-model="editing.softRadius"
        label="Radius"
        hint="How far soft selection reaches on screen"
        unit=" px"
        :min="10"
        :max="400"
      />
    </template>
    <button v-if="editing.art" class="button" @mousedown.prevent @click="startTracing">Trace…</button>
    <button v-if="editing.art?.kind === 'region'" class="button" @mousedown.prevent @click="convertToMesh">
      Convert to mesh
    </button>
  </div>
</template>

<style scoped>
.options {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}
p {
  max-width: 300px;
  padding: 0 7px;
}
</style>
