<script setup lang="ts">
import { computed } from 'vue'
import { outlineOfShape } from '../../../../shared/edit/anchors/shapes.ts'
import { anchorById, setAnchor, transformAnchor } from '../../../../shared/edit/zones.ts'
import { boxCentre, boxOf } from '../../../../shared/math/box.ts'
import { composeMatrix, matrixAbout } from '../../../../shared/math/mat4.ts'
import { NO_ROTATION } from '../../../../shared/math/quat.ts'
import { subtract, type Vec3 } from '../../../../shared/math/vec3.ts'
import type { Anchor } from '../../../../shared/rig/binding.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CheckField from '../../controls/CheckField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import SelectField from '../../controls/SelectField.vue'
import VectorField from '../../controls/VectorField.vue'
import { verbatim } from '../../i18n/language.ts'
import { useProject } from '../../state/project.ts'
import { lengthStep } from './drag-steps.ts'
import ItemLink from './ItemLink.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const EFFECTS = [
  { value: 'gives', label: 'Gives its vertices to the bone' },
  { value: 'excludes', label: 'Keeps them from the bone' },
] as const

const props = defineProps<{ id: Id }>()

const project = useProject()

const found = computed(() => anchorById(project.rig, props.id))
const bones = computed(() =>
  found.value.mesh.binding.bones.map(({ bone }) => ({
    value: bone,
    label: verbatim(byId(project.rig.bones, bone).name),
  })),
)

function measure(rig: Rig): { centre: Vec3; size: Vec3 } {
  const box = boxOf(anchorById(rig, props.id).anchor.shape.points)
  return { centre: boxCentre(box), size: subtract(box.max, box.min) }
}

function place(rig: Rig, centre: Vec3): Rig {
  return transformAnchor(rig, props.id, composeMatrix(subtract(centre, measure(rig).centre)))
}

function resize(rig: Rig, wanted: Vec3): Rig {
  const { centre, size } = measure(rig)
  const factor = (axis: number): number => (size[axis] > 0 ? wanted[axis] / size[axis] : 1)
  return transformAnchor(rig, props.id, matrixAbout(centre, NO_ROTATION, [factor(0), factor(1), factor(2)]))
}

function change(changes: Partial<Anchor>): void {
  project.edit('Change Anchor', (rig) => setAnchor(rig, props.id, changes))
}
</script>

<template>
  <PropertyGroup title="Anchor">
    <PropertyRow label="Mesh">
      <ItemLink :id="found.mesh.id" kind="attachment" />
    </PropertyRow>
    <PropertyRow label="Bone">
      <SelectField label="Bone" :value="found.anchor.bone" :options="bones" @choose="(bone) => change({ bone })" />
    </PropertyRow>
    <PropertyRow label="Effect">
      <SelectField
        label="Effect"
        :value="found.anchor.excludes ? 'excludes' : 'gives'"
        :options="EFFECTS"
        @choose="(effect) => change({ excludes: effect === 'excludes' })"
      />
    </PropertyRow>
    <PropertyRow>
      <CheckField label="Switched on" :value="found.anchor.enabled" @choose="(enabled) => change({ enabled })" />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup title="Shape in the bind pose">
    <template v-if="outlineOfShape(found.anchor.shape).open.length > 0">
      <p class="warning">This shell is open, and counts as capped. The Zones tool marks its open edges in orange.</p>
      <PropertyRow><CommandButton id="anchor.close" text="Close holes" /></PropertyRow>
    </template>
    <PropertyRow><CommandButton id="anchor.mirror" text="Mirror to twin" /></PropertyRow>
    <PropertyRow label="Centre">
      <VectorField
        label="Centre"
        action="Move Anchor"
        :value="measure(project.rig).centre"
        :step="lengthStep()"
        :apply="place"
      />
    </PropertyRow>
    <PropertyRow label="Size">
      <VectorField
        label="Size"
        action="Resize Anchor"
        :value="measure(project.rig).size"
        :step="lengthStep()"
        :min="lengthStep()"
        :apply="resize"
      />
    </PropertyRow>
    <PropertyRow><CommandButton id="edit.delete" text="Delete anchor" /></PropertyRow>
  </PropertyGroup>
</template>
