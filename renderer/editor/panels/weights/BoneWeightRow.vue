<script setup lang="ts">
import { Lock, LockOpen } from '@lucide/vue'
import { computed } from 'vue'
import { lockBoneWeights, setBoneWeight, type BoneShare } from '../../../../shared/edit/weights/direct.ts'
import type { Bone } from '../../../../shared/rig/bone.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { blurField } from '../../controls/focus.ts'
import { useProject } from '../../state/project.ts'
import { useWeightEdits } from '../../state/weight-edits.ts'
import { toHex } from '../../viewport/colors.ts'
import RowButton from '../tree/RowButton.vue'
import WeightField from './WeightField.vue'

const props = defineProps<{ bone: Bone; share: BoneShare; selected: boolean }>()
defineEmits<{ choose: [event: MouseEvent] }>()

const edits = useWeightEdits()

const mixedHint = computed(() => {
  const [least, most] = [props.share.least, props.share.most].map((weight) => Math.round(weight * 1000) / 10)
  return least < most ? `Mixed, from ${least}% to ${most}%. This is the mean.` : undefined
})

const apply = (rig: Rig, weight: number): Rig => setBoneWeight(rig, edits.scope, props.bone.id, weight)

function toggleLock(): void {
  const { locked, bone } = props.share
  const label = locked ? 'Unlock Weights' : 'Lock Weights'
  useProject().edit(label, (rig) => lockBoneWeights(rig, edits.scope.keys(), [bone], !locked))
}
</script>

<template>
  <li :class="{ selected, idle: share.most === 0, locked: share.locked }" :style="{ '--bone': toHex(bone.color) }">
    <button class="name" :aria-pressed="selected" @mousedown.prevent="blurField" @click="$emit('choose', $event)">
      <i /><span class="ellipsis">{{ bone.name }}</span>
    </button>
    <RowButton
      class="lock"
      :label="`${share.locked ? 'Unlock' : 'Lock'} the weights of ${bone.name}`"
      :icon="share.locked ? Lock : LockOpen"
      @press="toggleLock"
    />
    <WeightField :weight="share.mean" :label="`Weight of ${bone.name}`" :mixed-hint="mixedHint" :apply="apply" />
  </li>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto 76px;
  align-items: center;
  gap: 2px;
  height: var(--row);
  border-radius: var(--radius);
}
li:hover {
  background: var(--hover);
}
li.selected {
  background: var(--accent-wash);
}
.name {
  display: flex;
  align-items: center;
  gap: 7px;
  height: 100%;
  padding-left: 5px;
}
.idle:not(.selected) {
  color: var(--text-faint);
}
i {
  flex: none;
  width: 9px;
  height: 9px;
  border-radius: 50%;
  background: var(--bone);
}
li:not(.locked, :hover) .lock {
  opacity: 0.6;
}
.locked .lock {
  color: var(--warning);
}
</style>
