<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchPostEffect } from 'vue'
import { includesKeys } from '../../../../shared/edit/animation/key-set.ts'
import { followDrag } from '../../controls/pointer-drag.ts'
import { useNotices } from '../../state/notices.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { useView } from '../../state/view.ts'
import { DOPESHEET } from './dopesheet.ts'
import { panValues } from './graph-curves.ts'
import { GRAPH } from './graph.ts'
import type { Modifiers } from './sheet-drags.ts'
import type { Point } from './sheet-painting.ts'

const DRAG_THRESHOLD = 3

const emit = defineEmits<{ menu: [event: MouseEvent] }>()

const project = useProject()
const playback = usePlayback()
const sheet = useSheet()
const view = useSheetView()
const status = useView()
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const box = shallowRef<Record<string, string> | null>(null)
const cursor = ref('default')
const surface = computed(() => (sheet.tab === 'graph' ? GRAPH : DOPESHEET))
/** Pixels that the middle or right button has dragged the view. */
let panned = 0

function pointOf({ clientX, clientY }: MouseEvent): Point {
  const { left = 0, top = 0 } = canvas.value?.getBoundingClientRect() ?? {}
  return { x: clientX - left, y: clientY - top }
}

function modifiersOf({ ctrlKey, metaKey, shiftKey, altKey }: MouseEvent): Modifiers {
  return { adds: ctrlKey || metaKey || shiftKey, snaps: ctrlKey || metaKey, shift: shiftKey, alt: altKey }
}

function press(event: PointerEvent): void {
  if (event.button !== 0) {
    panned = 0
    return canvas.value?.setPointerCapture(event.pointerId)
  }
  const from = pointOf(event)
  const drag = surface.value.press(from, modifiersOf(event))
  let hasMoved = false
  followDrag(event, {
    move(dx, dy, to) {
      hasMoved ||= Math.hypot(dx, dy) >= DRAG_THRESHOLD
      if (!hasMoved) return
      useNotices().attempt(() => drag.move(pointOf(to), modifiersOf(to)))
      if (!drag.isBox) return
      const [left, top, width, height] = [
        from.x + Math.min(0, dx),
        from.y + Math.min(0, dy),
        Math.abs(dx),
        Math.abs(dy),
      ]
      box.value = { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` }
    },
    end(isCancelled) {
      box.value = null
      drag.end(isCancelled)
    },
  })
}

function move(event: PointerEvent): void {
  if (event.buttons === 0) {
    cursor.value = surface.value.cursorAt(pointOf(event))
    status.hint = surface.value.hint
  } else if (event.buttons > 1 && !project.gesture) {
    panned += Math.hypot(event.movementX, event.movementY)
    if (panned < DRAG_THRESHOLD) return
    view.pan(-event.movementX)
    if (sheet.tab === 'graph') panValues(event.movementY)
    else view.scrollTop = Math.max(0, view.scrollTop - event.movementY)
  }
}

/** The menu opens on release, because a right drag pans. */
function release(event: PointerEvent): void {
  if (event.button !== 2 || panned >= DRAG_THRESHOLD) return
  const hit = surface.value.keysAt(pointOf(event))
  if (hit && !includesKeys(sheet.keys, hit.keys)) sheet.selectKeys(hit.keys)
  emit('menu', event)
}

function goThere(event: MouseEvent): void {
  const point = pointOf(event)
  playback.goTo((surface.value.keysAt(point)?.time ?? view.timeAt(point.x)) * project.rig.frameRate)
}

watchPostEffect(() => {
  const [width, height] = [view.width, view.height].map((size) => Math.round(size * devicePixelRatio))
  const context = canvas.value?.getContext('2d')
  if (!context) return
  if (context.canvas.width !== width || context.canvas.height !== height)
    Object.assign(context.canvas, { width, height })
  context.reset()
  context.scale(devicePixelRatio, devicePixelRatio)
  surface.value.paint(context)
})

const resizes = new ResizeObserver(([{ contentRect }]) => {
  view.width = contentRect.width
  view.height = contentRect.height
})
onMounted(() => canvas.value && resizes.observe(canvas.value))
onBeforeUnmount(() => resizes.disconnect())
</script>

<template>
  <canvas
    ref="canvas"
    role="img"
    :aria-label="sheet.tab === 'graph' ? 'Graph' : 'Dopesheet'"
    :style="{ cursor }"
    @pointerdown="press"
    @pointermove="move"
    @pointerup="release"
    @pointerleave="status.hint = ''"
    @dblclick="goThere"
    @contextmenu.prevent
  />
  <div v-if="box" class="box" :style="box" />
</template>

<style scoped>
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
.box {
  position: absolute;
  border: 1px solid var(--animate);
  background: var(--animate-wash);
  pointer-events: none;
}
</style>
