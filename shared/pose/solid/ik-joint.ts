import type { Bone } from '../../rig/bone.ts'
import { LOCAL_SIZE, QUATERNION } from '../locals.ts'
import { Axes } from './axes.ts'
import type { Bones3D } from './bones-3d.ts'
import { Limiter } from './limiter.ts'
import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'

/** The sine of a bend too slight to show which way a joint is meant to bend: about 3°. */
const SLIGHT_BEND = 0.05

const own = new Axes()
const lean = new Vector()
const hinged = new Vector()
const wanted = new Vector()
const turn = new Rotation()

/** One bone of an IK chain. Vectors are in its frame (see `Bones3D.readFrame`) unless they say otherwise. */
export class Joint {
  readonly limiter: Limiter | null
  readonly frame = new Axes()
  readonly unframe = new Axes()
  /** In the rig's space. */
  readonly head = new Vector()
  /** From the head to the chain's tip, before solving and as solved so far. */
  readonly posedSpan = new Vector()
  readonly span = new Vector()
  /** From the head to the next joint, or for the last to its tail. */
  readonly link = new Vector()
  /** Unit vectors: the way that the previous link points, and at right angles to it the side to bend to. */
  readonly forward = new Vector()
  readonly side = new Vector()
  /** The unit normal of the plane that the next joint bends in. */
  readonly nextNormal = new Vector()
  /** Local rotations: as animated, that within the limit, and as solved so far. */
  readonly animated = new Rotation()
  readonly posed = new Rotation()
  readonly rotation = new Rotation()
  /** From `posed` to `rotation`. */
  readonly change = new Rotation()
  /** In the first joint's frame: the link's length, and the span's when posed, straight, tightest and curled up. */
  length = 0
  posedReach = 0
  longest = 0
  shortest = 0
  curled = 0
  /** The cosine of the angle wanted between `forward` and `span`. */
  cosine = 1
  /** The side in the setup pose, and for a hinge that bends one way only, the sign of that way. */
  private readonly restSide = new Vector()
  private hingeWay = 0
  private readonly tail = new Vector()

  constructor(
    private readonly bones: Bones3D,
    readonly bone: number,
    /** The bones to compute again once the joint before it has turned, ending with its own. */
    readonly path: Int32Array,
    data: Bone,
  ) {
    this.limiter = Limiter.of(data)
    this.tail.read(data.axis).scale(data.length)
  }

  /** False when its frame is flat, so that no rotation can be found. */
  readFrame(): boolean {
    this.bones.readHead(this.bone, this.head)
    return this.unframe.invert(this.bones.readFrame(this.bone, this.frame))
  }

  readRotation(out: Rotation): Rotation {
    return out.read(this.bones.locals, this.bone * LOCAL_SIZE + QUATERNION)
  }

  writeRotation(rotation: Rotation): void {
    rotation.write(this.bones.locals, this.bone * LOCAL_SIZE + QUATERNION)
  }

  /** In the rig's space. */
  readTail(out: Vector): Vector {
    return own
      .read(this.bones.world, this.bone * 16)
      .apply(out.copy(this.tail))
      .add(this.bones.readHead(this.bone, lean))
  }

  /** Learns from the setup pose which way to bend. Where that is straight, it sticks out along `bulge`, in the rig's space. */
  learnSide(bulge: Vector): void {
    const { side, forward, limiter } = this
    this.unframe.apply(side.copy(bulge).scale(-1))
    if (!side.flatten(forward).normalize()) side.across(forward)
    this.restSide.copy(side)
    this.findSide(true)
    this.restSide.copy(side)
    if (!limiter?.isHinge) return
    const bent = Math.atan2(hinged.cross(limiter.axis, forward).dot(this.posedSpan), forward.dot(this.posedSpan))
    const middle = bent + (limiter.least + limiter.greatest) / 2
    this.hingeWay = Math.abs(middle) > SLIGHT_BEND ? Math.sign(middle) : 0
  }

  /** Fills `side` with the way that the pose is bent, which fades to the setup pose's as it straightens. */
  findSide(positive: boolean): void {
    const { side, forward, limiter } = this
    side.copy(this.posedSpan).normalize()
    side.flatten(forward)
    side.addScaled(this.restSide, 4 * Math.max(0, SLIGHT_BEND - side.measure().size))
    if (!side.flatten(forward).normalize()) side.across(forward)
    if (!positive) side.scale(-1)
    if (!limiter?.isHinge || !hinged.cross(limiter.axis, forward).normalize()) return
    const isAgainst = this.hingeWay === 0 ? hinged.dot(side) < 0 : this.hingeWay < 0
    side.copy(hinged).scale(isAgainst ? -1 : 1)
  }

  /** Starts from the pose, with `span` as the joints below have left it, and turns that back to where it pointed. */
  restoreSpan(): void {
    this.change.about(this.nextNormal, this.span, this.posedSpan).turn(this.span)
  }

  /** Turns `span` to the angle that `cosine` asks for. */
  bend(): void {
    const { forward, side, cosine, span } = this
    const sine = Math.sqrt(1 - cosine * cosine)
    wanted.x = forward.x * cosine + side.x * sine
    wanted.y = forward.y * cosine + side.y * sine
    wanted.z = forward.z * cosine + side.z * sine
    this.turnBy(turn.about(hinged.cross(forward, side), span, wanted))
    this.turnBy(turn.between(span, wanted))
  }

  turnBy(rotation: Rotation): void {
    rotation.turn(this.span)
    this.change.multiply(rotation, this.change)
  }

  /** Fills `rotation`, within the limit. True when the limit held it back. */
  finish(): boolean {
    const { rotation } = this
    rotation.multiply(this.change, this.posed)
    if (!this.limiter?.clamp(rotation)) return false
    this.turnBy(turn.multiply(this.change, this.posed).invert().multiply(rotation, turn))
    return true
  }
}
