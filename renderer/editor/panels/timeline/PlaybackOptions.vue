<script setup lang="ts">
import { Settings2 } from '@lucide/vue'
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'
import { computed } from 'vue'
import { setFrameRate } from '../../../../shared/edit/animations.ts'
import CheckField from '../../controls/CheckField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import TextField from '../../controls/TextField.vue'
import { useOnion } from '../../state/onion.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { ONION_COLORS } from '../../viewport/layers/onion-layer.ts'
import PropertyGroup from '../properties/PropertyGroup.vue'
import PropertyRow from '../properties/PropertyRow.vue'
import { typedNumber } from './typed-number.ts'

const project = useProject()
const playback = usePlayback()
const onion = useOnion()

const range = computed(() => playback.range ?? [0, playback.lastFrame])

function setRate(typed: string): void {
  const rate = typedNumber(typed, 'a frame rate', 1, 1000)
  const time = playback.now()
  project.edit('Change Frame Rate', (rig) => setFrameRate(rig, rate))
  playback.goTo(time * rate)
}

function setRangeEnd(end: number, typed: string): void {
  playback.setRange(range.value[1 - end], typedNumber(typed, 'a frame', 0, 1e6))
}
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger
      class="icon-button"
      aria-label="Playback options"
      title="Speed, frame rate, loop range and onion skins"
    >
      <Settings2 :size="16" />
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent
        class="popup"
        side="top"
        align="end"
        :side-offset="6"
        @open-auto-focus.prevent
        @close-auto-focus.prevent
      >
        <div class="options">
          <PropertyGroup title="Playback">
            <PropertyRow label="Speed" hint="Only in the editor">
              <TextField
                label="Speed"
                :value="String(Math.round(playback.speed * 100))"
                @enter="playback.speed = typedNumber($event, 'a speed', 1, 1000) / 100"
              />
              <span class="note">%</span>
            </PropertyRow>
            <PropertyRow label="Frame rate" hint="Keys keep their times in seconds">
              <TextField label="Frame rate" :value="String(project.rig.frameRate)" @enter="setRate" />
              <span class="note">frames a second</span>
            </PropertyRow>
            <PropertyRow label="Loop range" hint="Or Shift+drag along the ruler">
              <TextField label="Loop start" :value="String(range[0])" @enter="setRangeEnd(0, $event)" />
              <TextField label="Loop end" :value="String(range[1])" @enter="setRangeEnd(1, $event)" />
              <CommandButton id="play.clearRange" tooltip-side="top" />
            </PropertyRow>
          </PropertyGroup>
          <PropertyGroup title="Onion skins">
            <PropertyRow><CheckField label="Show" :value="onion.isOn" @choose="onion.isOn = $event" /></PropertyRow>
            <PropertyRow
              v-for="side in ['before', 'after'] as const"
              :key="side"
              :label="side === 'before' ? 'Before' : 'After'"
            >
              <TextField
                :label="`Onion skins ${side}`"
                :value="String(onion[side])"
                @enter="onion[side] = Math.round(typedNumber($event, 'a count', 0, 8))"
              />
              <i :style="{ background: ONION_COLORS[side] }" />
            </PropertyRow>
            <PropertyRow label="Every">
              <TextField
                label="Frames between onion skins"
                :value="String(onion.step)"
                @enter="onion.step = Math.round(typedNumber($event, 'a number of frames', 1, 100))"
              />
              <span class="note">frames</span>
            </PropertyRow>
          </PropertyGroup>
        </div>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
.options {
  --accent: var(--animate);
  width: 262px;
}
.options > :first-child {
  border-top: 0;
}
.field {
  width: 56px;
}
.note,
i {
  margin-left: 4px;
}
i {
  width: 10px;
  height: 10px;
  border-radius: 50%;
}
</style>
