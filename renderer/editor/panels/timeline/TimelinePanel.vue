<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { onBeforeUnmount, useTemplateRef } from 'vue'
import { EditError } from '../../../../shared/base/errors.ts'
import { setDuration } from '../../../../shared/edit/animations.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import TextField from '../../controls/TextField.vue'
import { parseNumber } from '../../i18n/typing.ts'
import { useMix } from '../../state/mix.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import AnimationList from './AnimationList.vue'
import KeySheet from './KeySheet.vue'
import MixSheet from './MixSheet.vue'
import PlaybackOptions from './PlaybackOptions.vue'
import { typedNumber } from './typed-number.ts'

const project = useProject()
const playback = usePlayback()
const mix = useMix()
const frameBox = useTemplateRef<HTMLElement>('frameBox')

function goTo(typed: string): void {
  const frame = parseNumber(typed)
  if (!Number.isFinite(frame)) throw new EditError('Enter the number of a frame.')
  playback.goTo(frame)
}

function secondsOf(typed: string): number {
  return typedNumber(typed, 'a time in seconds', 0, 60)
}

function setLength(rig: Rig, frames: number): Rig {
  return playback.animation ? setDuration(rig, playback.animation.id, frames / rig.frameRate) : rig
}

const stopTicks = playback.onTick(() => {
  const input = frameBox.value?.querySelector('input')
  // Live physics ticks on a paused frame too, while a number may be half typed.
  if (input && input !== document.activeElement)
    input.value = String(Math.round(playback.now() * project.rig.frameRate))
})
onBeforeUnmount(stopTicks)
</script>

<template>
  <section aria-label="Timeline">
    <AnimationList />
    <div v-if="mix.isOpen" class="sheet">
      <div class="transport">
        <CommandButton id="play.toggle" class="play" :icon="playback.isPlaying ? Pause : Play" tooltip-side="top" />
        <label
          >Cross-fade
          <TextField label="Cross-fade" :value="String(mix.fade)" @enter="mix.fade = secondsOf($event)" />
          seconds</label
        >
        <label title="From the start of an animation to that of the one you queue next. 0 waits for its end"
          >Queue delay <TextField label="Queue delay" :value="String(mix.delay)" @enter="mix.delay = secondsOf($event)"
        /></label>
        <span class="ellipsis spacer">{{ mix.events.length > 0 ? `Events: ${mix.events.join(', ')}` : '' }}</span>
        <CommandButton id="play.mix" text="Leave mix" tooltip-side="top" />
      </div>
      <MixSheet />
    </div>
    <div v-else-if="playback.animation" class="sheet">
      <div class="transport">
        <CommandButton id="play.first" tooltip-side="top" />
        <CommandButton id="keys.previous" tooltip-side="top" />
        <CommandButton id="play.previous" class="roomy" tooltip-side="top" />
        <CommandButton id="play.toggle" class="play" :icon="playback.isPlaying ? Pause : Play" tooltip-side="top" />
        <CommandButton id="play.next" class="roomy" tooltip-side="top" />
        <CommandButton v-for="id in ['keys.next', 'play.last', 'play.loop']" :id="id" :key="id" tooltip-side="top" />
        <CommandButton v-if="playback.hasPhysics" id="play.physics" tooltip-side="top" />
        <label ref="frameBox">
          <span class="roomy">Frame</span>
          <TextField label="Frame" :value="String(playback.frame)" @focus="playback.pause()" @enter="goTo" />
        </label>
        <div class="length">
          of
          <NumberField
            label="Length"
            action="Change Length"
            whole
            :value="playback.lastFrame"
            :step="0.25"
            :min="1"
            :apply="setLength"
          />
        </div>
        <span v-if="project.unkeyedPose" class="ellipsis spacer unkeyed" title="Press K to keep it">Unkeyed</span>
        <span v-else class="ellipsis spacer"
          ><span class="roomy">{{ project.rig.frameRate }} fps</span
          >{{ playback.speed === 1 ? '' : ` ×${playback.speed}` }}</span
        >
        <CommandButton id="key.auto" class="auto" text="Auto" tooltip-side="top" />
        <CommandButton id="key.set" :class="{ unkeyed: project.unkeyedPose }" tooltip-side="top" />
        <CommandButton id="key.remove" class="roomy" tooltip-side="top" />
        <CommandButton id="play.onion" tooltip-side="top" />
        <PlaybackOptions />
        <CommandButton id="play.mix" text="Mix" tooltip-side="top" />
      </div>
      <KeySheet />
    </div>
    <div v-else class="sheet nothing">
      <p class="note">This rig has no animation yet. Add one and drag bones to key them, or import a motion.</p>
      <div>
        <CommandButton id="animation.add" text="New animation" />
        <CommandButton id="file.importMotion" text="Import motion…" />
      </div>
    </div>
  </section>
</template>

<style scoped>
section {
  --accent: var(--animate);
  --accent-wash: var(--animate-wash);
  display: flex;
  flex: none;
  background: var(--panel);
}
.sheet {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  container-type: inline-size;
}
.transport {
  display: flex;
  flex: none;
  align-items: center;
  gap: 2px;
  height: 36px;
  padding: 0 8px;
  color: var(--text-dim);
}
.transport :deep(.play) {
  width: 34px;
  background: var(--animate);
  color: var(--on-accent);
}
label,
.length {
  display: flex;
  align-items: center;
  gap: 6px;
  margin: 0 4px;
}
label {
  margin-left: 8px;
}
.transport :deep(:is(.field, .button)) {
  color: var(--text);
}
label > .field,
.length > .field {
  width: 44px;
}
.spacer {
  margin-left: 6px;
  color: var(--text-faint);
}
.transport :deep(.auto[aria-pressed='true']) {
  border-color: transparent;
  background: var(--animate-wash);
  color: var(--animate);
}
.transport :deep(.auto[aria-pressed='true'] svg) {
  fill: currentcolor;
}
.transport :deep(.unkeyed) {
  color: var(--marked);
}
@container (width < 760px) {
  .transport :deep(.roomy) {
    display: none;
  }
}
.nothing {
  align-items: center;
  justify-content: center;
  gap: 12px;
}
.nothing div {
  display: flex;
  gap: 8px;
}
</style>
