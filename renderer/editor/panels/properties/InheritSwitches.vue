<script setup lang="ts">
import { setInherits, type Inherited } from '../../../../shared/edit/constraints/inherit.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import CheckField from '../../controls/CheckField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'

const SWITCHES = [
  { what: 'inheritRotation', text: 'Rotation', label: 'Inherit rotation' },
  { what: 'inheritScale', text: 'Scale', label: 'Inherit scale' },
] as const

const props = defineProps<{ bone: Id; inherits: Partial<Record<Inherited, boolean>> }>()

function choose(what: Inherited, isOn: boolean): void {
  const moment = usePlayback().momentToEdit()
  useProject().edit('Change Inherit', (rig) => setInherits(rig, props.bone, what, isOn, moment))
}
</script>

<template>
  <CheckField
    v-for="{ what, text, label } in SWITCHES"
    :key="what"
    class="spacer"
    :label="text"
    :aria-label="label"
    :value="inherits[what] ?? true"
    @choose="(isOn) => choose(what, isOn)"
  />
</template>
