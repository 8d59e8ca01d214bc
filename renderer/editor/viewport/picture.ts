import * as THREE from 'three'
import { boxCentre, boxDiagonal } from '../../../shared/math/box.ts'
import { addScaled, distance, ZERO, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Poser, SkinnedSlot } from '../../../shared/pose/poser.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { findById } from '../../../shared/rig/queries.ts'
import type { MeshView } from '../../scene/mesh-view.ts'
import { RigView } from '../../scene/rig-view.ts'
import { studioLights } from '../../scene/studio-lights.ts'
import type { TextureListeners } from '../../scene/textures.ts'
import type { Ghost } from '../state/onion.ts'
import type { Item } from '../state/selection.ts'
import { CLAY, FLAT_BACKGROUND } from './colors.ts'
import { boundsOf } from './framing.ts'
import { AnchorLayer } from './layers/anchor-layer.ts'
import { FloorGrid } from './layers/floor-grid.ts'
import { MeshLayer, type MeshLook } from './layers/mesh-layer.ts'
import { GhostView, OnionLayer } from './layers/onion-layer.ts'
import { spriteShading } from './layers/sprite-shading.ts'
import type { Lens, Pixel } from './lens.ts'
import { FIELD_OF_VIEW_DEGREES, HALF_HEIGHT } from './orbit.ts'
import type { Stage } from './stage.ts'
import { spritesAt } from './tools/pick-sprites.ts'
import { poseUnworn, unwornAmong } from './unworn.ts'

const UNWORN_OPACITY = 0.55

export interface PictureLook extends MeshLook {
  readonly showsAnchors: boolean
  readonly showsGrid: boolean
  readonly hidden: ReadonlySet<Id>
}

function unhidden(poser: Poser, hidden: ReadonlySet<Id>): SkinnedSlot[] {
  return poser.skin().filter(({ attachment }) => !hidden.has(attachment.id))
}

/** The WebGL part of the viewport: the model, its anchors and the floor. */
export class Picture {
  private readonly renderer: THREE.WebGLRenderer
  private readonly scene = new THREE.Scene()
  private readonly lights = studioLights()
  private readonly perspective = new THREE.PerspectiveCamera(FIELD_OF_VIEW_DEGREES)
  private readonly flat = new THREE.OrthographicCamera()
  private camera: THREE.Camera = this.perspective
  private readonly rigView: RigView
  private readonly meshLayer = new MeshLayer()
  private readonly anchorLayer = new AnchorLayer()
  private readonly onionLayer: OnionLayer
  private readonly unworn: GhostView
  private readonly grid = new FloorGrid()
  private shown: MeshView[] = []
  /** A new model waits for its textures. Drawn bare first, it would flash, and compile its shaders twice. */
  private isWaiting = false
  private model: { centre: Vec3; size: number } = { centre: ZERO, size: 1 }

  constructor(canvas: HTMLCanvasElement, listeners: TextureListeners) {
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, stencil: true })
    this.rigView = new RigView(listeners)
    this.onionLayer = new OnionLayer(this.rigView.spriteTextures)
    this.unworn = new GhostView(this.rigView.spriteTextures)
    this.scene.add(this.unworn, this.lights, this.grid, this.onionLayer, this.rigView, this.meshLayer, this.anchorLayer)
  }

  /** Scales the grid and the camera's depth range to a newly opened model. */
  measure(poser: Poser): void {
    const bounds = boundsOf(poser)
    this.model = { centre: boxCentre(bounds), size: boxDiagonal(bounds) || 10 }
    this.grid.suit(this.model.size, poser.rig.space === '2d')
    this.isWaiting = true
  }

  /** Skins the model. Only needed when the pose or the rig has changed. */
  pose(poser: Poser, hidden: ReadonlySet<Id>): void {
    this.rigView.show(poser, hidden)
    this.shown = [...this.rigView.meshViews.values()].filter((view) => view.visible)
  }

  /** Call it after `pose`, which prepares the images that the ghosts share. */
  poseGhosts(ghosts: readonly Ghost[], poseAt: (time: number) => Poser, hidden: ReadonlySet<Id>): void {
    this.onionLayer.update(ghosts, poseAt, hidden)
  }

  draw(poser: Poser, lens: Lens, look: PictureLook): void {
    const shownIds = new Set<Id>(this.shown.map((view) => view.attachment.id))
    this.meshLayer.update(this.shown, look)
    this.anchorLayer.update(poser, shownIds, look)
    if (poser.rig.space === '2d' && look.shading !== 'wireframe')
      this.rigView.showSprites(poser, unhidden(poser, look.hidden), spriteShading(poser.rig, look))
    else this.rigView.sprites.visible = false
    this.showUnworn(poser, look)
    this.isWaiting &&= this.rigView.awaitsTextures
    this.rigView.visible = this.meshLayer.visible = !this.isWaiting
    this.grid.visible = look.showsGrid
    this.aim(lens)
    // Blend modes need something opaque beneath them. Set each time, since a restored context forgets it.
    this.renderer.setClearColor(FLAT_BACKGROUND, poser.rig.space === '2d' ? 1 : 0)
    this.renderer.render(this.scene, this.camera)
  }

  /** From near to far. */
  anchorsAt(lens: Lens, pixel: Pixel): Item[] {
    const views = this.hit([...this.anchorLayer.views.values()], lens, pixel)
    return views.map((view) => ({ kind: 'anchor', id: view.anchor }))
  }

  artAt(stage: Stage, pixel: Pixel): Id[] {
    if (stage.poser.rig.space === '2d') return spritesAt(stage, this.rigView.spriteTextures, pixel)
    const views = this.shown.filter(
      ({ attachment }) => findById(stage.poser.rig.attachments, attachment.id) === attachment,
    )
    const solids = views.map((view) => view.solidIn(stage.poser))
    return this.hit(solids, stage.lens, pixel).map((solid) => views[solids.indexOf(solid)].attachment.id)
  }

  dispose(): void {
    this.onionLayer.dispose()
    this.unworn.dispose()
    this.rigView.dispose()
    this.renderer.dispose()
  }

  /** Selected art of a skin that is not worn shows faintly, over the rest. All of it at once would hide the model. */
  private showUnworn(poser: Poser, { selected, hidden }: PictureLook): void {
    const ids = unwornAmong(poser, [...selected]).filter((id) => !hidden.has(id))
    this.unworn.visible = ids.length > 0
    if (ids.length === 0) return
    const others = poser.rig.attachments.map(({ id }) => id).filter((id) => !ids.includes(id))
    this.unworn.show(poseUnworn(poser, ids), new Set(others), CLAY, UNWORN_OPACITY, 1)
  }

  private hit<T extends THREE.Object3D>(objects: T[], lens: Lens, { x, y }: Pixel): T[] {
    const raycaster = new THREE.Raycaster()
    raycaster.setFromCamera(new THREE.Vector2((2 * x) / lens.width - 1, 1 - (2 * y) / lens.height), this.camera)
    return [...new Set(raycaster.intersectObjects<T>(objects, false).map(({ object }) => object))]
  }

  private aim(lens: Lens): void {
    const { renderer, perspective, flat, model } = this
    const { width, height, orbit } = lens
    const size = renderer.getSize(new THREE.Vector2())
    if (size.x !== width || size.y !== height || renderer.getPixelRatio() !== devicePixelRatio) {
      renderer.setDrawingBufferSize(width, height, devicePixelRatio)
    }
    const reach = distance(orbit.target, model.centre) + 3 * model.size
    // A flat camera stands outside the model, so that zooming in never cuts into it.
    const standOff = lens.isFlat ? reach : orbit.distance
    const halfHeight = orbit.distance * HALF_HEIGHT
    const halfWidth = (halfHeight * width) / height
    Object.assign(flat, { left: -halfWidth, right: halfWidth, top: halfHeight, bottom: -halfHeight, near: 0 })
    Object.assign(perspective, { aspect: width / height, near: orbit.distance / 50 })
    const camera = lens.isFlat ? flat : perspective
    camera.far = standOff + 10 * reach
    camera.position.fromArray(addScaled(orbit.target, lens.back, standOff))
    camera.rotation.set(-orbit.pitch, orbit.yaw, 0, 'YXZ')
    camera.updateProjectionMatrix()
    this.lights.quaternion.copy(camera.quaternion)
    this.camera = camera
  }
}
