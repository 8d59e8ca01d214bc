<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watchPostEffect } from 'vue'
import { range } from '../../../../shared/base/arrays.ts'
import type { Animation } from '../../../../shared/rig/animation.ts'
import { followDrag } from '../../controls/pointer-drag.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { keyRowsOf, labelStep } from './key-rows.ts'

/** Pixels left of frame 0, where the rows have their names. */
const GUTTER = 116

const props = defineProps<{ animation: Animation }>()

const project = useProject()
const playback = usePlayback()
const selection = useSelection()
const sheet = useTemplateRef<HTMLElement>('sheet')
const playhead = useTemplateRef<HTMLElement>('playhead')
const width = ref(600)

const rows = computed(() => keyRowsOf(project.rig, props.animation, selection.bones))
/** Some room past the end, where a key makes the animation longer. */
const shownFrames = computed(() => Math.max(10, Math.ceil(playback.lastFrame * 1.1), playback.frame))
const pixelsPerFrame = computed(() => Math.max(1, width.value - GUTTER - 24) / shownFrames.value)
const labels = computed(() => {
  const step = labelStep(pixelsPerFrame.value)
  return range(Math.floor(shownFrames.value / step) + 1).map((index) => index * step)
})

function xOf(frame: number): number {
  return GUTTER + frame * pixelsPerFrame.value
}

function diamonds(frames: readonly number[]): string {
  const size = Math.min(4.5, Math.max(2, pixelsPerFrame.value * 0.6))
  const places = new Set(frames.map((frame) => Math.round(xOf(frame))))
  return [...places].map((x) => `M${x} ${12 - size}l${size} ${size} ${-size} ${size} ${-size} ${-size}z`).join('')
}

function scrub(press: PointerEvent): void {
  const left = sheet.value?.getBoundingClientRect().left ?? 0
  const [start, scale, last] = [playback.frame, pixelsPerFrame.value, shownFrames.value]
  const goTo = ({ clientX }: PointerEvent): void => playback.goTo(Math.min(last, (clientX - left - GUTTER) / scale))
  if (press.button !== 0 || press.offsetX > (press.target as Element).clientWidth) return
  goTo(press)
  followDrag(press, {
    move: (_dx, _dy, event) => goTo(event),
    end: (isCancelled) => playback.goTo(isCancelled ? start : playback.frame),
  })
}

function placePlayhead(): void {
  playhead.value?.style.setProperty('translate', `${xOf(playback.now() * project.rig.frameRate)}px`)
}

const resizes = new ResizeObserver(([entry]) => (width.value = entry.contentRect.width))
const stopTicks = playback.onTick(placePlayhead)
watchPostEffect(placePlayhead)
onMounted(() => sheet.value && resizes.observe(sheet.value))
onBeforeUnmount(() => {
  resizes.disconnect()
  stopTicks()
})
</script>

<template>
  <div
    ref="sheet"
    class="ruler"
    role="slider"
    aria-label="Playhead"
    aria-valuemin="0"
    :aria-valuemax="playback.lastFrame"
    :aria-valuenow="playback.frame"
    @pointerdown="scrub"
  >
    <div class="length" :style="{ left: `${GUTTER}px`, width: `${xOf(playback.lastFrame) - GUTTER}px` }" />
    <span v-for="frame in labels" :key="frame" class="tick" :style="{ left: `${xOf(frame)}px` }">{{ frame }}</span>
    <div class="rows">
      <div v-for="(row, index) in rows" :key="index" class="row">
        <span class="ellipsis" :style="{ width: `${GUTTER - 10}px` }">{{ row.name }}</span>
        <svg><path :d="diamonds(row.frames)" :fill="row.color ?? 'currentcolor'" /></svg>
      </div>
      <p v-if="rows.length === 1" :style="{ marginLeft: `${GUTTER + 10}px` }">
        Select a bone to see its keys. Dragging a bone keys it on this frame.
      </p>
    </div>
    <div ref="playhead" class="playhead" />
  </div>
</template>

<style scoped>
.ruler {
  position: relative;
  flex: 1;
  overflow: hidden;
  border-top: 1px solid var(--line);
  background: var(--ground);
  cursor: ew-resize;
}
.length,
.tick,
.playhead {
  position: absolute;
  inset-block: 0;
  pointer-events: none;
}
.length {
  background: #ffffff0a;
}
.tick {
  padding: 3px 0 0 5px;
  border-left: 1px solid #ffffff0d;
  color: var(--text-dim);
  font-size: 10px;
}
.rows {
  position: absolute;
  inset: 22px 0 0;
  overflow: hidden auto;
  border-top: 1px solid var(--line);
}
.row {
  position: relative;
  height: var(--row);
  border-bottom: 1px solid #ffffff0a;
  color: var(--text-dim);
  line-height: var(--row);
  pointer-events: none;
}
.row > span {
  display: block;
  padding-left: 12px;
}
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
p {
  margin-top: 8px;
  color: var(--text-faint);
}
.playhead {
  left: -1px;
  width: 2px;
  background: var(--animate);
}
.playhead::before {
  content: '';
  position: absolute;
  left: -5px;
  width: 12px;
  height: 11px;
  background: inherit;
  clip-path: polygon(0 0, 100% 0, 100% 50%, 50% 100%, 0 50%);
}
</style>
