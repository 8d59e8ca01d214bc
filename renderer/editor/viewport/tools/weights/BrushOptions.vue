<script setup lang="ts">
import { computed, onMounted, watchPostEffect, type WritableComputedRef } from 'vue'
import { needsBone } from '../../../../../shared/edit/weights/brush-settings.ts'
import { prepareBrush } from '../../../../../shared/edit/weights/brush-stroke.ts'
import { findById, isBoundMesh } from '../../../../../shared/rig/queries.ts'
import CommandButton from '../../../controls/CommandButton.vue'
import SegmentedControl from '../../../controls/SegmentedControl.vue'
import SelectField from '../../../controls/SelectField.vue'
import { verbatim } from '../../../i18n/language.ts'
import { BRUSH_SIZES, useBrush } from '../../../state/brush.ts'
import { useProject } from '../../../state/project.ts'
import { useWeighting } from '../../../state/weighting.ts'
import OptionSlider from '../mesh/OptionSlider.vue'
import { BRUSH_MODES } from './brush-modes.ts'

const REACHES = [
  {
    value: 'surface',
    label: 'Surface',
    hint: 'Spread along the surface that the brush touches, and spare what is behind',
  },
  { value: 'through', label: 'Through', hint: 'Paint everything under the ring, however deep' },
] as const
const FALLOFFS = [
  { value: 'smooth', label: 'Smooth falloff' },
  { value: 'linear', label: 'Linear falloff' },
  { value: 'sharp', label: 'Sharp falloff' },
  { value: 'round', label: 'Round falloff' },
] as const
const TOGGLES = ['mirror', 'pin', 'pressureStrength', 'pressureSize']

const brush = useBrush()
const { settings } = brush
const [strength, feather] = [percent('strength'), percent('feather')]

const note = computed(() => {
  const { bone, meshes, mask } = brush.target
  const name = needsBone(settings.mode) ? findById(useProject().rig.bones, bone ?? null)?.name : 'all bones'
  const where = meshes.some(({ id }) => mask?.has(id))
    ? 'the selected vertices'
    : meshes.length === 1
      ? meshes[0].name
      : 'all meshes'
  return brush.obstacle ?? `Painting ${verbatim(name)} on ${where}`
})

function percent(key: 'strength' | 'feather'): WritableComputedRef<number> {
  return computed({ get: () => Math.round(settings[key] * 100), set: (value) => (settings[key] = value / 100) })
}

// Indexing a large mesh takes a moment, which is better spent now than in the middle of the first stroke.
watchPostEffect((onCleanup) => {
  const [surfaces, mirrors] = [brush.target.meshes.filter(isBoundMesh).map(({ surface }) => surface), settings.mirrors]
  const timer = window.setTimeout(() => surfaces.forEach((surface) => prepareBrush(surface, mirrors)), 100)
  onCleanup(() => clearTimeout(timer))
})

onMounted(() => (useWeighting().isPanelOpen = true))
</script>

<template>
  <div class="options">
    <div class="line">
      <SegmentedControl v-model="settings.mode" label="Brush mode" :options="BRUSH_MODES" />
      <SegmentedControl v-model="settings.reach" label="Brush reach" :options="REACHES" />
      <CommandButton v-for="name in TOGGLES" :id="`brush.${name}`" :key="name" tooltip-side="top" />
    </div>
    <div class="line sliders">
      <OptionSlider
        v-model="brush.size"
        label="Size"
        hint="The radius on screen (- and =)"
        unit=" px"
        v-bind="BRUSH_SIZES"
      />
      <OptionSlider
        v-model="strength"
        :label="settings.mode === 'replace' ? 'Weight' : 'Strength'"
        hint="How much one stroke does (9 and 0)"
        unit="%"
        :min="0"
        :max="100"
      />
      <OptionSlider
        v-model="feather"
        label="Feather"
        hint="How much of the radius fades"
        unit="%"
        :min="0"
        :max="100"
      />
    </div>
    <div class="line">
      <p class="note" :class="{ blocked: brush.obstacle }">{{ note }}</p>
      <SelectField :value="settings.falloff" label="Falloff" :options="FALLOFFS" @choose="settings.falloff = $event" />
    </div>
  </div>
</template>

<style scoped>
.options {
  display: grid;
  gap: 2px;
  max-width: 590px;
}
.line {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}
.sliders {
  padding: 0 7px;
}
.sliders > label {
  grid-template-columns: auto 76px 42px;
}
p {
  flex: 1;
  padding: 0 7px;
}
.blocked {
  color: var(--text);
}
select {
  flex: none;
  width: 130px;
}
</style>
