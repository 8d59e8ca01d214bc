<script setup lang="ts">
import { blurField } from '../controls/focus.ts'
import { useWeighting } from '../state/weighting.ts'
import PropertiesPanel from './properties/PropertiesPanel.vue'
import BindingSection from './weights/BindingSection.vue'
import WeightsSection from './weights/WeightsSection.vue'

const weighting = useWeighting()
</script>

<template>
  <div class="inspector">
    <div class="panel-title" role="tablist">
      <button
        v-for="(title, index) in ['Properties', 'Weights']"
        :key="title"
        role="tab"
        :aria-selected="weighting.isPanelOpen === (index === 1)"
        @mousedown.prevent="blurField"
        @click="weighting.isPanelOpen = index === 1"
      >
        {{ title }}
      </button>
    </div>
    <section v-if="weighting.isPanelOpen" class="weights" aria-label="Weights">
      <BindingSection />
      <WeightsSection />
    </section>
    <PropertiesPanel v-else />
  </div>
</template>

<style scoped>
.inspector {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.panel-title {
  height: 30px;
}
.weights {
  overflow-y: auto;
}
</style>
