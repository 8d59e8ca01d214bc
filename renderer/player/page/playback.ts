import type { Animation } from '../../../shared/rig/animation.ts'
import type { RigObject } from '../rig-object.ts'

/** The clock of one looping animation. */
export class Playback {
  /** Null shows the setup pose. */
  animation: Animation | null = null
  /** Seconds. */
  time = 0
  speed = 1
  isPlaying = true
  /** While the scrubber is held. */
  isHeld = false
  private delta = 0

  constructor(private readonly object: RigObject) {
    object.beforeUpdateWorldTransforms = ({ skeleton }) => skeleton.poser.animate(this.animation, this.time, this.delta)
  }

  get duration(): number {
    return this.animation?.duration ?? 0
  }

  /** Whether `advance` would change the pose. */
  get isMoving(): boolean {
    const hasPhysics = this.object.skeleton.physicsConstraints.length > 0
    return this.isPlaying && !this.isHeld && (this.duration > 0 || hasPhysics)
  }

  advance(seconds: number): void {
    this.delta = seconds * this.speed
    this.time = this.duration > 0 ? (this.time + this.delta) % this.duration : 0
    this.object.update(this.delta)
  }

  /** Physics is run from the start, so the same time always shows the same pose. */
  seek(time: number): void {
    this.time = Math.max(0, Math.min(time, this.duration))
    this.delta = 0
    this.object.skeleton.poser.seekWithPhysics(this.animation, this.time)
    this.object.update(0)
  }

  /** Pauses on the next frame or the one before, round the loop. */
  step(frames: number): void {
    const { frameRate } = this.object.skeleton.poser.rig
    const count = Math.round(this.duration * frameRate) + 1
    this.isPlaying = false
    this.seek(((Math.round(this.time * frameRate) + frames + count) % count) / frameRate)
  }
}
