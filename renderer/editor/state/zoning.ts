import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { anchorById } from '../../../shared/edit/zones.ts'
import type { Id } from '../../../shared/rig/id.ts'
import type { Pixel } from '../viewport/lens.ts'
import { useProject } from './project.ts'
import { useSelection } from './selection.ts'
import { useView } from './view.ts'
import { useVisibility } from './visibility.ts'

export type ZoneMode = 'move' | 'points' | 'draw' | 'knife'

/** The Zones tool's options, and its work in progress. */
export const useZoning = defineStore('zoning', () => {
  const [project, selection, view] = [useProject(), useSelection(), useView()]
  const mode = ref<ZoneMode>('move')
  const splits = ref(false)
  /** The polygon being drawn, or the knife's stroke. */
  const draft = shallowRef<readonly Pixel[]>([])
  const pointer = shallowRef<Pixel | undefined>()
  /** The selected points, by anchor. */
  const points = shallowRef<ReadonlyMap<Id, readonly number[]>>(new Map())
  const anchors = computed(() => selection.anchors.filter((id) => !useVisibility().locked.has(id)))
  const sizes = (): string =>
    anchors.value.map((id) => `${id} ${anchorById(project.rig, id).anchor.shape.points.length}`).join()

  watch([sizes, mode, () => view.tool], () => (points.value = new Map()), { flush: 'sync' })
  watch([mode, () => view.tool, () => view.orbit, () => project.generation], () => (draft.value = []))

  return { mode, splits, draft, pointer, points, anchors }
})
