<script setup lang="ts">
import { nextTick, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef } from 'vue'
import ContextMenu from '../controls/ContextMenu.vue'
import ImportReport from '../panels/ImportReport.vue'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useView } from '../state/view.ts'
import AxisWidget from './AxisWidget.vue'
import { whyHeld } from './constraints/holds.ts'
import { guardContext } from './context-guard.ts'
import GizmoHandles from './GizmoHandles.vue'
import type { Pixel } from './lens.ts'
import { zoomedBy } from './orbit.ts'
import { pointerActions } from './tools/pointer-actions.ts'
import { IDLE, stepPointer, type PointerActions, type PointerInput, type PointerState } from './tools/pointer.ts'
import { activeTool } from './tools/tools.ts'
import { Viewport } from './viewport.ts'
import ViewportBars from './ViewportBars.vue'

const BUTTONS = ['left', 'middle', 'right'] as const
/** Wheel pixels that zoom by a factor of e. */
const WHEEL_PIXELS = 700

const view = useView()
const project = useProject()
const playback = usePlayback()
const surface = useTemplateRef<HTMLElement>('surface')
const picture = useTemplateRef<HTMLCanvasElement>('picture')
const overlay = useTemplateRef<HTMLCanvasElement>('overlay')
const viewport = shallowRef<Viewport>()
const state = shallowRef<PointerState>(IDLE)
const menuAt = ref<Pixel | null>(null)
const lacksWebGl = ref(false)
/** Counts the canvases whose WebGL context was lost for good. */
const lostCanvases = ref(0)
let actions: PointerActions | undefined
let stopGuarding: (() => void) | undefined

function pixelOf({ clientX, clientY }: MouseEvent): Pixel {
  const { left = 0, top = 0 } = surface.value?.getBoundingClientRect() ?? {}
  return { x: clientX - left, y: clientY - top }
}

function handleOf({ target }: Event): string | undefined {
  return (target as Element).closest<SVGElement>('[data-handle]')?.dataset.handle
}

function pressureOf({ pointerType, pressure }: PointerEvent): number | undefined {
  return pointerType === 'pen' ? pressure : undefined
}

function step(input: PointerInput): void {
  const before = state.value
  // Should an action throw, the gesture is over.
  state.value = IDLE
  if (actions) state.value = stepPointer(before, input, actions)
}

function press(event: PointerEvent): void {
  const button = BUTTONS.at(event.button)
  if (!button) return
  surface.value?.setPointerCapture(event.pointerId)
  const keys = { mod: event.ctrlKey || event.metaKey, shift: event.shiftKey, alt: event.altKey }
  step({
    type: 'down',
    press: { pixel: pixelOf(event), button, handle: handleOf(event), pressure: pressureOf(event), ...keys },
  })
}

function move(event: PointerEvent): void {
  const pixel = pixelOf(event)
  if (!viewport.value) return
  if (state.value.kind === 'idle') {
    const handle = viewport.value.handles.value.find(({ id }) => id === handleOf(event))
    const bone = handle ? undefined : viewport.value.bonesAt(pixel).at(0)
    const { motion } = activeTool()
    view.hint = handle?.hint ?? (bone && motion && whyHeld(playback.posed(), bone, motion)) ?? ''
    viewport.value.hovered.value = handle ? undefined : (bone ?? viewport.value.constraintsAt(pixel).at(0))
    activeTool().hover?.(pixel, viewport.value)
  } else {
    viewport.value.hovered.value = undefined
    step({ type: 'move', pixel, mod: event.ctrlKey || event.metaKey, pressure: pressureOf(event) })
  }
}

function release(event: PointerEvent): void {
  step({ type: 'up' })
  if (viewport.value) activeTool().hover?.(pixelOf(event), viewport.value)
}

function leave(): void {
  if (!viewport.value) return
  viewport.value.hovered.value = undefined
  activeTool().hover?.(undefined, viewport.value)
  view.hint = ''
}

function zoom(event: WheelEvent): void {
  if (!viewport.value || state.value.kind !== 'idle') return
  const fixed = viewport.value.lens().pointUnder(pixelOf(event), view.orbit.target)
  // A pinch on a touchpad arrives as Ctrl and small steps.
  const pixels =
    event.deltaY * (event.deltaMode === 0 ? 1 : 33) * (event.ctrlKey && Math.abs(event.deltaY) < 50 ? 6 : 1)
  view.orbit = zoomedBy(view.orbit, Math.exp(pixels / WHEEL_PIXELS), fixed)
}

function cancel(): void {
  step({ type: 'cancel' })
}

function cancelOnEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape' || (state.value.kind === 'idle' && !activeTool().escape?.())) return
  event.preventDefault()
  cancel()
}

function startDrawing(): void {
  if (!picture.value || !overlay.value) return
  try {
    viewport.value = new Viewport(picture.value, overlay.value, lostCanvases.value > 0)
  } catch (error) {
    lacksWebGl.value = picture.value.getContext('webgl2') === null
    if (lacksWebGl.value) return
    throw error
  }
  actions = pointerActions(viewport.value, (pixel) => (menuAt.value = pixel))
  stopGuarding = guardContext(picture.value, () => {
    cancel()
    stopDrawing()
    lostCanvases.value++
    void nextTick(startDrawing)
  })
}

function stopDrawing(): void {
  stopGuarding?.()
  viewport.value?.dispose()
  viewport.value = actions = undefined
}

onMounted(() => {
  startDrawing()
  window.addEventListener('keydown', cancelOnEscape, true)
  window.addEventListener('blur', cancel)
})

onBeforeUnmount(() => {
  window.removeEventListener('keydown', cancelOnEscape, true)
  window.removeEventListener('blur', cancel)
  stopDrawing()
})
</script>

<template>
  <section class="viewport" :class="{ animating: playback.mode === 'animate' }" aria-label="Viewport">
    <div
      ref="surface"
      class="surface"
      :class="{
        dragging: state.kind === 'dragging',
        aiming: viewport?.hovered.value,
        painting: activeTool().press,
      }"
      @pointerdown="press"
      @pointermove="move"
      @pointerup="release"
      @lostpointercapture="cancel"
      @pointerleave="leave"
      @wheel.prevent="zoom"
      @contextmenu.prevent
    >
      <canvas :key="lostCanvases" ref="picture" data-layer="picture" />
      <canvas ref="overlay" data-layer="overlay" />
      <GizmoHandles v-if="viewport" :handles="viewport.handles.value" :box="viewport.box.value" />
    </div>
    <p v-if="lacksWebGl" class="empty no-webgl">
      The model cannot be drawn, because WebGL 2 is not available. Update the graphics driver, or switch hardware
      acceleration on. Saving and exporting still work.
    </p>
    <ViewportBars />
    <AxisWidget v-if="project.rig.space === '3d'" />
    <ImportReport />
    <ContextMenu v-model="menuAt" />
  </section>
</template>

<style scoped>
.viewport {
  position: relative;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  background: radial-gradient(120% 100% at 50% 42%, var(--stage-light), var(--stage-dark));
}
.viewport.animating::after {
  content: '';
  position: absolute;
  inset: 0 0 auto;
  height: 2px;
  background: var(--animate);
  pointer-events: none;
}
.surface,
.surface > * {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  touch-action: none;
}
.surface.aiming {
  cursor: pointer;
}
.surface.dragging {
  cursor: grabbing;
}
.surface.painting {
  cursor: crosshair;
}
.no-webgl {
  position: absolute;
  inset: 40% 20%;
}
</style>
