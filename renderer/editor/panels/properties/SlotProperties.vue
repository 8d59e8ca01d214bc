<script setup lang="ts">
import { computed } from 'vue'
import { setSlot, setTint, showPlaceholder } from '../../../../shared/edit/slots.ts'
import type { Rgb } from '../../../../shared/math/color.ts'
import { placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { BLEND_MODES, type Slot } from '../../../../shared/rig/slot.ts'
import ColorField from '../../controls/ColorField.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import ItemLink from './ItemLink.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const NOTHING = 'nothing'
const BLENDS = BLEND_MODES.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }))

const props = defineProps<{ target: Slot; title: string }>()

const project = useProject()
const playback = usePlayback()

const tint = computed(() => playback.posed().slotColor(props.target.id))
const shown = computed(
  () => placementsOf(project.rig).get(playback.posed().attachmentIn(props.target.id)?.id ?? '')?.placeholder,
)
const placeholders = computed(() => [
  { value: NOTHING, label: 'Nothing' },
  ...props.target.placeholders.map(({ id, name }) => ({ value: id, label: name })),
])

function show(placeholder: string): void {
  project.edit('Change Attachment', (rig) =>
    showPlaceholder(rig, props.target.id, placeholder === NOTHING ? null : placeholder, playback.momentToEdit()),
  )
}

function setLight(rig: Rig, [red, green, blue]: Rgb | Slot['color'], alpha: number): Rig {
  return setTint(rig, props.target.id, { color: [red, green, blue, alpha] }, playback.momentToEdit())
}
</script>

<template>
  <PropertyGroup :title="title">
    <PropertyRow v-if="target.bone" label="Bone"><ItemLink :id="target.bone" kind="bone" /></PropertyRow>
    <PropertyRow label="Shows"
      ><SelectField label="Shows" :value="shown ?? NOTHING" :options="placeholders" @choose="show"
    /></PropertyRow>
    <template v-if="project.rig.space === '2d'">
      <PropertyRow label="Tint">
        <ColorField label="Tint" :value="tint.color" :apply="(rig, color) => setLight(rig, color, tint.color[3])" />
        <ColorField
          v-if="tint.dark"
          label="Dark tint"
          title="The tint of the dark end"
          :value="tint.dark"
          :apply="(rig, dark) => setTint(rig, target.id, { dark }, playback.momentToEdit())"
        />
        <NumberField
          label="Opacity"
          prefix="Opacity"
          action="Change Opacity"
          :value="tint.color[3]"
          :step="0.01"
          :min="0"
          :max="1"
          :apply="(rig, alpha) => setLight(rig, tint.color, alpha)"
        />
      </PropertyRow>
      <PropertyRow label="Blend">
        <SelectField
          label="Blend"
          :value="target.blend"
          :options="BLENDS"
          @choose="(blend) => project.edit('Change Blend', (rig) => setSlot(rig, target.id, { blend }))"
        />
      </PropertyRow>
    </template>
  </PropertyGroup>
</template>
