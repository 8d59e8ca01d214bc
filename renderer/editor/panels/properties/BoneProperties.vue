<script setup lang="ts">
import { computed } from 'vue'
import { listNames } from '../../../../shared/base/words.ts'
import { localOf } from '../../../../shared/edit/bone-locals.ts'
import { withDescendants } from '../../../../shared/edit/bones/family.ts'
import { twinOf } from '../../../../shared/edit/bones/live-mirror.ts'
import { setBoneLength } from '../../../../shared/edit/bones/shape-bones.ts'
import { SETUP } from '../../../../shared/edit/moment.ts'
import { setBoneOptions } from '../../../../shared/edit/parts.ts'
import { meshesUsingCapsule, setCapsule } from '../../../../shared/edit/zones.ts'
import type { Bone } from '../../../../shared/rig/bone.ts'
import { isBoundMesh, namesOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { reparent } from '../../commands/bone-commands.ts'
import CheckField from '../../controls/CheckField.vue'
import ColorField from '../../controls/ColorField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { useBoneTools } from '../../state/bone-tools.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import CompensationOptions from '../../viewport/tools/bones/CompensationOptions.vue'
import ConstraintsOfBone from './ConstraintsOfBone.vue'
import { lengthStep } from './drag-steps.ts'
import FlatPoseProperties from './FlatPoseProperties.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'
import SolidPoseProperties from './SolidPoseProperties.vue'

const ENDS = [
  { field: 'headRadius', label: 'Head' },
  { field: 'tailRadius', label: 'Tail' },
] as const

const props = defineProps<{ bone: Bone }>()

const project = useProject()
const playback = usePlayback()
const tools = useBoneTools()

const local = computed(() => localOf(playback.posed(), props.bone.id))
const twin = computed(() => twinOf(project.rig, props.bone.id))
const parents = computed(() => {
  const below = new Set(withDescendants(project.rig, [props.bone.id]))
  const others = project.rig.bones.filter((other) => !below.has(other))
  return [{ value: '', label: 'None' }, ...others.map(({ id, name }) => ({ value: id, label: verbatim(name) }))]
})
const capsuleNote = computed(() => {
  const meshes = meshesUsingCapsule(project.rig, props.bone.id)
  const isBound = project.rig.attachments
    .filter(isBoundMesh)
    .some(({ binding }) => binding.bones.some(({ bone }) => bone === props.bone.id))
  if (!isBound) return 'No mesh is bound to this bone yet.'
  return meshes.length > 0
    ? `It can take the vertices that no anchor covers. Meshes with such vertices: ${listNames(namesOf(meshes), 3)}.`
    : 'It has no effect now: anchors or other weights cover every mesh of this bone.'
})

function setLength(rig: Rig, length: number): Rig {
  const { id } = props.bone
  const setup = { ...SETUP, skins: playback.activeSkins }
  return tools.compensated([id], (next) => setBoneLength(next, id, length), setup)(rig)
}
</script>

<template>
  <PropertyGroup :title="playback.mode === 'setup' ? 'Setup pose' : 'Pose on this frame'">
    <FlatPoseProperties v-if="local.space === '2d'" :bone="bone.id" :local="local" />
    <SolidPoseProperties v-else :bone="bone.id" :local="local" />
    <PropertyRow v-if="local.space === '3d' || playback.mode === 'animate'">
      <CommandButton id="rig.reset" :text="playback.mode === 'setup' ? 'Reset to bind pose' : 'Reset to setup pose'" />
    </PropertyRow>
  </PropertyGroup>
  <ConstraintsOfBone :bone="bone" />
  <PropertyGroup title="Bone">
    <PropertyRow label="Length" hint="The same in every pose. Children on the tail go with it">
      <NumberField
        label="Length"
        action="Change Length"
        :value="bone.length"
        :step="lengthStep()"
        :min="0"
        :apply="setLength"
      />
    </PropertyRow>
    <PropertyRow label="Parent" hint="Nothing moves in the pose on screen">
      <SelectField
        label="Parent"
        :value="bone.parent ?? ''"
        :options="parents"
        @choose="(parent) => reparent([bone.id], parent || null)"
      />
    </PropertyRow>
    <PropertyRow label="Keep" hint="What stays as it is when the bone changes">
      <CompensationOptions icons-only />
    </PropertyRow>
    <PropertyRow v-if="twin" label="Mirror">
      <CheckField
        :label="`Change ${twin.name} too`"
        :value="tools.options.mirror"
        @choose="(mirror) => (tools.options.mirror = mirror)"
      />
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
      <CommandButton id="bone.fitCapsules" />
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
