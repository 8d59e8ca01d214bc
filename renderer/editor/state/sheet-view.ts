import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { clamp } from '../../../shared/math/scalar.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'

/** Pixels left of frame 0. */
const MARGIN = 20

interface TimeWindow {
  /** The frame at the left margin. */
  readonly first: number
  readonly pixelsPerFrame: number
}

/** Which part of the animation the ruler, the dopesheet and the graph show. Lengths are CSS pixels. */
export const useSheetView = defineStore('sheetView', () => {
  const project = useProject()
  const playback = usePlayback()
  const width = ref(600)
  const height = ref(120)
  const scrollTop = ref(0)
  /** Null fits the whole animation. */
  const zoom = shallowRef<TimeWindow | null>(null)
  /** The values at the bottom and the top of the graph. Null fits its curves. */
  const valueZoom = shallowRef<readonly [number, number] | null>(null)
  /** The ids of the curves that are switched off in the graph's legend. */
  const hiddenCurves = shallowRef<ReadonlySet<string>>(new Set())

  /** Some room past the end, where a key makes the animation longer. */
  const fittedFrames = computed(() => Math.max(10, Math.ceil(playback.lastFrame * 1.1), playback.frame))
  const shown = computed(
    (): TimeWindow =>
      zoom.value ?? { first: 0, pixelsPerFrame: Math.max(1, width.value - 2 * MARGIN) / fittedFrames.value },
  )

  function xOf(frame: number): number {
    return MARGIN + (frame - shown.value.first) * shown.value.pixelsPerFrame
  }

  function frameAt(x: number): number {
    return shown.value.first + (x - MARGIN) / shown.value.pixelsPerFrame
  }

  function zoomAt(x: number, factor: number): void {
    const pixelsPerFrame = clamp(shown.value.pixelsPerFrame * factor, 0.01, 200)
    zoom.value = { first: Math.max(0, frameAt(x) - (x - MARGIN) / pixelsPerFrame), pixelsPerFrame }
  }

  function pan(pixels: number): void {
    const { first, pixelsPerFrame } = shown.value
    zoom.value = { first: Math.max(0, first + pixels / pixelsPerFrame), pixelsPerFrame }
  }

  function fit(): void {
    zoom.value = valueZoom.value = null
  }

  /** Keeps the scale from changing under a drag. Returns the function that lets it go. */
  function hold(): () => void {
    if (zoom.value) return () => undefined
    const held = (zoom.value = shown.value)
    return () => {
      if (zoom.value === held) zoom.value = null
    }
  }

  watch([() => playback.animation?.id, () => project.generation], fit)
  watch(
    () => playback.frame,
    (frame) => {
      const x = xOf(frame)
      if (zoom.value && (x < 0 || x > width.value)) pan(x - width.value / 2)
    },
  )

  return {
    ...{ width, height, scrollTop, valueZoom, hiddenCurves, shown },
    ...{ xOf, frameAt, zoomAt, pan, fit, hold },
    timeAt: (x: number): number => frameAt(x) / project.rig.frameRate,
  }
})
