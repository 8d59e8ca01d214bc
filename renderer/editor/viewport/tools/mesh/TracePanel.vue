<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue'
import { countVertices } from '../../../../../shared/base/words.ts'
import { useTracing } from '../../../state/tracing.ts'
import OptionSlider from './OptionSlider.vue'

const tracing = useTracing()
const form = useTemplateRef<HTMLFormElement>('form')
const summary = computed(() => (tracing.preview ? countVertices(tracing.preview.points.length) : 'Reading the image…'))

// With the focus here, Enter applies and the arrow keys change the detail.
onMounted(() => form.value?.querySelector('input')?.focus())
</script>

<template>
  <form
    ref="form"
    aria-label="Trace"
    @submit.prevent="tracing.apply()"
    @keydown="$event.key !== 'Escape' && $event.stopPropagation()"
  >
    <h3>
      Trace <span class="note">{{ summary }}</span>
    </h3>
    <OptionSlider
      v-model="tracing.options.detail"
      label="Detail"
      hint="How closely the outline follows the art"
      :min="0"
      :max="100"
    />
    <OptionSlider
      v-model="tracing.options.padding"
      label="Padding"
      hint="Room round the art, as far as the image reaches"
      unit=" px"
      :min="0"
      :max="40"
    />
    <OptionSlider
      v-model="tracing.options.density"
      label="Inside"
      hint="How densely vertices fill it. More bend more smoothly."
      :min="0"
      :max="100"
    />
    <OptionSlider
      v-model="tracing.options.cutoff"
      label="Cutoff"
      hint="Ignores faint specks: pixels with no more alpha than this, out of 255"
      :min="0"
      :max="64"
    />
    <footer>
      <button type="button" class="button" @click="tracing.close()">Cancel</button>
      <button class="button primary">Apply</button>
    </footer>
  </form>
</template>

<style scoped>
form {
  display: grid;
  gap: 4px;
  width: 260px;
  padding: 8px 10px;
}
h3 {
  display: flex;
  justify-content: space-between;
  font-size: 12px;
  font-weight: 600;
}
h3 span {
  font-weight: 400;
}
footer {
  display: flex;
  justify-content: flex-end;
  gap: 6px;
  margin-top: 4px;
}
</style>
