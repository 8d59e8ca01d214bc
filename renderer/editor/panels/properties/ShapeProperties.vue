<script setup lang="ts">
import { computed } from 'vue'
import { count } from '../../../../shared/base/words.ts'
import { setAttachmentColor, setAttachmentOptions, setExported } from '../../../../shared/edit/parts.ts'
import type { AttachmentOptions } from '../../../../shared/edit/parts.ts'
import type { LineShape } from '../../../../shared/edit/parts/shape-points.ts'
import { cornerCountOf } from '../../../../shared/edit/parts/shapes.ts'
import type { PointAttachment } from '../../../../shared/rig/attachment.ts'
import { placementsOf } from '../../../../shared/rig/queries.ts'
import CheckField from '../../controls/CheckField.vue'
import ColorField from '../../controls/ColorField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { useProject } from '../../state/project.ts'
import { formatLength } from '../../viewport/tools/handle.ts'
import ExportRow from './ExportRow.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const TITLES = { path: 'Path', clipping: 'Clipping', box: 'Bounding box', point: 'Point' } as const
const TO_THE_FRONT = 'front'
const PATH_FLAGS = [
  { field: 'closed', label: 'Closed', hint: 'Joins the last knot to the first' },
  { field: 'constantSpeed', label: 'Constant speed', hint: 'Spaces bones evenly however the path is bent' },
] as const
const CLIPPING_FLAGS = [
  { field: 'inverse', label: 'Inverse', hint: 'Hides what is inside instead' },
  { field: 'convex', label: 'Convex', hint: "Clips by the polygon's convex hull, which is cheaper in a game" },
] as const

const props = defineProps<{ shape: LineShape | PointAttachment }>()

const project = useProject()

const flags = computed(() => {
  const { shape } = props
  if (shape.kind === 'path') return PATH_FLAGS.map((flag) => ({ ...flag, isOn: shape[flag.field] }))
  return shape.kind === 'clipping' ? CLIPPING_FLAGS.map((flag) => ({ ...flag, isOn: shape[flag.field] })) : []
})
const summary = computed(() => {
  const { shape } = props
  if (shape.kind === 'point') return undefined
  if (shape.kind !== 'path') return count(cornerCountOf(shape), 'corner')
  return `${count(cornerCountOf(shape), 'knot')}, ${formatLength(shape.lengths.at(shape.closed ? -1 : -2) ?? 0)} long`
})
/** From front to back, as in the tree. */
const ends = computed(() => {
  const own = placementsOf(project.rig).get(props.shape.id)?.slot
  const end = props.shape.kind === 'clipping' ? props.shape.endSlot : null
  const first = own ? project.rig.slots.indexOf(own) + 1 : 0
  const slots = project.rig.slots.filter(({ id }, at) => at >= first || id === end).reverse()
  return [
    { value: TO_THE_FRONT, label: 'The very front' },
    ...slots.map(({ id, name }) => ({ value: id, label: verbatim(name) })),
  ]
})

function change(changes: Partial<AttachmentOptions>): void {
  project.edit(`Change ${TITLES[props.shape.kind]}`, (rig) => setAttachmentOptions(rig, props.shape.id, changes))
}
</script>

<template>
  <PropertyGroup :title="TITLES[shape.kind]">
    <PropertyRow v-if="shape.kind !== 'point'" label="Points" :keys="[{ kind: 'deform', attachment: shape.id }]">
      <CommandButton id="tool.shapes" text="Edit" />
      <span class="note ellipsis">&nbsp;{{ summary }}</span>
    </PropertyRow>
    <PropertyRow
      v-if="shape.kind === 'clipping'"
      label="Clips up to"
      hint="It clips the slots in front of it, as far as this one"
    >
      <SelectField
        label="Clips up to"
        :value="shape.endSlot ?? TO_THE_FRONT"
        :options="ends"
        @choose="(end) => change({ endSlot: end === TO_THE_FRONT ? null : end })"
      />
    </PropertyRow>
    <PropertyRow v-for="{ field, label, hint, isOn } in flags" :key="field" :hint="hint">
      <CheckField :label="label" :value="isOn" @choose="(on) => change({ [field]: on })" />
    </PropertyRow>
    <PropertyRow label="Colour" hint="In the editor only">
      <ColorField
        label="Shape colour"
        :value="shape.color"
        :apply="(rig, color) => setAttachmentColor(rig, shape.id, [...color, shape.color[3]])"
      />
    </PropertyRow>
    <ExportRow
      :noun="TITLES[shape.kind].toLowerCase()"
      :value="shape.exported"
      :apply="(rig, on) => setExported(rig, shape.id, on)"
    />
  </PropertyGroup>
</template>
