import type { Layout } from '../layout.ts'
import { LOCAL_SIZE, POSITION, QUATERNION, SCALE } from '../locals.ts'
import { Axes } from './axes.ts'
import type { Vector } from './vector.ts'

/** Where a world matrix has its origin. */
export const ORIGIN = 12

const NO_ROTATION = 1
const NO_SCALE = 2

const inherited = new Axes()

/** The working state of a 3D skeleton. Until a frame ends, `world` is in the rig's space, without the instance. */
export class Bones3D {
  readonly parents: Int32Array
  /** Where the instance's matrix starts, after those of the bones. */
  readonly instanceStart: number
  /** Per bone, flags for what it does not inherit. */
  private readonly switches: Uint8Array

  constructor(
    { parents, rig }: Layout,
    readonly locals: Float64Array,
    readonly world: Float64Array,
  ) {
    this.parents = parents
    this.instanceStart = parents.length * 16
    this.switches = new Uint8Array(parents.length)
    rig.bones.forEach(({ parent, inheritRotation = true, inheritScale = true }, bone) => {
      if (parent !== null) this.switches[bone] = (inheritRotation ? 0 : NO_ROTATION) | (inheritScale ? 0 : NO_SCALE)
    })
    for (let at = 15; at < world.length; at += 16) world[at] = 1
  }

  inheritsRotation(bone: number): boolean {
    return (this.switches[bone] & NO_ROTATION) === 0
  }

  inheritsScale(bone: number): boolean {
    return (this.switches[bone] & NO_SCALE) === 0
  }

  /** A bone's frame: the axes that its rotation is measured in, which are its parent's as it inherits them. */
  readFrame(bone: number, out: Axes): Axes {
    const parent = this.parents[bone]
    if (parent < 0) return out.reset()
    out.read(this.world, parent * 16)
    return this.switches[bone] === 0 ? out : out.inherit(this.inheritsRotation(bone), this.inheritsScale(bone))
  }

  readHead(bone: number, out: Vector): Vector {
    return out.read(this.world, bone * 16 + ORIGIN)
  }

  /** Computes the world matrices of these bones, in this order, from their local values. */
  compute(bones: Int32Array): void {
    const { locals, world, parents, switches } = this
    for (let index = 0; index < bones.length; index++) {
      const bone = bones[index]
      const from = bone * LOCAL_SIZE
      const at = bone * 16
      let frame = parents[bone] * 16
      const x = locals[from + POSITION]
      const y = locals[from + POSITION + 1]
      const z = locals[from + POSITION + 2]
      if (frame < 0) {
        world[at + ORIGIN] = x
        world[at + ORIGIN + 1] = y
        world[at + ORIGIN + 2] = z
      } else {
        world[at + ORIGIN] = world[frame] * x + world[frame + 4] * y + world[frame + 8] * z + world[frame + 12]
        world[at + ORIGIN + 1] = world[frame + 1] * x + world[frame + 5] * y + world[frame + 9] * z + world[frame + 13]
        world[at + ORIGIN + 2] = world[frame + 2] * x + world[frame + 6] * y + world[frame + 10] * z + world[frame + 14]
      }
      if (frame < 0 || switches[bone] !== 0) {
        // Its own matrix holds the frame for a moment.
        this.readFrame(bone, inherited).write(world, at)
        frame = at
      }
      const xx = world[frame]
      const xy = world[frame + 1]
      const xz = world[frame + 2]
      const yx = world[frame + 4]
      const yy = world[frame + 5]
      const yz = world[frame + 6]
      const zx = world[frame + 8]
      const zy = world[frame + 9]
      const zz = world[frame + 10]
      const i = locals[from + QUATERNION]
      const j = locals[from + QUATERNION + 1]
      const k = locals[from + QUATERNION + 2]
      const w = locals[from + QUATERNION + 3]
      let size = locals[from + SCALE]
      let a = (1 - 2 * (j * j + k * k)) * size
      let b = 2 * (i * j + k * w) * size
      let c = 2 * (i * k - j * w) * size
      world[at] = xx * a + yx * b + zx * c
      world[at + 1] = xy * a + yy * b + zy * c
      world[at + 2] = xz * a + yz * b + zz * c
      size = locals[from + SCALE + 1]
      a = 2 * (i * j - k * w) * size
      b = (1 - 2 * (i * i + k * k)) * size
      c = 2 * (j * k + i * w) * size
      world[at + 4] = xx * a + yx * b + zx * c
      world[at + 5] = xy * a + yy * b + zy * c
      world[at + 6] = xz * a + yz * b + zz * c
      size = locals[from + SCALE + 2]
      a = 2 * (i * k + j * w) * size
      b = 2 * (j * k - i * w) * size
      c = (1 - 2 * (i * i + j * j)) * size
      world[at + 8] = xx * a + yx * b + zx * c
      world[at + 9] = xy * a + yy * b + zy * c
      world[at + 10] = xz * a + yz * b + zz * c
    }
  }

  /** The bones below `top` on the way down to `bottom`, with that one. Empty unless `top` is its ancestor. */
  pathBelow(top: number, bottom: number): Int32Array {
    const path: number[] = []
    let bone = bottom
    for (; bone > top; bone = this.parents[bone]) path.push(bone)
    return new Int32Array(bone === top ? path.reverse() : [])
  }
}
