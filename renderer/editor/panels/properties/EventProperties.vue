<script setup lang="ts">
import { computed } from 'vue'
import { eventKeyAt, keyEvent, setEvent } from '../../../../shared/edit/animation/events.ts'
import type { EventType, EventValues } from '../../../../shared/rig/animation.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import NumberField from '../../controls/NumberField.vue'
import TextField from '../../controls/TextField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const NUMBERS = [
  { name: 'int', label: 'Integer', field: { step: 0.2, whole: true, min: -(2 ** 31), max: 2 ** 31 - 1 } },
  { name: 'float', label: 'Number', field: { step: 0.01 } },
] as const
const SOUND = [
  { name: 'volume', label: 'Volume', field: { step: 0.01, min: 0, max: 1 } },
  { name: 'balance', label: 'Balance', field: { step: 0.01, min: -1, max: 1 } },
] as const

const props = defineProps<{ event: EventType }>()

const project = useProject()
const playback = usePlayback()

const key = computed(() => playback.animation && eventKeyAt(playback.animation, props.event.id, playback.moment.time))
const values = computed(() => key.value ?? props.event)

function change(rig: Rig, changes: Partial<EventValues>): Rig {
  return key.value
    ? keyEvent(rig, playback.momentToEdit(), props.event.id, changes)
    : setEvent(rig, props.event.id, changes)
}

function setAudio(path: string): void {
  project.edit('Change Event', (rig) => setEvent(rig, props.event.id, { audio: path.trim() || null }))
}
</script>

<template>
  <PropertyGroup title="Event">
    <PropertyRow v-if="playback.animation" label="Fire" :keys="[{ kind: 'event', event: event.id }]">
      <span class="note">{{ key ? `Fires on frame ${playback.frame}` : 'Not on this frame' }}</span>
    </PropertyRow>
    <p v-else class="note">Switch to Animate to fire it on a frame.</p>
    <PropertyRow label="Audio" hint="The path of a sound for the game to play">
      <TextField label="Audio" placeholder="None" :value="event.audio ?? ''" @enter="setAudio" />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup :title="key ? 'Values of this key' : 'Values for new keys'">
    <PropertyRow label="Text">
      <TextField
        label="Text"
        :value="values.string"
        @enter="(string) => project.edit('Change Event', (rig) => change(rig, { string }))"
      />
    </PropertyRow>
    <PropertyRow
      v-for="{ name, label, field } in event.audio ? [...NUMBERS, ...SOUND] : NUMBERS"
      :key="name"
      :label="label"
    >
      <NumberField
        v-bind="field"
        :label="label"
        action="Change Event"
        :value="values[name]"
        :apply="(rig, value) => change(rig, { [name]: value })"
      />
    </PropertyRow>
  </PropertyGroup>
</template>
