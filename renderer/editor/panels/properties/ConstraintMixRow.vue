<script setup lang="ts">
import { computed } from 'vue'
import { constraintTarget } from '../../../../shared/edit/animation/constraint-values.ts'
import { mixesOf, setMixes, setUsedMixes } from '../../../../shared/edit/constraints/mixes.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { selectedConstraints } from '../../commands/constraint-commands.ts'
import NumberField from '../../controls/NumberField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { CHANGE } from './constraint-editing.ts'
import PropertyRow from './PropertyRow.vue'

// Every mix of every selected constraint at once. It shows the highest.
const props = defineProps<{ label: string; usedOnly?: boolean }>()

const project = useProject()
const playback = usePlayback()

const mixes = computed(() =>
  selectedConstraints().flatMap((constraint) =>
    mixesOf(constraint, project.rig.space).map((name) => ({ constraint, name })),
  ),
)
const values = computed(() => {
  const poser = playback.posed()
  return mixes.value.map(({ constraint, name }) => poser.constraintValue(constraint.id, name))
})
const highest = computed(() => Math.max(0, ...values.value))
const differ = computed(() => values.value.some((value) => value !== highest.value))

function change(rig: Rig, percent: number): Rig {
  const ids = selectedConstraints().map(({ id }) => id)
  return (props.usedOnly ? setUsedMixes : setMixes)(rig, ids, percent / 100, playback.momentToEdit())
}
</script>

<template>
  <PropertyRow
    :label="label"
    :hint="
      usedOnly
        ? 'Sets every mix at once. A transform keeps to the mixes that it uses, if any'
        : 'Sets every mix at once, from 0, no effect, to 100'
    "
    :keys="mixes.map(({ constraint, name }) => constraintTarget(constraint, name))"
  >
    <NumberField
      :label="label"
      :action="CHANGE"
      :value="highest * 100"
      :step="1"
      :min="0"
      :max="100"
      :prefix="differ ? 'Up to' : undefined"
      :apply="change"
    />
    <button
      v-for="percent in [0, 100]"
      :key="percent"
      class="button"
      :aria-label="`Set every mix to ${percent}`"
      @click="project.edit(CHANGE, (rig) => change(rig, percent))"
    >
      {{ percent }}
    </button>
  </PropertyRow>
</template>

<style scoped>
.button {
  height: var(--row);
  min-width: 36px;
  padding: 0;
}
</style>
