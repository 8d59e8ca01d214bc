import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef } from 'vue'
import { DEFAULT_BRUSH, type Brush } from '../../../shared/edit/weights/brush-settings.ts'
import { paintableMeshes, type BrushTarget } from '../../../shared/edit/weights/brush-stroke.ts'
import type { Pixel } from '../viewport/lens.ts'
import { useProject } from './project.ts'
import { useSelection } from './selection.ts'
import { useWeighting } from './weighting.ts'

/** Of the radius, in CSS pixels. */
export const BRUSH_SIZES = { min: 4, max: 300 } as const

/** The weights brush's options, and what it would paint. */
export const useBrush = defineStore('brush', () => {
  const settings = reactive<{ -readonly [Key in keyof Brush]: Brush[Key] }>({ ...DEFAULT_BRUSH })
  const size = ref(40)
  /** What a pen's pressure scales. */
  const pressure = reactive({ strength: true, size: false })
  const pointer = shallowRef<Pixel | undefined>()
  /** The brush of the stroke in progress, as the held keys changed it. */
  const inUse = shallowRef<Brush | undefined>()

  const target = computed((): BrushTarget => {
    const { meshes, bones } = useWeighting()
    return { meshes, bone: bones.at(-1), mask: useSelection().vertices }
  })
  const obstacle = computed(() => {
    const meshes = paintableMeshes(useProject().rig, target.value, settings.mode)
    return typeof meshes === 'string' ? meshes : undefined
  })

  return { settings, size, pressure, pointer, inUse, target, obstacle }
})
