<script setup lang="ts">
import { onMounted, onUnmounted, ref, watch } from 'vue'
import { EditError } from '../../../../shared/base/errors.ts'
import { boundMeshById } from '../../../../shared/edit/weights/reweigh.ts'
import { pruneWeights } from '../../../../shared/edit/weights/tidy.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { useProject, type Gesture } from '../../state/project.ts'
import { useWeightEdits } from '../../state/weight-edits.ts'
import OptionSlider from '../../viewport/tools/mesh/OptionSlider.vue'

const project = useProject()
const edits = useWeightEdits()
const { scope } = edits
const outcome = ref('')
let gesture: Gesture | undefined

function countWeights(rig: Rig): number {
  const chunks = [...scope.keys()].flatMap((id) => boundMeshById(rig, id).binding.weights)
  return chunks.reduce((sum, { values }) => sum + values.length, 0)
}

function prune(rig: Rig): Rig {
  try {
    const pruned = pruneWeights(rig, scope, { limit: edits.pruneLimit, threshold: edits.prunePercent / 100 })
    const count = countWeights(rig) - countWeights(pruned)
    outcome.value = `Removes ${count.toLocaleString('en')} ${count === 1 ? 'weight' : 'weights'}`
    return pruned
  } catch (error) {
    if (!(error instanceof EditError)) throw error
    outcome.value = error.message
    return rig
  }
}

function onKey(event: KeyboardEvent): void {
  const isOnButton = event.target instanceof HTMLButtonElement
  if (event.key === 'Escape') gesture?.rollBack()
  else if (event.key === 'Enter' && !isOnButton) gesture?.commit()
  else return
  event.preventDefault()
}

onMounted(() => {
  gesture = project.beginGesture('Prune Weights')
  gesture.preview(prune)
  window.addEventListener('keydown', onKey, true)
})
onUnmounted(() => {
  window.removeEventListener('keydown', onKey, true)
  gesture?.rollBack()
  edits.isPruning = false
})
watch([() => edits.pruneLimit, () => edits.prunePercent], () => gesture?.preview(prune))
// Any other edit ends the preview too, and keeps it as an undo step of its own.
watch(
  () => project.gesture,
  (present) => (edits.isPruning = present === gesture),
)
</script>

<template>
  <div class="prune" role="group" aria-label="Prune weights">
    <OptionSlider
      v-model="edits.pruneLimit"
      label="Bones"
      hint="The most bones that a vertex keeps"
      :min="1"
      :max="8"
    />
    <OptionSlider v-model="edits.prunePercent" label="Below" hint="Smaller weights go" :min="0" :max="50" unit="%" />
    <div class="ending">
      <span class="note spacer">{{ outcome }}</span>
      <button class="button" @click="gesture?.rollBack()">Cancel</button>
      <button class="button primary" @click="gesture?.commit()">Prune</button>
    </div>
  </div>
</template>

<style scoped>
.prune {
  padding: 4px 8px 8px;
  border-radius: var(--radius);
  background: var(--raised);
}
.ending {
  display: flex;
  align-items: center;
  gap: 6px;
  margin-top: 4px;
}
</style>
