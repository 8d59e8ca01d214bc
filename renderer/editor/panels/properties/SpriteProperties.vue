<script setup lang="ts">
import { computed } from 'vue'
import { count } from '../../../../shared/base/words.ts'
import { setAttachmentColor, setAttachmentImage, setExported } from '../../../../shared/edit/parts.ts'
import type { Attachment, Sprite } from '../../../../shared/rig/attachment.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import ColorField from '../../controls/ColorField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { useProject } from '../../state/project.ts'
import ExportRow from './ExportRow.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const OWN = 'own'

const props = defineProps<{ attachment: Attachment; sprite: Sprite }>()

const project = useProject()

const image = computed(() => findById(project.rig.images, props.sprite.images[0]))
/** What it shows now, when that is not one of the rig's images. */
const special = computed(() => {
  const { path, sequence, images } = props.sprite
  if (sequence) return `${path} (${count(images.length, 'frame')})`
  return image.value ? undefined : `${path} (not found)`
})
const images = computed(() => [
  ...(special.value ? [{ value: OWN, label: special.value }] : []),
  ...project.rig.images
    .map(({ id, name, width, height }) => ({ value: id, label: verbatim(`${name}, ${width} × ${height}`) }))
    .sort((a, b) => a.label.localeCompare(b.label, undefined, { numeric: true })),
])

function choose(id: string): void {
  if (id !== OWN) project.edit('Change Image', (rig) => setAttachmentImage(rig, props.attachment.id, id))
}
</script>

<template>
  <PropertyGroup title="Image">
    <PropertyRow label="Image">
      <SelectField label="Image" :value="special || !image ? OWN : image.id" :options="images" @choose="choose" />
    </PropertyRow>
    <PropertyRow v-if="!image"><CommandButton id="file.locate" text="Locate images…" /></PropertyRow>
    <PropertyRow label="Colour" hint="This image's own tint, which the slot's multiplies">
      <ColorField
        label="Image colour"
        :value="sprite.color"
        :apply="(rig, color) => setAttachmentColor(rig, attachment.id, [...color, sprite.color[3]])"
      />
      <NumberField
        label="Image opacity"
        prefix="Opacity"
        action="Change Opacity"
        :value="sprite.color[3]"
        :step="0.01"
        :min="0"
        :max="1"
        :apply="
          (rig, alpha) =>
            setAttachmentColor(rig, attachment.id, [sprite.color[0], sprite.color[1], sprite.color[2], alpha])
        "
      />
    </PropertyRow>
    <ExportRow noun="image" :value="attachment.exported" :apply="(rig, on) => setExported(rig, attachment.id, on)" />
  </PropertyGroup>
</template>
