import { Wrench } from '@lucide/vue'
import { shallowRef } from 'vue'
import { BEND_FIRST, beginFix, isBent, softShares } from '../../../../../shared/edit/weights/drag-to-fix.ts'
import { boundMeshById } from '../../../../../shared/edit/weights/reweigh.ts'
import { pointAt, subtract } from '../../../../../shared/math/vec3.ts'
import { byId, isBoundMesh } from '../../../../../shared/rig/queries.ts'
import { influencesOf } from '../../../../../shared/rig/weights.ts'
import { useNotices } from '../../../state/notices.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { useVertexPicking } from '../../../state/vertex-picking.ts'
import { useView } from '../../../state/view.ts'
import { useWeightEdits } from '../../../state/weight-edits.ts'
import { useWeighting } from '../../../state/weighting.ts'
import type { Pixel } from '../../lens.ts'
import type { Stage } from '../../stage.ts'
import { editRig } from '../edit-drag.ts'
import { circlePath, linePath } from '../handle.ts'
import type { Drag } from '../pointer.ts'
import type { Tool } from '../tool.ts'
import { nearestVertex, type NearVertex } from '../vertices/screen-meshes.ts'
import { endingWith, strokeGuide, weightDisplay } from './fix-guides.ts'
import { gradientTool } from './gradient-tool.ts'

const GRAB_PIXELS = 32
const NO_DRAG: Drag = { move: () => undefined, finish: () => undefined, cancel: () => undefined }

const pointer = shallowRef<Pixel | undefined>()
const pulling = shallowRef<{ grabbed: NearVertex; target: Pixel } | null>(null)

function vertexAt(pixel: Pixel): NearVertex | undefined {
  const { screen } = useVertexPicking()
  return nearestVertex(
    { ...screen, targets: screen.targets.filter(({ mesh }) => isBoundMesh(mesh)) },
    pixel,
    GRAB_PIXELS,
  )
}

function readout({ mesh, vertex }: NearVertex): string {
  const { rig } = useProject()
  const { weights, bones } = boundMeshById(rig, mesh.id).binding
  return influencesOf(weights, vertex)
    .map(({ bone, value }) => `${byId(rig.bones, bones[bone].bone).name} ${Math.round(value * 100)}%`)
    .join(', ')
}

function pull({ poser, lens }: Stage, grabbed: NearVertex, origin: Pixel): Drag {
  const { drawn, vertex, pixel: start } = grabbed
  const mesh = boundMeshById(poser.rig, grabbed.mesh.id)
  const shown = poser.verticesOf(drawn.id).slice()
  const point = pointAt(shown, vertex)
  const selected = useSelection().vertices.get(mesh.id)
  const radius = useWeightEdits().softRadius * lens.unitsPerPixel(point)
  const shares = softShares(mesh, shown, selected?.includes(vertex) ? selected : [vertex], radius)
  const sight = poser.rig.space === '3d' ? lens.towardsEye(point) : undefined
  const fix = beginFix(poser, { mesh, shown, vertex, shares, sight, bones: useWeighting().bones })
  const drag = editRig({
    label: 'Drag to Fix',
    to(pixel) {
      const target = { x: start.x + pixel.x - origin.x, y: start.y + pixel.y - origin.y }
      pulling.value = { grabbed, target }
      return { edit: (rig) => fix(rig, subtract(lens.pointUnder(target, point), point)), readout: '' }
    },
  })
  const move = (pixel: Pixel): void => {
    drag.move(pixel, false)
    useView().hint = `Drag to Fix: ${readout(grabbed)}`
  }
  return endingWith({ ...drag, move }, () => (pulling.value = null))
}

const fixTool: Tool = {
  id: 'fix',
  title: 'Drag to Fix Tool',
  description: 'In a bent pose, drag a vertex to where it ought to be, and its weights are solved.',
  icon: Wrench,
  shortcut: 'U',
  options: 'fix',
  display: weightDisplay('textured'),
  hint() {
    const meshes = useWeighting().meshes.filter(isBoundMesh)
    if (meshes.length === 0) return 'Select a bound mesh first.'
    const poser = usePlayback().posed()
    return meshes.some((mesh) => isBent(poser, mesh)) ? 'Drag a vertex to where it ought to be' : BEND_FIRST
  },
  hover: (pixel) => (pointer.value = pixel),
  beginDrag({ pixel }, viewport) {
    if (!vertexAt(pixel)) return undefined
    usePlayback().pause()
    const grabbed = vertexAt(pixel)
    try {
      return grabbed && pull(viewport.stage(), grabbed, pixel)
    } catch (error) {
      useNotices().fail(error)
      return NO_DRAG
    }
  },
  paint(canvas, stage) {
    if (pulling.value) {
      const { grabbed, target } = pulling.value
      const now = stage.lens.project(pointAt(stage.poser.verticesOf(grabbed.drawn.id), grabbed.vertex))
      strokeGuide(canvas, linePath([now, target]), true)
      strokeGuide(canvas, circlePath(now, 3) + circlePath(target, 7))
      return
    }
    const hovered = pointer.value && !usePlayback().isPlaying && vertexAt(pointer.value)
    if (!hovered) return
    strokeGuide(canvas, circlePath(hovered.pixel, 4))
    strokeGuide(canvas, circlePath(hovered.pixel, useWeightEdits().softRadius), true)
  },
}

export const FIX_TOOLS: readonly Tool[] = [gradientTool, fixTool]
