import * as THREE from 'three'
import { UserError } from '../../../shared/base/errors.ts'
import { studioLights } from '../../scene/studio-lights.ts'
import type { RigAsset } from '../assets/rig-asset.ts'
import { measure } from '../bounds.ts'
import { RigObject } from '../rig-object.ts'
import { part } from './elements.ts'
import { listenForGestures } from './gestures.ts'
import { paintBones } from './paint-bones.ts'
import { Playback } from './playback.ts'
import { FIRST_VIEW, View } from './view.ts'

/** Seconds. A longer gap between frames is a hidden tab, which should not fling the physics. */
const LONGEST_STEP = 0.25
const HIGHEST_DENSITY = 2

/** Draws the rig, and only while something changes. */
export class Stage {
  readonly playback: Playback
  readonly view: View
  showsBones = false
  /** Called in each frame that is drawn. */
  onFrame: (() => void) | undefined
  private readonly object: RigObject
  private readonly renderer: THREE.WebGLRenderer
  private readonly scene = new THREE.Scene()
  private readonly element = part('main', 'stage')
  private readonly bonesCanvas = part('canvas', 'skeleton')
  private isRequested = false
  private lastTime: number | undefined

  constructor(private readonly asset: RigAsset) {
    const canvas = part('canvas', 'picture')
    try {
      this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, stencil: true })
    } catch {
      throw new UserError('This browser has no WebGL 2, or has it switched off.')
    }
    this.object = new RigObject(asset)
    this.playback = new Playback(this.object)
    this.view = new View(asset.rig.space)
    this.scene.add(this.object, this.view.camera.add(studioLights()))
    listenForGestures(this.element, this.view, this.redraw)
    canvas.addEventListener('webglcontextrestored', this.matchBackdrop)
    const observer = new ResizeObserver(this.redraw)
    for (const element of [this.element, part('footer', 'controls')]) observer.observe(element)
    this.matchBackdrop()
  }

  get skins(): readonly string[] {
    return this.object.skeleton.skinNames
  }

  /** Fits the view to what is then shown. */
  show(animation: Playback['animation'], skins: readonly string[]): void {
    const { asset, playback } = this
    const time = animation === playback.animation ? playback.time : 0
    this.object.skeleton.setSkin(skins)
    playback.animation = animation
    playback.seek(time)
    const views = asset.rig.space === '3d' ? [FIRST_VIEW] : []
    this.view.frame(measure(asset, { skins, animations: animation ? [animation.name] : [], views }))
    this.redraw()
  }

  /** The picture is opaque, so that multiplied and additive art has something to blend with. */
  readonly matchBackdrop = (): void => {
    // As "#rrggbb". The page's copy of three.js reads no CSS colours.
    const backdrop = getComputedStyle(document.body).getPropertyValue('--backdrop')
    this.renderer.setClearColor(parseInt(backdrop.trim().slice(1), 16))
    this.redraw()
  }

  readonly redraw = (): void => {
    if (this.isRequested) return
    this.isRequested = true
    requestAnimationFrame((now) => this.drawFrame(now / 1000))
  }

  private drawFrame(now: number): void {
    const { playback, renderer, view, bonesCanvas } = this
    this.isRequested = false
    if (playback.isMoving) {
      playback.advance(Math.min(LONGEST_STEP, now - (this.lastTime ?? now)))
      this.redraw()
    }
    this.lastTime = playback.isMoving ? now : undefined
    const { clientWidth: width, clientHeight: height } = this.element
    const density = Math.min(HIGHEST_DENSITY, devicePixelRatio)
    const size = { width: Math.round(width * density), height: Math.round(height * density) }
    if (size.width !== bonesCanvas.width || size.height !== bonesCanvas.height) {
      renderer.setSize(size.width, size.height, false)
      Object.assign(bonesCanvas, size)
    }
    const top = part('button', 'fit').getBoundingClientRect().bottom
    view.update(width, height, top, part('footer', 'controls').getBoundingClientRect().top)
    renderer.render(this.scene, view.camera)
    bonesCanvas.hidden = !this.showsBones
    const context = this.showsBones ? bonesCanvas.getContext('2d') : null
    if (context) {
      context.setTransform(density, 0, 0, density, 0, 0)
      context.clearRect(0, 0, width, height)
      paintBones(context, this.object.skeleton.poser, view)
    }
    this.onFrame?.()
  }
}
