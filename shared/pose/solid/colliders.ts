import type { PhysicsConstraint } from '../../rig/constraint.ts'
import type { Layout } from '../layout.ts'
import { Axes } from './axes.ts'
import type { Bones3D } from './bones-3d.ts'
import { Vector } from './vector.ts'
import type { Workbench3D } from './workbench.ts'

const MOST_ROUNDS = 12

const axes = new Axes()
const point = new Vector()

/** A bone's capsule in the rig's space, measured from the head of the bone that swings. */
class Capsule {
  readonly start = new Vector()
  readonly line = new Vector()
  headRadius = 0
  tailRadius = 0
  /** After `probe`: how deep the point lies inside, and the unit direction out. */
  depth = 0
  readonly normal = new Vector()
  /** Whether the swinging bone's head lies inside it in the setup pose. Then only its tail is kept out. */
  holdsHead = false

  constructor(
    readonly bone: number,
    private readonly tail: Vector,
    private readonly radii: readonly [head: number, tail: number],
  ) {}

  read(bones: Bones3D, origin: Vector): void {
    bones.readHead(this.bone, this.start).subtract(origin)
    axes.read(bones.world, this.bone * 16).apply(this.line.copy(this.tail))
    const size = (axes.x.measure().size + axes.y.measure().size + axes.z.measure().size) / 3
    this.headRadius = this.radii[0] * size
    this.tailRadius = this.radii[1] * size
  }

  probe(place: Vector): void {
    const { line, normal } = this
    const squared = line.dot(line)
    normal.copy(place).subtract(this.start)
    const along = squared > 0 ? Math.max(0, Math.min(1, normal.dot(line) / squared)) : 0
    this.depth =
      this.headRadius + (this.tailRadius - this.headRadius) * along - normal.addScaled(line, -along).measure().size
    if (normal.normalize()) return
    point.copy(line).normalize()
    normal.across(point)
  }
}

/** The capsules that one swinging bone stays out of. */
export class Colliders {
  readonly bones: readonly number[]
  /** In the rig's space: the swinging bone's length and its distance from the capsules. */
  length = 0
  radius = 0
  private readonly capsules: readonly Capsule[]
  /** Those within reach in this frame come first. */
  private readonly near: Capsule[]
  private nearCount = 0

  constructor(
    private readonly bench: Workbench3D,
    constraint: PhysicsConstraint,
  ) {
    const { layout, bones } = bench
    const head = bones.readHead(layout.boneIndex(constraint.bone), new Vector())
    this.bones = collidersOf(layout, constraint)
    this.capsules = this.bones.map((bone) => {
      const { axis, length, capsule: zone } = layout.rig.bones[bone]
      const capsule = new Capsule(bone, new Vector().read(axis).scale(length), [zone.headRadius, zone.tailRadius])
      capsule.read(bones, head)
      capsule.probe(point.clear())
      capsule.holdsHead = capsule.depth + (constraint.radius ?? 0) > 0
      return capsule
    })
    this.near = [...this.capsules]
  }

  beginFrame(head: Vector): void {
    const { capsules } = this
    this.nearCount = 0
    for (let index = 0; index < capsules.length; index++) {
      const capsule = capsules[index]
      capsule.read(this.bench.bones, head)
      capsule.probe(point.clear())
      const taper = Math.abs(capsule.headRadius - capsule.tailRadius)
      if (capsule.depth + taper + this.radius + this.length > 0) this.near[this.nearCount++] = capsule
    }
  }

  /** Turns the bone's unit direction until its tail and its middle are clear. True when it had to. */
  deflect(direction: Vector): boolean {
    let isTouching = false
    for (let round = 0, isClear = false; round < MOST_ROUNDS && !isClear; round++) {
      isClear = true
      for (let index = 0; index < this.nearCount; index++) {
        const capsule = this.near[index]
        if (!capsule.holdsHead && this.push(capsule, direction, true)) isClear = false
        if (this.push(capsule, direction, false)) isClear = false
      }
      isTouching ||= !isClear
    }
    return isTouching
  }

  private push(capsule: Capsule, direction: Vector, atMiddle: boolean): boolean {
    const arm = atMiddle ? this.length / 2 : this.length
    capsule.probe(point.copy(direction).scale(arm))
    const depth = (capsule.depth + this.radius) / arm
    if (!(depth > 1e-6)) return false
    // Only a push across the bone turns it. The cap lets a bone that cannot get out come to rest, pointing outwards.
    const across = capsule.normal.flatten(direction)
    direction.addScaled(across, Math.min(0.5, depth / across.dot(across))).normalize()
    return true
  }
}

function collidersOf(layout: Layout, { bone: own, collide, colliders }: PhysicsConstraint): number[] {
  if (!collide) return []
  const { rig, parents, activeBones } = layout
  // A bone cannot collide with what it carries, and unless told to, it leaves all that swings alone.
  const swinging = colliders ? [own] : rig.constraints.flatMap((other) => (other.kind === 'physics' ? other.bone : []))
  const moved = new Uint8Array(parents.length)
  for (const id of swinging) moved[layout.boneIndex(id)] = 1
  return rig.bones.flatMap(({ id, deform, capsule }, bone) => {
    if (moved[parents[bone]] === 1) moved[bone] = 1
    const isSolid = activeBones[bone] === 1 && capsule.headRadius + capsule.tailRadius > 0
    return isSolid && moved[bone] === 0 && (colliders?.includes(id) ?? deform) ? bone : []
  })
}
