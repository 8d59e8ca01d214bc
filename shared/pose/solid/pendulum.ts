import { Rotation } from './rotation.ts'
import { Vector } from './vector.ts'

const point = new Vector()
const pull = new Vector()
const turn = new Rotation()

/** A direction in the world that trails behind the animated one, on a spring. */
export class Pendulum {
  /** Unit directions: as simulated, and as animated at the latest step. */
  readonly direction = new Vector()
  readonly rest = new Vector()
  /** Wind and gravity. */
  readonly force = new Vector()
  /** Seconds. */
  step = 0
  inertia = 0
  strength = 0
  inverseMass = 0
  /** The share of its velocity that it keeps through a step. */
  retention = 0
  /** Radians a second, at right angles to the direction. */
  private readonly velocity = new Vector()

  reset(rest: Vector): void {
    this.direction.copy(this.rest.copy(rest))
    this.velocity.clear()
  }

  copy(other: Pendulum): this {
    this.direction.copy(other.direction)
    this.rest.copy(other.rest)
    this.force.copy(other.force)
    this.inertia = other.inertia
    return this
  }

  /** The animated direction has become `rest`, and the head has moved by `shift` bone lengths. */
  carry(rest: Vector, shift: Vector): void {
    const { direction, velocity } = this
    // Without inertia it is carried along. With all of it, the tail stays where it was.
    pull.copy(direction).subtract(shift).normalize()
    turn.between(this.rest, rest).turn(direction)
    this.rest.copy(rest)
    turn.turn(velocity)
    this.findArcTo(pull)
    turn.spin(point.cross(direction, pull).scale(this.inertia)).turn(direction)
    turn.turn(velocity)
  }

  /** One step of the spring. */
  swing(): void {
    const { direction, velocity, rest, step } = this
    this.findArcTo(pull.copy(rest))
    pull.scale(this.strength).add(this.force).flatten(direction)
    // A spring too stiff for the step would overshoot more each time.
    const stiffness = (Math.abs(this.strength) + this.force.measure().size) * this.inverseMass * step * step
    velocity.addScaled(pull, (this.inverseMass * step) / Math.max(1, stiffness)).flatten(direction)
    turn.spin(point.cross(direction, velocity).scale(step)).turn(direction).normalize()
    turn.turn(velocity).scale(this.retention)
  }

  /** Something has pushed it to this direction. It loses the speed that it had against the push. */
  stopAt(direction: Vector): void {
    if (point.copy(direction).subtract(this.direction).flatten(direction).normalize() && point.dot(this.velocity) < 0) {
      this.velocity.flatten(point)
    }
    this.direction.copy(direction)
  }

  /** Turns a unit direction into the way to it: at right angles to `direction`, and as long as the angle between them. */
  private findArcTo(other: Vector): void {
    const cosine = other.dot(this.direction)
    const sine = other.flatten(this.direction).measure().size
    // From straight opposite, any way is as short, and it falls the way that it is pulled.
    if (!other.normalize() && cosine < 0 && !other.copy(this.force).flatten(this.direction).normalize())
      other.across(this.direction)
    other.scale(Math.atan2(sine, cosine))
  }
}
