import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { memoize } from '../../../shared/base/memo.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import { sourceMeshOf } from '../../../shared/rig/shapes.ts'
import { Lens, type Pixel } from '../viewport/lens.ts'
import { nearestVertex, projectPoints, type ScreenMeshes } from '../viewport/tools/vertices/screen-meshes.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'
import { useView } from './view.ts'
import { useVisibility } from './visibility.ts'
import { useWeighting } from './weighting.ts'

const HOVER_REACH_PIXELS = 24

/** How vertices are selected, and how their weights are read out. */
export const useVertexPicking = defineStore('vertex-picking', () => {
  const [project, playback, view, weighting] = [useProject(), usePlayback(), useView(), useWeighting()]
  const shape = ref<'box' | 'lasso'>('box')
  const reach = ref<'visible' | 'through'>('visible')
  const showsPies = ref(true)
  const pieBones = ref<'all' | 'selected'>('all')
  /** In percent. */
  const pieOpacity = ref(100)
  const pointer = shallowRef<Pixel>()
  /** The box or lasso that is being dragged. */
  const outline = shallowRef<readonly Pixel[]>([])

  /** A mesh is projected when it is first asked for, and then kept until the pose or the camera changes. */
  const screen = computed((): ScreenMeshes => {
    const poser = playback.posed()
    const { hidden } = useVisibility()
    const lens = new Lens(view.orbit, view.size.width, view.size.height)
    const pointsOf = memoize(({ id }: Attachment) => projectPoints(lens, playback.posed().verticesOf(id)))
    const shown = poser
      .drawOrder()
      .flatMap((slot) => poser.attachmentIn(slot) ?? [])
      .filter(({ id }) => !hidden.has(id))
    const drawnAs = new Map(shown.map((attachment) => [sourceMeshOf(poser.rig, attachment), attachment]))
    const targets = weighting.meshes
      .map((mesh) => ({ mesh, drawn: shown.includes(mesh) ? mesh : (drawnAs.get(mesh) ?? mesh) }))
      .filter(({ drawn }) => !hidden.has(drawn.id))
    const solids = poser.rig.space === '3d' && view.display.shading !== 'wireframe' ? shown : []
    return { targets, obstacles: solids.filter((attachment) => attachment.kind === 'mesh'), pointsOf }
  })
  /** What the Select Vertices tool can reach. */
  const reachable = computed(() => (reach.value === 'through' ? { ...screen.value, obstacles: [] } : screen.value))
  const hovered = computed(() => {
    if (!pointer.value || playback.isPlaying || playback.preview || project.gesture) return undefined
    return nearestVertex(view.tool === 'vertices' ? reachable.value : screen.value, pointer.value, HOVER_REACH_PIXELS)
  })

  // While the camera is dragged, nothing says where the pointer is.
  watch(
    () => view.orbit,
    () => (pointer.value = undefined),
  )
  watch(
    () => view.tool,
    (tool) => {
      pointer.value = undefined
      if (tool === 'vertices') weighting.isPanelOpen = true
    },
    { immediate: true },
  )

  return { shape, reach, showsPies, pieBones, pieOpacity, pointer, outline, screen, reachable, hovered }
})
