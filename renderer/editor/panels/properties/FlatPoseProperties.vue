<script setup lang="ts">
import { PAIRS_2D, setLocal } from '../../../../shared/edit/bone-locals.ts'
import { inheritsOf, setInheritMode } from '../../../../shared/edit/constraints/inherit.ts'
import type { KeyTarget } from '../../../../shared/edit/animation/targets.ts'
import type { Bone2DTimeline } from '../../../../shared/rig/animation.ts'
import type { Transform2D } from '../../../../shared/rig/bone.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import { useBoneTools } from '../../state/bone-tools.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { AXIS_COLORS } from '../../viewport/colors.ts'
import { lengthStep } from './drag-steps.ts'
import InheritSwitches from './InheritSwitches.vue'
import PropertyRow from './PropertyRow.vue'

const PAIRS = [
  { pair: 'translate', label: 'Position', action: 'Move Bone', step: lengthStep },
  { pair: 'scale', label: 'Scale', action: 'Scale Bone', step: (): number => 0.01 },
  { pair: 'shear', label: 'Shear', action: 'Shear Bone', step: (): number => 0.5 },
] as const

const props = defineProps<{ bone: Id; local: Transform2D }>()

const project = useProject()
const playback = usePlayback()

function change(rig: Rig, changes: Partial<Transform2D>): Rig {
  const moment = playback.momentToEdit()
  return useBoneTools().compensated([props.bone], (next) => setLocal(next, props.bone, changes, moment), moment)(rig)
}

function setReflection(inherits: boolean): void {
  const mode = inherits ? 'noScale' : 'noScaleOrReflection'
  project.edit('Change Inherit', (rig) => setInheritMode(rig, props.bone, mode, playback.momentToEdit()))
}

function keysOf(...properties: Bone2DTimeline['property'][]): KeyTarget[] {
  return properties.map((property) => ({ kind: 'bone2d', bone: props.bone, property }))
}
</script>

<template>
  <PropertyRow label="Rotation" hint="Degrees, relative to the parent" :keys="keysOf('rotate')">
    <NumberField
      label="Rotation"
      action="Rotate Bone"
      :value="local.rotation"
      :step="0.5"
      :apply="(rig, rotation) => change(rig, { rotation })"
    />
  </PropertyRow>
  <PropertyRow
    v-for="{ pair, label, action, step } in PAIRS"
    :key="pair"
    :label="label"
    :keys="keysOf(pair, ...PAIRS_2D[pair])"
  >
    <NumberField
      v-for="(field, axis) in PAIRS_2D[pair]"
      :key="field"
      :label="`${label} ${'XY'[axis]}`"
      :action="action"
      :prefix="'XY'[axis]"
      :prefix-color="AXIS_COLORS[axis]"
      :value="local[field]"
      :step="step()"
      :apply="(rig, value) => change(rig, { [field]: value })"
    />
  </PropertyRow>
  <PropertyRow label="Inherits" hint="What the bone takes from its parent" :keys="keysOf('inherit')">
    <InheritSwitches :bone="bone" :inherits="inheritsOf(local.inherit)" />
  </PropertyRow>
  <PropertyRow v-if="local.inherit.startsWith('noScale')" hint="Whether the bone is mirrored when its parent is">
    <CheckField label="Reflection" :value="local.inherit === 'noScale'" @choose="setReflection" />
  </PropertyRow>
</template>
