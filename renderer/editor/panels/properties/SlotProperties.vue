<script setup lang="ts">
import { computed } from 'vue'
import type { KeyTarget } from '../../../../shared/edit/animation/targets.ts'
import { setHasDarkTint, setSlot, setTint, showPlaceholder } from '../../../../shared/edit/slots.ts'
import type { Rgb } from '../../../../shared/math/color.ts'
import { placementsOf } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { BLEND_MODES, type Slot } from '../../../../shared/rig/slot.ts'
import CheckField from '../../controls/CheckField.vue'
import ColorField from '../../controls/ColorField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import ExportRow from './ExportRow.vue'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'
import SlotBoneRow from './SlotBoneRow.vue'

const NOTHING = 'nothing'
const ORDER_COMMANDS = ['order.rear', 'order.back', 'order.forward', 'order.front']
const BLENDS = BLEND_MODES.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }))

const props = defineProps<{ target: Slot; title: string; omitsBone?: boolean; omitsLook?: boolean }>()

const project = useProject()
const playback = usePlayback()

const tint = computed(() => playback.posed().slotColor(props.target.id))
const shown = computed(
  () => placementsOf(project.rig).get(playback.posed().attachmentIn(props.target.id)?.id ?? '')?.placeholder,
)
const placeholders = computed(() => [
  { value: NOTHING, label: 'Nothing' },
  ...props.target.placeholders.map(({ id, name }) => ({ value: id, label: verbatim(name) })),
])
const tintKeys = computed(() =>
  ([props.target.dark ? 'rgba2' : 'rgba', 'rgba', 'rgba2', 'rgb', 'rgb2', 'alpha'] as const)
    .filter((property, at, all) => all.indexOf(property) === at)
    .map((property): KeyTarget => ({ kind: 'color', slot: props.target.id, property })),
)
/** From the back. */
const place = computed(() => playback.posed().drawOrder().indexOf(props.target.id) + 1)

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
    <SlotBoneRow v-if="!omitsBone" :target="target" />
    <p v-if="target.placeholders.length === 0" class="note">
      It is empty. Drag an image onto it in the tree, or draw a shape into it.
    </p>
    <PropertyRow v-else label="Shows" :keys="[{ kind: 'attachment', slot: target.id }]">
      <SelectField label="Shows" :value="shown ?? NOTHING" :options="placeholders" @choose="show" />
    </PropertyRow>
    <PropertyRow v-if="project.rig.space === '2d'" label="Order" :keys="[{ kind: 'drawOrder' }]">
      <CommandButton v-for="id in ORDER_COMMANDS" :id="id" :key="id" />
      <span class="note ellipsis">{{ place }} of {{ project.rig.slots.length }}</span>
    </PropertyRow>
    <template v-if="project.rig.space === '2d' && !omitsLook">
      <PropertyRow label="Tint" :keys="tintKeys">
        <ColorField label="Tint" :value="tint.color" :apply="(rig, color) => setLight(rig, color, tint.color[3])" />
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
      <PropertyRow hint="A second colour, which takes the place of black">
        <ColorField
          v-if="tint.dark"
          label="Dark colour"
          :value="tint.dark"
          :apply="(rig, dark) => setTint(rig, target.id, { dark }, playback.momentToEdit())"
        />
        <CheckField
          label="Dark tint"
          :value="target.dark !== null"
          @choose="(on) => project.edit('Change Dark Tint', (rig) => setHasDarkTint(rig, target.id, on))"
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
    <ExportRow noun="slot" :value="target.exported" :apply="(rig, exported) => setSlot(rig, target.id, { exported })" />
  </PropertyGroup>
</template>
