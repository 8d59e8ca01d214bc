import { createPoser, type Poser } from '../../pose/poser.ts'
import type { Animation, Timeline } from '../../rig/animation.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { linearKeys } from '../../rig/keys.ts'
import { byId, findById, indexOfId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { constraintChannels, constraintTarget, setupValueOf } from '../animation/constraint-values.ts'
import { sweep } from '../remove/sweep.ts'
import { catchUpWithWorld, drivenOfBone } from './driven-bones.ts'
import { drivenByTimeline } from './driven-by-slider.ts'
import type { Driven } from './driven.ts'
import { changedBy, mixesOf } from './footprints.ts'
import { leewaysOf } from './leeway.ts'
import { bringNear, type Probe, type Stage } from './probe.ts'
import { bakeProbes } from './sample-motion.ts'

/** Values nearer than this to what the keys already give have not been changed. */
const UNCHANGED = 1e-7

/** Bakes one set of constraints, all active under one set of skins. */
export class BakePass implements Stage {
  readonly posers: Poser[] = []
  /** The rig as it plays before baking. */
  readonly original: Poser
  /** The rig that the baked animations belong in. Its own are not baked yet. */
  readonly base: Rig
  /** What a slider changes in the setup pose, and that pose cannot hold. */
  readonly lostInSetup: string[] = []
  private readonly driven: Driven[] = []
  private readonly bones = new Map<number, Poser>()
  private readonly changedInSetup = new Set<Driven>()

  constructor(
    private readonly rig: Rig,
    private readonly baked: readonly Constraint[],
    skins: readonly string[],
    /** Whether the constraints go, or stay with their mixes keyed to 0. */
    private readonly removes: boolean,
  ) {
    const ids = new Set(baked.map(({ id }) => id))
    const byCount = new Map<number, Poser>()
    const firstOf = (count: number): Poser => {
      const later = new Set(rig.constraints.slice(count).map(({ id }) => id))
      const poser = byCount.get(count) ?? createPoser(sweep(rig, later), { skins })
      if (!byCount.has(count)) this.posers.push(poser)
      byCount.set(count, poser)
      return poser
    }
    this.original = createPoser(rig, { skins })

    const changes = rig.constraints.map((constraint) => changedBy(rig, constraint))
    for (const id of new Set(baked.flatMap((constraint) => changedBy(rig, constraint)))) {
      const bone = findById(rig.bones, id)
      if (!bone || !this.original.isBoneActive(id)) continue
      // The keys hold what the next constraint that stays finds on the bone, not what it leaves.
      const last = changes.findLastIndex((list, at) => ids.has(rig.constraints[at].id) && list.includes(id))
      const next = changes.findIndex((list, at) => at > last && list.includes(id))
      const poser = firstOf(next < 0 ? changes.length : next)
      this.bones.set(indexOfId(rig.bones, id), poser)
      this.driven.push(...drivenOfBone(poser, bone))
    }
    const slid = baked
      .flatMap((slider) => (slider.kind === 'slider' ? byId(rig.animations, slider.animation).timelines : []))
      .filter((line) => line.kind !== 'constraint' || line.constraint === null || !ids.has(line.constraint))
    this.driven.push(...new Map(slid.flatMap((line) => drivenByTimeline(firstOf(changes.length), line))).values())
    this.base = removes ? this.withSolvedSetup() : rig
  }

  settle(): void {
    for (const [bone, poser] of this.bones) catchUpWithWorld(poser, bone)
  }

  /** `tolerance` is in rig units. Timelines for values that the constraints leave alone stay as they are. */
  bake(animation: Animation, radii: Float64Array, tolerance: number): Animation {
    const leeways = leewaysOf(this.original, animation, radii, new Set(this.bones.keys()), tolerance)
    const changed = new Set(this.changedInSetup)
    const probes = this.driven.map((driven) => probeOf(driven, driven.tolerance(leeways, tolerance), changed))
    const keys = bakeProbes(this, animation, probes)
    const replaced = this.driven.filter((driven) => changed.has(driven))
    const kept = animation.timelines.filter((line) => !replaced.some((driven) => driven.replaces(line)))
    const made = this.driven.flatMap((driven, at) => (changed.has(driven) ? driven.timelines(keys[at], this.base) : []))
    const timelines = [...kept, ...made]
    if (this.removes) return { ...animation, timelines }
    return { ...animation, timelines: this.baked.reduce((lines, off) => switchedOff(this.rig, lines, off), timelines) }
  }

  /** `base` with these animations, and without the constraints if they go. */
  finish(animations: ReadonlyMap<Id, Animation>): Rig {
    const next = { ...this.base, animations: this.rig.animations.map((old) => animations.get(old.id) ?? old) }
    if (!this.removes) return next
    const swept = sweep(next, new Set(this.baked.map(({ id }) => id)))
    if (swept.constraints.some(({ kind }) => kind === 'physics')) return swept
    const isForAll = (line: Timeline): boolean => line.kind === 'constraint' && line.constraint === null
    const cleared = swept.animations.map((animation) =>
      animation.timelines.some(isForAll)
        ? { ...animation, timelines: animation.timelines.filter((line) => !isForAll(line)) }
        : animation,
    )
    return { ...swept, animations: cleared }
  }

  private withSolvedSetup(): Rig {
    this.settle()
    return this.driven.reduce((next, driven) => {
      const row = new Float64Array(driven.size)
      probeOf(driven, 0, this.changedInSetup).read(row, 0, 0)
      if (!this.changedInSetup.has(driven) || !row.every(Number.isFinite)) return next
      if (!driven.withSetup) this.lostInSetup.push(driven.name)
      return driven.withSetup?.(next, [...row]) ?? next
    }, this.rig)
  }
}

/** Reads the solved value, and adds `driven` to `changed` once that differs from the animated one. */
function probeOf(driven: Driven, tolerance: number, changed: Set<Driven>): Probe {
  const { size, blend, poser } = driven
  const [solved, animated] = [new Float64Array(size), new Float64Array(size)]
  const probe: Probe = {
    size,
    blend,
    tolerance,
    read(out, at) {
      driven.read(poser.evaluator.solved, solved, 0)
      driven.read(poser.evaluator.animated, animated, 0)
      bringNear(probe, 0, solved, animated)
      for (let part = 0; part < size; part++) {
        if (Math.abs(solved[part] - animated[part]) > UNCHANGED * (1 + Math.abs(solved[part]))) changed.add(driven)
      }
      out.set(solved, at)
    },
  }
  return probe
}

/** With one key that holds the constraint's mixes at 0. It comes last, so it wins over keys for all physics. */
function switchedOff(rig: Rig, timelines: Timeline[], constraint: Constraint): Timeline[] {
  const mixes = mixesOf(rig, constraint)
  const target = constraintTarget(constraint, mixes[0])
  const values = constraintChannels(target.property, rig.space).map((name) =>
    mixes.includes(name) ? 0 : setupValueOf(constraint, name),
  )
  const others = timelines.filter(
    (line) => line.kind !== 'constraint' || line.constraint !== constraint.id || line.property !== target.property,
  )
  return [...others, { ...target, keys: linearKeys([0], values) }]
}
