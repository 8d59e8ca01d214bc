import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import type { MirrorAxis } from '../../../shared/edit/mesh/mirror.ts'
import type { LinkedMeshAttachment, MeshAttachment, RegionAttachment } from '../../../shared/rig/attachment.ts'
import { findById, vertexCountOf } from '../../../shared/rig/queries.ts'
import { sourceMeshOf } from '../../../shared/rig/shapes.ts'
import type { Pixel } from '../viewport/lens.ts'
import { usePlayback, type Mode } from './playback.ts'
import { useProject } from './project.ts'
import { useSelection } from './selection.ts'

export type MeshMode = 'deform' | 'slide' | 'add' | 'edge' | 'delete'

export type Art = RegionAttachment | MeshAttachment | LinkedMeshAttachment

/** What the Mesh tool works on, and its options. */
export const useMeshEditing = defineStore('meshEditing', () => {
  const project = useProject()
  const playback = usePlayback()
  const selection = useSelection()
  /** Setup and Animate each keep their own, since one is for building a mesh and the other for keying it. */
  const modes = reactive<Record<Mode, MeshMode>>({ setup: 'slide', animate: 'deform' })
  const isSoft = ref(false)
  /** In pixels of the screen, like a brush's. */
  const softRadius = ref(80)
  const mirrorAxis = ref<MirrorAxis | null>(null)
  const pointer = shallowRef<Pixel>()
  /** The vertex that an edge is being drawn from. */
  const edgeStart = ref<number>()

  /** The selected image or mesh, or the one that the selected slot shows. */
  const art = computed((): Art | undefined => {
    const { active } = selection
    if (!active || project.rig.space !== '2d') return undefined
    const found =
      active.kind === 'slot' ? playback.posed().attachmentIn(active.id) : findById(project.rig.attachments, active.id)
    return found && 'sprite' in found && found.sprite ? found : undefined
  })
  /** The mesh that holds its vertices. */
  const mesh = computed(() => sourceMeshOf(project.rig, art.value))
  const vertices = computed(() => [...((mesh.value && selection.vertices.get(mesh.value.id)) ?? [])])

  function selectVertices(wanted: Iterable<number>): void {
    const sorted = Uint32Array.from(new Set(wanted)).sort()
    selection.selectVertices(new Map(mesh.value ? [[mesh.value.id, sorted]] : []))
  }

  // Adding or deleting vertices, or undoing that, renumbers them.
  watch(
    [() => mesh.value?.id, () => mesh.value && vertexCountOf(mesh.value)],
    ([id], [idBefore]) => {
      if (id === idBefore) selectVertices([])
    },
    { flush: 'sync' },
  )

  return {
    mode: computed({ get: () => modes[playback.mode], set: (mode) => (modes[playback.mode] = mode) }),
    ...{ isSoft, softRadius, mirrorAxis, pointer, edgeStart, art, mesh, vertices, selectVertices },
  }
})
