<script setup lang="ts">
import { computed } from 'vue'
import { poseAt } from '../../../../shared/edit/moment.ts'
import { setAttachmentOptions } from '../../../../shared/edit/parts.ts'
import { transformAttachment } from '../../../../shared/edit/parts/place-attachment.ts'
import { boxCentre, boxOf, isEmptyBox } from '../../../../shared/math/box.ts'
import { composeMatrix } from '../../../../shared/math/mat4.ts'
import { AXES, scale, ZERO, type Vec3 } from '../../../../shared/math/vec3.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Attachment } from '../../../../shared/rig/attachment.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import NumberField from '../../controls/NumberField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { AXIS_COLORS } from '../../viewport/colors.ts'
import { lengthStep } from './drag-steps.ts'
import PropertyRow from './PropertyRow.vue'

const props = defineProps<{ attachment: Attachment }>()

const project = useProject()
const playback = usePlayback()

const centre = computed(() => centreIn(playback.posed()).slice(0, project.rig.space === '2d' ? 2 : 3))

function centreIn(poser: Poser): Vec3 {
  const box = boxOf(poser.verticesOf(props.attachment.id))
  return isEmptyBox(box) ? ZERO : boxCentre(box)
}

function moveCentre(rig: Rig, axis: number, value: number): Rig {
  const moment = playback.momentToEdit()
  const shift = scale(AXES[axis], value - centreIn(poseAt(rig, moment))[axis])
  return transformAttachment(rig, props.attachment.id, composeMatrix(shift), moment)
}
</script>

<template>
  <template v-if="attachment.kind === 'region' || attachment.kind === 'point'">
    <PropertyRow label="Position" hint="Relative to the bone">
      <NumberField
        v-for="(field, axis) in ['x', 'y'] as const"
        :key="field"
        :label="`Position ${'XY'[axis]}`"
        action="Move Attachment"
        :prefix="'XY'[axis]"
        :prefix-color="AXIS_COLORS[axis]"
        :value="attachment[field]"
        :step="lengthStep()"
        :apply="(rig, value) => setAttachmentOptions(rig, attachment.id, { [field]: value })"
      />
    </PropertyRow>
    <PropertyRow label="Rotation" hint="Degrees, relative to the bone">
      <NumberField
        label="Rotation"
        action="Rotate Attachment"
        :value="attachment.rotation"
        :step="0.5"
        :apply="(rig, rotation) => setAttachmentOptions(rig, attachment.id, { rotation })"
      />
    </PropertyRow>
    <PropertyRow v-if="attachment.kind === 'region'" label="Scale">
      <NumberField
        v-for="(field, axis) in ['scaleX', 'scaleY'] as const"
        :key="field"
        :label="`Scale ${'XY'[axis]}`"
        action="Scale Attachment"
        :prefix="'XY'[axis]"
        :prefix-color="AXIS_COLORS[axis]"
        :value="attachment[field]"
        :step="0.01"
        :apply="(rig, value) => setAttachmentOptions(rig, attachment.id, { [field]: value })"
      />
    </PropertyRow>
  </template>
  <PropertyRow v-else label="Centre" hint="The middle of its vertices in the world, in the pose on screen">
    <NumberField
      v-for="(part, axis) in centre"
      :key="axis"
      :label="`Centre ${'XYZ'[axis]}`"
      action="Move Attachment"
      :prefix="'XYZ'[axis]"
      :prefix-color="AXIS_COLORS[axis]"
      :value="part"
      :step="lengthStep()"
      :apply="(rig, value) => moveCentre(rig, axis, value)"
    />
  </PropertyRow>
</template>
