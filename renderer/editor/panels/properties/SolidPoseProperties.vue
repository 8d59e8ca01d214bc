<script setup lang="ts">
import { setLocal } from '../../../../shared/edit/bone-locals.ts'
import type { KeyTarget } from '../../../../shared/edit/animation/targets.ts'
import { eulerFromQuat, quatFromEuler } from '../../../../shared/math/quat.ts'
import type { Bone3DTimeline } from '../../../../shared/rig/animation.ts'
import type { Transform3D } from '../../../../shared/rig/bone.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import VectorField from '../../controls/VectorField.vue'
import { useBoneTools } from '../../state/bone-tools.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { lengthStep } from './drag-steps.ts'
import InheritSwitches from './InheritSwitches.vue'
import PropertyRow from './PropertyRow.vue'

const props = defineProps<{ bone: Id; local: Transform3D }>()

const project = useProject()
const playback = usePlayback()

function change(rig: Rig, changes: Partial<Transform3D>): Rig {
  const moment = playback.momentToEdit()
  return useBoneTools().compensated([props.bone], (next) => setLocal(next, props.bone, changes, moment), moment)(rig)
}

function keysOf(property: Bone3DTimeline['property']): KeyTarget[] {
  return [{ kind: 'bone3d', bone: props.bone, property }]
}
</script>

<template>
  <PropertyRow label="Position" hint="Relative to the parent" :keys="keysOf('position')">
    <VectorField
      label="Position"
      action="Move Bone"
      :value="local.position"
      :step="lengthStep()"
      :apply="(rig, position) => change(rig, { position })"
    />
  </PropertyRow>
  <PropertyRow label="Rotation" hint="Degrees, relative to the parent" :keys="keysOf('rotation')">
    <VectorField
      label="Rotation"
      action="Rotate Bone"
      :value="eulerFromQuat(local.rotation)"
      :step="1"
      :apply="(rig, degrees) => change(rig, { rotation: quatFromEuler(degrees) })"
    />
  </PropertyRow>
  <PropertyRow label="Scale" :keys="keysOf('scale')">
    <VectorField
      label="Scale"
      action="Scale Bone"
      :value="local.scale"
      :step="0.01"
      :apply="(rig, scale) => change(rig, { scale })"
    />
  </PropertyRow>
  <PropertyRow label="Inherits" hint="What the bone takes from its parent, in every pose">
    <InheritSwitches :bone="bone" :inherits="byId(project.rig.bones, bone)" />
  </PropertyRow>
</template>
