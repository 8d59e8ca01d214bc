<script setup lang="ts">
import { computed } from 'vue'
import { listNames } from '../../../../shared/base/words.ts'
import { setBoneOptions } from '../../../../shared/edit/parts.ts'
import { localOf, setLocal, type LocalChanges } from '../../../../shared/edit/pose-bones.ts'
import { meshesUsingCapsule, setCapsule } from '../../../../shared/edit/zones.ts'
import { eulerFromQuat, quatFromEuler } from '../../../../shared/math/quat.ts'
import type { Bone } from '../../../../shared/rig/bone.ts'
import { namesOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import ColorField from '../../controls/ColorField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import VectorField from '../../controls/VectorField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { lengthStep } from './drag-steps.ts'
import { isKeyed } from './is-keyed.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const ENDS = [
  { field: 'headRadius', label: 'Head' },
  { field: 'tailRadius', label: 'Tail' },
] as const

const props = defineProps<{ bone: Bone }>()

const project = useProject()
const playback = usePlayback()

const local = computed(() => localOf(playback.posed(), props.bone.id))
const capsuleNote = computed(() => {
  const meshes = meshesUsingCapsule(project.rig, props.bone.id)
  return meshes.length > 0
    ? `Takes vertices outside the anchors, in ${listNames(namesOf(meshes), 3)}.`
    : 'It has no effect now: anchors or other weights cover every mesh of this bone.'
})

function change(rig: Rig, changes: LocalChanges): Rig {
  return setLocal(rig, props.bone.id, changes, playback.momentToEdit())
}

function hasKey(property: keyof LocalChanges): boolean {
  return isKeyed({ kind: 'bone3d', bone: props.bone.id, property })
}
</script>

<template>
  <PropertyGroup :title="playback.mode === 'setup' ? 'Setup pose' : 'Pose on this frame'">
    <PropertyRow label="Position" hint="Relative to the parent" :is-keyed="hasKey('position')">
      <VectorField
        label="Position"
        action="Move Bone"
        :value="local.position"
        :step="lengthStep()"
        :apply="(rig, position) => change(rig, { position })"
      />
    </PropertyRow>
    <PropertyRow label="Rotation" hint="Degrees, relative to the parent" :is-keyed="hasKey('rotation')">
      <VectorField
        label="Rotation"
        action="Rotate Bone"
        :value="eulerFromQuat(local.rotation)"
        :step="1"
        :apply="(rig, degrees) => change(rig, { rotation: quatFromEuler(degrees) })"
      />
    </PropertyRow>
    <PropertyRow label="Scale" :is-keyed="hasKey('scale')">
      <VectorField
        label="Scale"
        action="Scale Bone"
        :value="local.scale"
        :step="0.01"
        :apply="(rig, scale) => change(rig, { scale })"
      />
    </PropertyRow>
    <PropertyRow>
      <CommandButton id="rig.reset" :text="playback.mode === 'setup' ? 'Reset to bind pose' : 'Reset to setup pose'" />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup title="Capsule">
    <PropertyRow label="Radius">
      <NumberField
        v-for="{ field, label } in ENDS"
        :key="field"
        :label="`${label} radius`"
        action="Resize Capsule"
        :prefix="label"
        :value="bone.capsule[field]"
        :step="lengthStep()"
        :min="0"
        :apply="(rig, radius) => setCapsule(rig, bone.id, { [field]: radius })"
      />
    </PropertyRow>
    <p class="note">{{ capsuleNote }}</p>
  </PropertyGroup>
  <PropertyGroup>
    <PropertyRow label="Colour">
      <ColorField
        label="Bone colour"
        :value="bone.color"
        :apply="(rig, color) => setBoneOptions(rig, bone.id, { color })"
      />
    </PropertyRow>
    <PropertyRow label="Deform">
      <CheckField
        label="Use in new bindings"
        :value="bone.deform"
        @choose="(deform) => project.edit('Change Deform', (rig) => setBoneOptions(rig, bone.id, { deform }))"
      />
    </PropertyRow>
  </PropertyGroup>
</template>
