import { computed, effectScope, ref, shallowRef, watch } from 'vue'
import type { Id } from '../../../shared/rig/id.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection, type Item } from '../state/selection.ts'
import { useView } from '../state/view.ts'
import { frameAll } from './framing.ts'
import { paintBones } from './layers/bone-painter.ts'
import { Lens, type Pixel } from './lens.ts'
import { DEFAULT_ORBIT } from './orbit.ts'
import { Picture, type PictureLook } from './picture.ts'
import { setStage, type Stage } from './stage.ts'
import type { Handle } from './tools/handle.ts'
import { bonesAt } from './tools/pick-bones.ts'
import { subjectOf, type Subject } from './tools/subject.ts'
import { TOOLS } from './tools/tools.ts'

/** How much must be drawn again. Each includes those before it. */
const STALE = { nothing: 0, overlay: 1, picture: 2, pose: 3 } as const

/** Draws the stores' state on two canvases, and only when some of it has changed. */
export class Viewport {
  /** The gizmo, as of the latest frame. */
  readonly handles = shallowRef<readonly Handle[]>([])
  /** The corners of the selection box that is being dragged. */
  readonly box = shallowRef<readonly [Pixel, Pixel] | null>(null)
  readonly hoveredBone = ref<Id | undefined>()

  private readonly project = useProject()
  private readonly playback = usePlayback()
  private readonly selection = useSelection()
  private readonly view = useView()
  private readonly picture: Picture
  private readonly scope = effectScope()
  private readonly resizes = new ResizeObserver(() => this.resize())
  private readonly stopTicks = this.playback.onTick(() => this.draw(STALE.pose))
  private stale: number = STALE.nothing
  private request = 0

  private readonly look = computed((): PictureLook => {
    const { selection, project } = this
    const { shading, overlays } = this.view.display
    return {
      shading,
      showsEdges: overlays.edges,
      showsAnchors: overlays.anchors,
      showsGrid: overlays.grid,
      bones: project.rig.bones,
      heatBones: selection.weighedBones,
      selected: selection.ids,
      vertices: selection.vertices,
    }
  })

  constructor(
    canvas: HTMLCanvasElement,
    private readonly overlay: HTMLCanvasElement,
  ) {
    const { project, playback, view } = this
    this.picture = new Picture(canvas, {
      onLoad: () => this.invalidate(STALE.pose),
      onError: (image) => useNotices().say(`The image "${image.name}" is damaged, so it is not shown.`, true),
    })
    canvas.addEventListener('webglcontextrestored', () => this.invalidate(STALE.pose))
    this.resizes.observe(overlay)
    this.scope.run(() => {
      const redraw = (amount: number) => (): void => this.invalidate(amount)
      watch(() => [project.rig, playback.moment, playback.isPlaying], redraw(STALE.pose))
      watch(() => [this.look.value, view.orbit], redraw(STALE.picture))
      watch(() => [view.tool, view.axes, { ...view.display.overlays }, this.hoveredBone.value], redraw(STALE.overlay))
      watch(
        () => project.generation,
        () => this.showNewModel(),
        { immediate: true, flush: 'post' },
      )
    })
  }

  lens(): Lens {
    return new Lens(this.view.orbit, this.overlay.clientWidth || 1, this.overlay.clientHeight || 1)
  }

  /** What the pointer can aim at right now. */
  aim(): { stage: Stage; subject: Subject | undefined; handles: Handle[] } {
    const { playback, selection, view } = this
    const stage = setStage(playback.posed(), this.lens())
    const subject = subjectOf(stage.poser, selection.items, view.axes, playback.moment)
    const bone = stage.bones.find((staged) => staged.bone.id === selection.active?.id)
    const isSeen = subject && stage.lens.sees(subject.pivot) && (subject.noun !== 'Bone' || bone)
    return { stage, subject, handles: isSeen ? TOOLS[view.tool].handles(stage.lens, subject, bone) : [] }
  }

  bonesAt(pixel: Pixel): Id[] {
    const ids = bonesAt(setStage(this.playback.posed(), this.lens()), pixel)
    return this.view.display.overlays.bones ? ids : ids.filter((id) => this.selection.ids.has(id))
  }

  /** Bones, then anchors, then meshes. */
  itemsAt(pixel: Pixel, { meshes } = { meshes: true }): Item[] {
    const bones = this.bonesAt(pixel).map((id): Item => ({ kind: 'bone', id }))
    return [
      ...bones,
      ...this.picture.anchorsAt(this.lens(), pixel),
      ...(meshes ? this.picture.meshesAt(this.lens(), pixel) : []),
    ]
  }

  dispose(): void {
    cancelAnimationFrame(this.request)
    this.scope.stop()
    this.stopTicks()
    this.resizes.disconnect()
    this.picture.dispose()
  }

  private showNewModel(): void {
    const { width, height } = this.lens()
    this.view.aspect = width / height
    this.view.orbit = DEFAULT_ORBIT
    this.picture.measure(this.playback.posed())
    frameAll()
    this.invalidate(STALE.pose)
  }

  private resize(): void {
    const { width, height } = this.lens()
    this.view.aspect = width / height
    // At once, or the old picture would show stretched for a frame.
    this.draw(STALE.picture)
  }

  private invalidate(amount: number): void {
    if (this.stale === STALE.nothing) this.request = requestAnimationFrame(() => this.draw(STALE.overlay))
    this.stale = Math.max(this.stale, amount)
  }

  private draw(atLeast: number): void {
    const stale = Math.max(this.stale, atLeast)
    cancelAnimationFrame(this.request)
    this.stale = STALE.nothing
    const { stage, handles } = this.aim()
    if (stale >= STALE.pose) this.picture.pose(stage.poser)
    if (stale >= STALE.picture) this.picture.draw(stage.poser, stage.lens, this.look.value)
    this.paintOverlay(stage)
    if (!this.playback.isPlaying) this.handles.value = handles
    else if (this.handles.value.length > 0) this.handles.value = []
  }

  private paintOverlay(stage: Stage): void {
    const { overlay } = this
    const [width, height] = [stage.lens.width, stage.lens.height].map((size) => Math.round(size * devicePixelRatio))
    if (overlay.width !== width || overlay.height !== height) Object.assign(overlay, { width, height })
    const canvas = overlay.getContext('2d')
    if (!canvas) return
    canvas.reset()
    canvas.scale(devicePixelRatio, devicePixelRatio)
    const { bones: showsBones, capsules: showsCapsules } = this.view.display.overlays
    paintBones(canvas, stage, {
      showsBones,
      showsCapsules,
      selected: this.selection.ids,
      hovered: this.hoveredBone.value,
    })
  }
}
