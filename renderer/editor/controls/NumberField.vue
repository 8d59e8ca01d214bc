<script setup lang="ts">
import { computed } from 'vue'
import { EditError } from '../../../shared/base/errors.ts'
import { clamp } from '../../../shared/math/scalar.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { parseNumber } from '../i18n/typing.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject, type Gesture } from '../state/project.ts'
import { blurField } from './focus.ts'
import { followDrag } from './pointer-drag.ts'
import TextField from './TextField.vue'

const props = defineProps<{
  value: number
  label: string
  /** Names the undo step. */
  action: string
  /** The change for a pixel of dragging. Shift makes it finer. */
  step: number
  apply: (rig: Rig, value: number) => Rig
  min?: number
  max?: number
  whole?: boolean
  /** A short mark before the number. */
  prefix?: string
  prefixColor?: string
}>()

const project = useProject()

const text = computed(() => {
  const decimals = props.whole ? 0 : clamp(Math.ceil(-Math.log10(props.step)) + 1, 0, 8)
  return String(Number(props.value.toFixed(decimals)))
})

function allowed(value: number): number {
  return clamp(props.whole ? Math.round(value) : value, props.min ?? -Infinity, props.max ?? Infinity)
}

function enter(typed: string): void {
  const value = parseNumber(typed)
  if (!Number.isFinite(value)) throw new EditError(`Enter a number for ${props.label}.`)
  project.edit(props.action, (rig) => props.apply(rig, allowed(value)))
}

function press(event: PointerEvent): void {
  const input = (event.currentTarget as HTMLElement).querySelector('input')
  if (document.activeElement === input) return
  event.preventDefault()
  blurField()
  usePlayback().pause()
  // As they are now: both change with every preview.
  const { apply, step } = props
  let { value } = props
  let gesture: Gesture | undefined
  let previous = 0
  followDrag(event, {
    move(dx, _, { shiftKey }) {
      if (!gesture && Math.abs(dx) < 3) return
      gesture ??= project.beginGesture(props.action)
      value += (dx - previous) * step * (shiftKey ? 0.1 : 1)
      previous = dx
      useNotices().attempt(() => gesture?.preview((rig) => apply(rig, allowed(value))))
    },
    end(isCancelled) {
      if (isCancelled) gesture?.rollBack()
      else if (gesture) gesture.commit()
      else input?.focus()
    },
  })
}
</script>

<template>
  <div class="field number" @pointerdown="press">
    <span v-if="prefix" :style="{ color: prefixColor }">{{ prefix }}</span>
    <TextField :value="text" :label="label" inputmode="decimal" @enter="enter" />
  </div>
</template>

<style scoped>
.number {
  display: flex;
  align-items: center;
  gap: 5px;
  padding: 0 0 0 6px;
  cursor: ew-resize;
  font-variant-numeric: tabular-nums;
}
span {
  color: var(--text-faint);
  font-size: 10px;
  font-weight: 600;
  white-space: nowrap;
}
.number input {
  padding: 0;
  border: 0;
  background: none;
  text-overflow: clip;
}
input:not(:focus) {
  cursor: inherit;
}
</style>
