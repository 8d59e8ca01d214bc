import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { MeshAttachment } from '../../../shared/rig/attachment.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { findById, placementsOf } from '../../../shared/rig/queries.ts'
import { sourceMeshOf } from '../../../shared/rig/shapes.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'
import { useSelection } from './selection.ts'
import { useVisibility } from './visibility.ts'

/**
 * Weights concern meshes and bones at once, while the selection holds one kind. So the last of each kind is remembered
 * until the selection is cleared.
 */
export const useWeighting = defineStore('weighting', () => {
  const project = useProject()
  const selection = useSelection()
  const pickedAttachments = shallowRef<readonly Id[]>([])
  const pickedBones = shallowRef<readonly Id[]>([])
  const isPanelOpen = ref(false)

  watch(
    () => selection.items,
    (items) => {
      if (items.length === 0 || selection.attachments.length > 0) pickedAttachments.value = selection.attachments
      if (items.length === 0 || selection.bones.length > 0) pickedBones.value = selection.bones
    },
    { flush: 'sync', immediate: true },
  )

  /** Those that the user picked, images included. */
  const attachments = computed(() =>
    pickedAttachments.value.flatMap((id) => findById(project.rig.attachments, id) ?? []),
  )
  /** The picked meshes or, with none picked, all that are on screen. A linked mesh stands for its source. */
  const meshes = computed((): MeshAttachment[] => {
    const { rig } = project
    const { hidden, locked } = useVisibility()
    const poser = usePlayback().posed()
    const isOnScreen = ({ id }: { id: Id }): boolean =>
      !hidden.has(id) && poser.attachmentIn(placementsOf(rig).get(id)?.slot.id ?? '')?.id === id
    const chosen = attachments.value.length > 0 ? attachments.value : rig.attachments.filter(isOnScreen)
    return [...new Set(chosen.filter(({ id }) => !locked.has(id)).flatMap((item) => sourceMeshOf(rig, item) ?? []))]
  })
  /** The last is the one that brushes paint. */
  const bones = computed(() => pickedBones.value.filter((id) => findById(project.rig.bones, id)))

  return { attachments, meshes, bones, isPanelOpen }
})
