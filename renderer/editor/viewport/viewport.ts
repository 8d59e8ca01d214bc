import { computed, effectScope, ReactiveEffect, ref, shallowRef, watch } from 'vue'
import type { Id } from '../../../shared/rig/id.ts'
import { uncoveredVertices } from '../../../shared/rig/queries.ts'
import { useNotices } from '../state/notices.ts'
import { useOnion } from '../state/onion.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection, type Item } from '../state/selection.ts'
import { useView } from '../state/view.ts'
import { useVisibility } from '../state/visibility.ts'
import { useWeighting } from '../state/weighting.ts'
import { marksAt, marksOf, type ConstraintMark } from './constraints/marks.ts'
import { frameAll } from './framing.ts'
import { paintOutlines } from './layers/outline-painter.ts'
import { Lens, type Pixel } from './lens.ts'
import { DEFAULT_ORBIT, FLAT_ORBIT } from './orbit.ts'
import { paintSkeleton } from './paint-skeleton.ts'
import { Picture, type PictureLook } from './picture.ts'
import { setStage, type Stage } from './stage.ts'
import type { Handle } from './tools/handle.ts'
import { bonesAt } from './tools/pick-bones.ts'
import { guidesAt } from './tools/pick-sprites.ts'
import { subjectOf, type Subject } from './tools/subject.ts'
import type { ToolViewport } from './tools/tool-viewport.ts'
import { activeTool } from './tools/tools.ts'

/** How much must be drawn again. Each includes those before it. */
const STALE = { nothing: 0, overlay: 1, picture: 2, pose: 3 } as const

const NO_HANDLES: readonly Handle[] = []

/** Draws the stores' state on two canvases, and only when some of it has changed. */
export class Viewport implements ToolViewport {
  /** The gizmo, as of the latest frame. */
  readonly handles = shallowRef<readonly Handle[]>([])
  readonly box = shallowRef<readonly [Pixel, Pixel] | null>(null)
  /** A bone or a constraint. */
  readonly hovered = ref<Id | undefined>()

  private readonly project = useProject()
  private readonly playback = usePlayback()
  private readonly selection = useSelection()
  private readonly view = useView()
  private readonly visibility = useVisibility()
  private readonly onion = useOnion()
  private readonly picture: Picture
  private readonly scope = effectScope()
  private readonly resizes = new ResizeObserver(() => this.resize())
  private readonly stopTicks = this.playback.onTick(() => this.draw(STALE.pose))
  private readonly overlayEffect = new ReactiveEffect(() => this.paintOverlay())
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
      rig: project.rig,
      heatBones: activeTool().heatBones?.() ?? this.weighedBones(),
      selected: selection.ids,
      hidden: this.visibility.hidden,
      vertices: activeTool().marksUncovered ? uncoveredVertices(project.rig) : selection.vertices,
    }
  })

  constructor(
    canvas: HTMLCanvasElement,
    private readonly overlay: HTMLCanvasElement,
    /** It takes over from a viewport whose context was lost, so the camera stays where it is. */
    private isTakingOver: boolean,
  ) {
    const { project, playback, view } = this
    this.picture = new Picture(canvas, {
      onLoad: () => this.invalidate(STALE.pose),
      onError: (image) => {
        useNotices().say(`The image "${image.name}" is damaged, so it is not shown.`, true)
        this.invalidate(STALE.picture)
      },
    })
    canvas.addEventListener('webglcontextrestored', () => this.invalidate(STALE.pose))
    this.overlayEffect.scheduler = () => this.invalidate(STALE.overlay)
    this.resizes.observe(overlay)
    this.scope.run(() => {
      const redraw = (amount: number) => (): void => this.invalidate(amount)
      watch(() => [playback.poseInputs, this.visibility.hidden, this.onion.ghosts], redraw(STALE.pose))
      watch(() => [this.look.value, view.orbit], redraw(STALE.picture))
      watch(
        [() => project.generation, () => project.rig.space, () => project.rig.slots.length > 0],
        () => this.showNewModel(),
        {
          immediate: true,
          flush: 'post',
        },
      )
    })
  }

  lens(): Lens {
    return new Lens(this.view.orbit, this.overlay.clientWidth || 1, this.overlay.clientHeight || 1)
  }

  stage(): Stage {
    return setStage(this.playback.posed(), this.lens(), this.visibility.hidden)
  }

  aim(): { stage: Stage; subject: Subject | undefined; handles: Handle[] } {
    const stage = this.stage()
    const chosen = subjectOf(stage.poser, this.selection.items, this.view.axes, this.playback.moment)
    const isLocked = this.selection.items.some(({ id }) => this.visibility.locked.has(id))
    const subject = chosen && !isLocked && stage.lens.sees(chosen.pivot) ? chosen : undefined
    return { stage, subject, handles: activeTool().handles?.(stage, subject) ?? [] }
  }

  bonesAt(pixel: Pixel): Id[] {
    return bonesAt(this.stage(), pixel).filter((id) => this.isDrawn(id) && !this.visibility.locked.has(id))
  }

  constraintsAt(pixel: Pixel): Id[] {
    if (this.project.rig.constraints.length === 0) return []
    return marksAt(this.marks(this.stage()), pixel).filter((id) => !this.visibility.locked.has(id))
  }

  itemsAt(pixel: Pixel, { art } = { art: true }): Item[] {
    // Anchors and art are picked from the picture, which must not be a frame behind.
    if (this.stale >= STALE.picture) this.draw(STALE.picture)
    const stage = this.stage()
    const guides = guidesAt(stage, pixel).filter((id) => this.isDrawn(id))
    return [
      ...this.bonesAt(pixel).map((id): Item => ({ kind: 'bone', id })),
      ...this.constraintsAt(pixel).map((id): Item => ({ kind: 'constraint', id })),
      ...this.picture.anchorsAt(stage.lens, pixel),
      ...[...guides, ...(art ? this.picture.artAt(stage, pixel) : [])].map((id): Item => ({ kind: 'attachment', id })),
    ].filter(({ id }) => !this.visibility.locked.has(id))
  }

  dispose(): void {
    cancelAnimationFrame(this.request)
    this.scope.stop()
    this.overlayEffect.stop()
    this.stopTicks()
    this.resizes.disconnect()
    this.picture.dispose()
  }

  /** With the Weights panel open, selecting a mesh keeps the bones that were picked before it. */
  private weighedBones(): readonly Id[] {
    const { weighedBones } = this.selection
    return weighedBones.length === 0 && useWeighting().isPanelOpen ? useWeighting().bones : weighedBones
  }

  private showNewModel(): void {
    this.view.size = this.lens()
    this.picture.measure(this.playback.posed())
    if (!this.isTakingOver) {
      this.view.orbit = this.project.rig.space === '2d' ? FLAT_ORBIT : DEFAULT_ORBIT
      frameAll()
    }
    this.isTakingOver = false
    this.invalidate(STALE.pose)
  }

  private resize(): void {
    this.view.size = this.lens()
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
    const poser = this.playback.posed()
    if (stale >= STALE.pose) {
      this.picture.pose(poser, this.visibility.hidden)
      this.picture.poseGhosts(this.onion.ghosts, this.onion.poseAt, this.visibility.hidden)
    }
    if (stale >= STALE.picture) this.picture.draw(poser, this.lens(), this.look.value)
    this.overlayEffect.run()
  }

  /** For a bone or a guide. */
  private isDrawn(id: Id): boolean {
    return this.view.display.overlays.bones || this.selection.ids.has(id)
  }

  /** A tool with a display of its own is about something else. */
  private showsConstraints(): boolean {
    return this.view.showsConstraints && this.view.display.overlays.bones && activeTool().display === undefined
  }

  private marks(stage: Stage): ConstraintMark[] {
    const showsAll = this.showsConstraints()
    return marksOf(stage, (id) => (showsAll || this.selection.ids.has(id)) && !this.visibility.hidden.has(id))
  }

  private paintOverlay(): void {
    // Aiming at a selected mesh skins it on the CPU, so it is left out when there is no gizmo to show.
    const hasGizmo = !this.playback.isPlaying && !this.playback.preview && activeTool().handles !== undefined
    const { stage, handles } = hasGizmo ? this.aim() : { stage: this.stage(), handles: NO_HANDLES }
    this.handles.value = handles
    const { overlay } = this
    const [width, height] = [stage.lens.width, stage.lens.height].map((size) => Math.round(size * devicePixelRatio))
    if (overlay.width !== width || overlay.height !== height) Object.assign(overlay, { width, height })
    const canvas = overlay.getContext('2d')
    if (!canvas) return
    canvas.reset()
    canvas.scale(devicePixelRatio, devicePixelRatio)
    const { shading, overlays } = this.view.display
    const { selected, vertices } = this.look.value
    if (stage.poser.rig.space === '2d') {
      const edgeOpacity = shading === 'wireframe' ? 0.7 : overlays.edges ? 0.5 : 0
      paintOutlines(canvas, stage, { edgeOpacity, showsGuides: overlays.bones, selected, vertices })
    }
    paintSkeleton(canvas, stage, {
      marks: this.marks(stage),
      showsLimits: this.showsConstraints(),
      hidden: this.visibility.hidden,
      showsBones: overlays.bones,
      showsCapsules: overlays.capsules,
      selected,
      hovered: this.hovered.value,
    })
    activeTool().paint?.(canvas, stage)
  }
}
