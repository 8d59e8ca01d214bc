/** What the springs of one physics constraint share during a frame. */
export class SpringSettings {
  /** Seconds. */
  step = 0
  strength = 0
  inverseMass = 0
  /** The share of its velocity that a spring keeps through a step. */
  retention = 0
}

/** A damped oscillator in one dimension. */
export class Spring {
  offset = 0
  force = 0
  /** How far the offset moved over the latest frame that had any steps. What is shown trails by a part of it. */
  lag = 0
  private velocity = 0
  private offsetBeforeSteps = 0

  reset(): void {
    this.offset = this.velocity = this.lag = 0
  }

  beginSteps(): void {
    this.offsetBeforeSteps = this.offset
  }

  step({ step, strength, inverseMass, retention }: SpringSettings): void {
    this.velocity += (this.force - this.offset * strength) * inverseMass * step
    this.offset += this.velocity * step
    this.velocity *= retention
    this.lag = this.offset - this.offsetBeforeSteps
  }
}
