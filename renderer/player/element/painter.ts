import * as THREE from 'three'
import { UserError } from '../../../shared/base/errors.ts'
import type { Rgba } from '../../../shared/math/color.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { SpriteBuffer, type Art } from '../../scene/sprite-buffer.ts'
import { studioLights } from '../../scene/studio-lights.ts'
import type { Bounds } from '../bounds.ts'
import type { OrbitCamera } from '../orbit-camera.ts'
import type { SolidView } from '../solid-view.ts'
import type { Actor } from './actor.ts'
import type { Framing } from './framing.ts'
import type { Surface } from './surface.ts'

const UNMOVED = [1, 0, 0, 1, 0, 0]

/** Draws an overlay's rigs in the order given. Neighbouring 2D rigs go out together, in one call if they share a page. */
export class Painter {
  private readonly renderer: THREE.WebGLRenderer
  private readonly sprites = new SpriteBuffer()
  private readonly flatCamera = new THREE.OrthographicCamera()
  private readonly solidCamera = new THREE.PerspectiveCamera()
  private readonly scene = new THREE.Scene().add(this.solidCamera.add(studioLights()))
  private readonly plain: Art = {
    texture: Object.assign(new THREE.DataTexture(Uint8Array.of(255, 255, 255, 255), 1, 1), { needsUpdate: true }),
    wedgeVertices: Uint32Array.of(0, 1, 2, 3),
    triangles: Uint32Array.of(0, 1, 2, 2, 3, 0),
    uvs: null,
    crop: null,
  }
  private clip: Bounds | undefined
  /** Whether this frame has drawn anything, and whether the canvas shows anything. */
  private hasBegun = false
  private isBlank = true

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly surface: Surface,
  ) {
    try {
      this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, stencil: true })
    } catch {
      throw new UserError('This browser has no WebGL 2, or has it switched off.')
    }
    this.renderer.autoClear = false
    this.solidCamera.matrixAutoUpdate = false
  }

  /** `hidden` holds slots. */
  paint(actor: Actor, framing: Framing, clips: boolean, hidden: ReadonlySet<Id>): void {
    const { skeleton, solid, camera } = actor
    const { matrix } = framing
    const opacity = framing.carried?.opacity ?? 1
    this.clipTo(clips ? framing.box : undefined)
    if (solid && camera) {
      solid.show(skeleton, opacity, hidden)
      this.paintSolid(solid, camera, matrix)
      return
    }
    const { placement, tint } = this.sprites
    const { color, drift, poser } = skeleton
    placement.set(matrix)
    placement[4] -= matrix[0] * drift[0] + matrix[2] * drift[1]
    placement[5] -= matrix[1] * drift[0] + matrix[3] * drift[1]
    tint[0] = color.r
    tint[1] = color.g
    tint[2] = color.b
    tint[3] = color.a * opacity
    const slots = poser.skin()
    this.sprites.addSlots(hidden.size > 0 ? slots.filter(({ slot }) => !hidden.has(slot.id)) : slots, actor.asset)
  }

  fill({ x, y, width, height }: Bounds, color: Rgba): void {
    const vertices = Float32Array.of(x, y, 0, x + width, y, 0, x + width, y + height, 0, x, y + height, 0)
    this.clipTo(undefined)
    this.sprites.placement.set(UNMOVED)
    this.sprites.tint.fill(1)
    this.sprites.addShape({ vertices, color, dark: null }, this.plain)
  }

  endFrame(): void {
    this.flush()
    this.clip = undefined
    const hasDrawn = this.hasBegun
    if (!this.isBlank) this.begin()
    this.isBlank = !hasDrawn
    this.hasBegun = false
  }

  dispose(): void {
    this.sprites.dispose()
    this.plain.texture?.dispose()
    this.renderer.dispose()
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss()
  }

  private begin(): void {
    if (this.hasBegun) return
    const { renderer, canvas } = this
    const { width, height } = this.surface
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false)
    this.flatCamera.projectionMatrix.makeScale(2 / width, 2 / height, 0)
    renderer.setScissorTest(false)
    // A new or restored context would clear to black until its first render.
    renderer.setClearAlpha(0)
    renderer.clear()
    this.hasBegun = true
  }

  private clipTo(box: Bounds | undefined): void {
    if (box !== this.clip) this.flush()
    this.clip = box
  }

  private flush(): void {
    const { sprites } = this
    if (sprites.isEmpty) return
    sprites.end()
    this.prepare()
    this.renderer.render(sprites, this.flatCamera)
    sprites.begin()
  }

  private prepare(): void {
    const { renderer, clip, surface } = this
    this.begin()
    renderer.setScissorTest(clip !== undefined)
    if (clip) renderer.setScissor(clip.x + surface.width / 2, clip.y + surface.height / 2, clip.width, clip.height)
  }

  private paintSolid(view: SolidView, camera: OrbitCamera, [xx, xy, yx, yy, x, y]: Float64Array): void {
    const { renderer, scene, solidCamera, surface } = this
    const [across, up] = [2 / surface.width, 2 / surface.height]
    this.flush()
    this.prepare()
    solidCamera.matrix.copy(camera.matrixWorld)
    solidCamera.matrixWorldNeedsUpdate = true
    solidCamera.projectionMatrix
      .set(xx * across, yx * across, 0, x * across, xy * up, yy * up, 0, y * up, 0, 0, 1, 0, 0, 0, 0, 1)
      .multiply(camera.projection)
    renderer.clearDepth()
    renderer.render(scene.add(view), solidCamera)
    scene.remove(view)
  }
}
