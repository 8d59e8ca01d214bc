<script setup lang="ts">
import { computed } from 'vue'
import { findById } from '../../../../shared/rig/queries.ts'
import CheckField from '../../controls/CheckField.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { useMix, type Track } from '../../state/mix.ts'
import { useProject } from '../../state/project.ts'

const EMPTY = 'empty'

const mix = useMix()
const project = useProject()

const choices = computed(() => [
  { value: EMPTY, label: 'Nothing' },
  ...project.rig.animations.map(({ id, name }) => ({ value: id, label: verbatim(name) })),
])

function queueLabel({ queue }: Track): string {
  const names = queue.map((id) => findById(project.rig.animations, id)?.name ?? 'nothing')
  return names.length > 0 ? `Then ${names.join(', ')}` : 'Queue next…'
}
</script>

<template>
  <div class="tracks">
    <div v-for="(track, index) in mix.tracks" :key="index" class="track">
      <span class="note">Track {{ index + 1 }}</span>
      <SelectField
        :label="`Track ${index + 1}`"
        :value="track.animation ?? EMPTY"
        :options="choices"
        @choose="(id) => mix.put(index, id === EMPTY ? null : id, false)"
      />
      <SelectField
        :label="`Queue on track ${index + 1}`"
        value=""
        :options="[{ value: '', label: queueLabel(track) }, ...choices]"
        @choose="(id) => mix.put(index, id === EMPTY ? null : id, true)"
      />
      <CheckField label="Loop" :value="track.loop" @choose="track.loop = $event" />
      <CheckField label="Additive" :value="track.additive" @choose="track.additive = $event" />
      <input
        v-model.number="track.alpha"
        type="range"
        min="0"
        max="1"
        step="0.01"
        :aria-label="`Weight of track ${index + 1}`"
      />
      <span class="note">{{ Math.round(track.alpha * 100) }}%</span>
    </div>
  </div>
</template>

<style scoped>
.tracks {
  display: grid;
  align-content: start;
  gap: 6px;
  padding: 8px 12px;
  overflow-y: auto;
  border-top: 1px solid var(--line);
}
.track {
  display: grid;
  grid-template-columns: 48px repeat(2, minmax(70px, 180px)) max-content max-content minmax(50px, 140px) 36px;
  align-items: center;
  gap: 12px;
}
input {
  min-width: 0;
  accent-color: var(--accent);
}
</style>
