import { range } from '../../../shared/base/arrays.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { RigAsset } from '../assets/rig-asset.ts'
import { measure, type Bounds } from '../bounds.ts'
import { OrbitCamera } from '../orbit-camera.ts'
import { AnimationState } from '../script/animation-state.ts'
import { Skeleton } from '../script/skeleton.ts'
import { SolidView } from '../solid-view.ts'
import { parseSequence, playSequence, type Sequence } from './sequence.ts'
import { SETTINGS, type Setting, type Settings } from './settings.ts'

/** A loaded rig, as an element's settings have it play. */
export class Actor {
  readonly skeleton: Skeleton
  readonly state: AnimationState
  /** Both are undefined for a 2D rig. */
  readonly solid: SolidView | undefined
  readonly camera: OrbitCamera | undefined
  readonly bounds: Bounds = { x: 0, y: 0, width: 0, height: 0 }
  /** The settings that `apply` has yet to act on. */
  readonly changed = new Set<Setting>(SETTINGS)
  private sequence: Sequence = parseSequence('')
  /** The animations that the bounds are taken over. */
  private framed: readonly string[] = []

  constructor(
    readonly asset: RigAsset,
    private readonly settings: Settings,
  ) {
    this.skeleton = new Skeleton(asset.rig)
    this.state = new AnimationState(this.skeleton)
    if (asset.rig.space === '2d') return
    this.solid = new SolidView(asset)
    this.camera = new OrbitCamera()
  }

  get wantedPages(): readonly number[] {
    const { pages } = this.settings
    return pages === 'auto' ? this.asset.pagesFor(this.skeleton.skinNames) : (pages ?? this.asset.allPages)
  }

  /** Throws for an unknown name, and then changes nothing. */
  apply(): void {
    const { settings, changed, camera } = this
    const { rig } = this.asset
    const has = (...keys: Setting[]): boolean => keys.some((key) => changed.has(key))
    const sequence = has('animation', 'animations') ? sequenceOf(settings) : undefined
    const named = sequence?.steps.flatMap(({ name }) => name ?? []) ?? []
    for (const name of [...named, ...(settings.animationBounds ?? [])]) byName(rig.animations, name, 'animation')
    if (has('skin')) this.skeleton.setSkin(settings.skin ?? this.asset.wornSkins)

    const measures =
      has('animationBounds', 'autoCalculateBounds', 'orbit', 'boundsX', 'boundsY', 'boundsWidth', 'boundsHeight') ||
      (has('skin', 'animation', 'animations') && (settings.autoCalculateBounds || this.bounds.width === 0))
    if (has('defaultMix')) this.state.data.defaultMix = settings.defaultMix
    if (camera && has('cameraYaw')) camera.yaw = settings.cameraYaw
    if (camera && has('cameraPitch')) camera.pitch = settings.cameraPitch
    // A listener that hears of the new animations may change the settings again.
    changed.clear()
    if (sequence) this.play(sequence, named)
    if (measures) this.calculateBounds(false)
  }

  /** With `asPlaying`, over what is on the tracks now rather than what the settings name. */
  calculateBounds(asPlaying: boolean): void {
    const { settings, camera, state } = this
    const playing = state.tracks.flatMap((entry) => (entry?.animation?.id ? entry.animation.name : []))
    const animations = settings.animationBounds ?? (asPlaying ? playing : this.framed)
    const yaws = !camera ? [] : settings.orbit ? range(8).map((eighth) => eighth * 45) : [camera.yaw]
    const views = yaws.map((yaw) => [yaw, camera?.pitch ?? 0] as const)
    const { bounds, centre, radius } = measure(this.asset, { skins: this.skeleton.skinNames, animations, views })
    const given = {
      x: settings.boundsX,
      y: settings.boundsY,
      width: settings.boundsWidth,
      height: settings.boundsHeight,
    }
    Object.assign(this.bounds, given.width > 0 && given.height > 0 ? given : bounds)
    if (!camera) return
    camera.centre.set(...centre)
    camera.radius = radius
  }

  dispose(): void {
    this.solid?.dispose()
    this.asset.dispose()
  }

  private play(sequence: Sequence, named: readonly string[]): void {
    const { state } = this
    for (const track of new Set(this.sequence.steps.map((step) => step.track))) {
      if (sequence.steps.every((step) => step.track !== track)) state.setEmptyAnimation(track, state.data.defaultMix)
    }
    this.sequence = sequence
    this.framed = named.slice(0, 1)
    playSequence(state, sequence)
  }
}

function sequenceOf({ animation, animations }: Settings): Sequence {
  if (animations !== undefined || animation === undefined) return parseSequence(animations ?? '')
  return { steps: [{ track: 0, name: animation, loop: true, delay: 0, mix: undefined }], repeats: new Map() }
}
