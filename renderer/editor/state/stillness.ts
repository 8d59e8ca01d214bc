import type { Poser } from '../../../shared/pose/poser.ts'

/** A second: the most that an axis may change as a share of its length, or a head as a share of the rig's size. */
const STILL_SPEED = 0.002
/** Seconds. A slow swing is still for a moment at each end, which is not yet rest. */
const STILL_TIME = 0.5

/** Tells when the bones have stopped moving. */
export class StillnessWatch {
  private before = new Float64Array()
  private stillFor = 0

  reset(): void {
    this.stillFor = 0
  }

  /** Call it once a frame, with the seconds since the last. */
  hasSettled({ world, rig }: Pick<Poser, 'world' | 'rig'>, delta: number): boolean {
    if (this.before.length !== world.length) this.before = new Float64Array(world.length)
    const { before } = this
    let [size, shift, turn] = [0, 0, 0]
    for (let at = 0; at < world.length; at += 4) {
      const change = Math.hypot(world[at] - before[at], world[at + 1] - before[at + 1], world[at + 2] - before[at + 2])
      const length = Math.hypot(world[at], world[at + 1], world[at + 2])
      if (at % 16 === 12) shift = Math.max(shift, change)
      else if (length > 0) {
        turn = Math.max(turn, change / length)
        size = Math.max(size, length * rig.bones[at >> 4].length)
      }
    }
    before.set(world)
    const isMoving = Math.max(turn, shift / (size || rig.physics.referenceScale)) > STILL_SPEED * delta
    this.stillFor = isMoving ? 0 : this.stillFor + delta
    return this.stillFor >= STILL_TIME
  }
}
