import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { isLineShape } from '../../../shared/edit/parts/shape-points.ts'
import { cornerCountOf, type ShapeKind } from '../../../shared/edit/parts/shapes.ts'
import type { Vec3 } from '../../../shared/math/vec3.ts'
import { findById } from '../../../shared/rig/queries.ts'
import type { Pixel } from '../viewport/lens.ts'
import { useProject } from './project.ts'
import { useSelection } from './selection.ts'

/** A corner or a knot of the shape that is being drawn, in the world. */
export interface DraftCorner {
  readonly at: Vec3
  /** From the knot to its outgoing handle, when that was pulled out by hand. */
  readonly pull?: Vec3
}

/** What the Shapes tool is doing. A shape enters the rig only once it is finished. */
export const useShapes = defineStore('shapes', () => {
  const project = useProject()
  const selection = useSelection()
  const mode = ref<ShapeKind | 'edit'>('path')
  const draft = shallowRef<readonly DraftCorner[]>([])
  const pointer = shallowRef<Pixel | undefined>()
  const chosenCorner = ref<number | undefined>()

  /** The selected path, clipping polygon, box or point. */
  const shape = computed(() => {
    const attachment = findById(project.rig.attachments, selection.active?.id ?? null)
    return isLineShape(attachment) || attachment?.kind === 'point' ? attachment : undefined
  })
  /** The corner or knot that was touched last, for as long as it exists. */
  const corner = computed(() => {
    const count = mode.value === 'edit' && isLineShape(shape.value) ? cornerCountOf(shape.value) : 0
    return (chosenCorner.value ?? Infinity) < count ? chosenCorner.value : undefined
  })

  function clearWork(): void {
    draft.value = []
    chosenCorner.value = undefined
  }

  function followSelection(): void {
    chosenCorner.value = undefined
    if (shape.value && draft.value.length === 0) mode.value = 'edit'
  }

  watch([mode, () => project.generation], clearWork, { flush: 'sync' })
  watch(() => shape.value?.id, followSelection, { flush: 'sync', immediate: true })

  return { mode, draft, pointer, chosenCorner, shape, corner, clearWork }
})
