<script setup lang="ts">
import { computed } from 'vue'
import { setSlotBone } from '../../../../shared/edit/parts/rehang.ts'
import type { Slot } from '../../../../shared/rig/slot.ts'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import PropertyRow from './PropertyRow.vue'

const NO_BONE = 'no bone'

const props = defineProps<{ target: Slot }>()

const project = useProject()
const playback = usePlayback()

const bones = computed(() => [
  { value: NO_BONE, label: 'No bone' },
  ...project.rig.bones.map(({ id, name }) => ({ value: id, label: verbatim(name) })),
])

function hang(bone: string): void {
  playback.pause()
  project.edit('Hang on Bone', (rig) =>
    setSlotBone(rig, props.target.id, bone === NO_BONE ? null : bone, playback.moment),
  )
}
</script>

<template>
  <PropertyRow label="Hangs on" hint="The bone that carries it. Changing it moves nothing">
    <SelectField label="Hangs on" :value="target.bone ?? NO_BONE" :options="bones" @choose="hang" />
  </PropertyRow>
</template>
