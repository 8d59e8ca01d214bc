<script setup lang="ts">
import { clamp } from '../../../../shared/math/scalar.ts'
import { followDrag } from '../../controls/pointer-drag.ts'
import { usePlayback } from '../../state/playback.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { labelledFrames } from './sheet-painting.ts'

const playback = usePlayback()
const view = useSheetView()

/** Scrubs, or with Shift or from one end of the loop range, sets that range. */
function press(event: PointerEvent): void {
  if (event.button !== 0) return
  const { left } = (event.currentTarget as HTMLElement).getBoundingClientRect()
  const frameAt = ({ clientX }: PointerEvent): number => {
    const [first, last] = [Math.ceil(view.frameAt(0)), Math.floor(view.frameAt(view.width))]
    return clamp(view.frameAt(clientX - left), first, last)
  }
  const { frame, range } = playback
  const end = (event.target as HTMLElement).dataset.end
  const anchor = end && range ? range[1 - Number(end)] : event.shiftKey ? frameAt(event) : undefined
  const move = (to: PointerEvent): void =>
    anchor === undefined ? playback.goTo(frameAt(to)) : playback.setRange(anchor, frameAt(to))
  const release = view.hold()
  move(event)
  followDrag(event, {
    move: (_dx, _dy, to) => move(to),
    end(isCancelled) {
      if (isCancelled) playback.goTo(frame)
      if (isCancelled) playback.range = range
      release()
    },
  })
}
</script>

<template>
  <div
    class="ruler"
    role="slider"
    aria-label="Playhead"
    aria-valuemin="0"
    :aria-valuemax="playback.lastFrame"
    :aria-valuenow="playback.frame"
    @pointerdown="press"
  >
    <div
      v-if="playback.range"
      class="range"
      :style="{
        left: `${view.xOf(playback.range[0])}px`,
        width: `${view.xOf(playback.range[1]) - view.xOf(playback.range[0])}px`,
      }"
    >
      <i data-end="0" title="Start of the loop range" />
      <i data-end="1" title="End of the loop range" />
    </div>
    <span v-for="frame in labelledFrames()" :key="frame" :style="{ left: `${Math.round(view.xOf(frame))}px` }">
      {{ frame }}
    </span>
  </div>
</template>

<style scoped>
.ruler {
  position: relative;
  overflow: hidden;
  border-bottom: 1px solid var(--line);
  cursor: ew-resize;
}
span {
  position: absolute;
  bottom: 0;
  padding: 0 0 2px 4px;
  border-left: 1px solid var(--line-strong);
  color: var(--text-dim);
  font-size: 10px;
  pointer-events: none;
}
.range {
  position: absolute;
  inset-block: 0;
  border-top: 2px solid var(--animate);
  background: var(--animate-wash);
}
i {
  position: absolute;
  top: 0;
  left: 0;
  width: 9px;
  height: 9px;
  background: var(--animate);
  clip-path: polygon(0 0, 100% 0, 0 100%);
  cursor: col-resize;
}
i + i {
  right: 0;
  left: auto;
  scale: -1 1;
}
</style>
