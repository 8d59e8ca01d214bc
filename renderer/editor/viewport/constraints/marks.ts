import { distanceToSegment, type Vec3 } from '../../../../shared/math/vec3.ts'
import { constraintValuesOf } from '../../../../shared/pose/constraint-values.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Constraint } from '../../../../shared/rig/constraint.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { guideLineOf } from '../layers/outline-painter.ts'
import { pixelDistance, type Pixel } from '../lens.ts'
import type { Stage, StagedBone } from '../stage.ts'

/** From a bone's middle to its badge, clear of where a click picks the bone; and from one badge to the next. */
const BADGE_OFFSET_PIXELS = 16
const BADGE_STEP_PIXELS = 15
const BADGE_REACH_PIXELS = 7
const LINK_REACH_PIXELS = 3
/** A bone that is shorter than this on screen has no room for a wave beside it. */
const LEAST_WAVE_PIXELS = 12

/** One constraint as the viewport shows it, in pixels. */
export interface ConstraintMark {
  readonly constraint: Constraint
  /** It is switched on, with some mix above 0. */
  readonly acts: boolean
  /** Where to click for the constraint itself, with the direction of the bone that it stands beside. */
  readonly badge: (Pixel & { readonly heading: number }) | undefined
  /** The bones that it moves. */
  readonly bones: readonly StagedBone[]
  /** The bones that it follows. */
  readonly inputs: readonly { readonly at: Pixel; readonly role: 'target' | 'pole' | 'source'; readonly bone: Id }[]
  /** From what it follows to what it moves. */
  readonly links: readonly (readonly [Pixel, Pixel])[]
  readonly path: readonly Pixel[]
}

function acts(poser: Poser, { id, kind }: Constraint): boolean {
  const values = constraintValuesOf(kind, poser.rig.space)
  const mixes = kind === 'transform' ? values : values.filter((name) => name.startsWith('mix'))
  return poser.isConstraintActive(id) && mixes.some((name) => poser.constraintValue(id, name) !== 0)
}

function partsOf(
  stage: Stage,
  constraint: Constraint,
  staged: (...ids: (Id | undefined)[]) => StagedBone[],
): Pick<ConstraintMark, 'bones' | 'inputs' | 'links' | 'path'> {
  const inputs = (id: Id | undefined, role: 'target' | 'pole' | 'source'): ConstraintMark['inputs'] =>
    staged(id).map(({ bone, from }) => ({ at: from, role, bone: bone.id }))
  const none = { bones: [], inputs: [], links: [], path: [] }
  if (constraint.kind === 'physics') return { ...none, bones: staged(constraint.bone) }
  if (constraint.kind === 'slider') return { ...none, inputs: inputs(constraint.driver?.bone, 'source') }
  const bones = staged(...constraint.bones)
  if (constraint.kind === 'path') {
    const path = stage.poser.attachmentIn(constraint.slot)
    return { ...none, bones, path: path?.kind === 'path' ? guideLineOf(stage, path) : [] }
  }
  if (constraint.kind === 'transform') {
    const source = inputs(constraint.source, 'source')
    return {
      ...none,
      bones,
      inputs: source,
      links: source.flatMap(({ at }) => bones.map(({ from }) => [at, from] as const)),
    }
  }
  const goals = [...inputs(constraint.target, 'target'), ...inputs(constraint.pole, 'pole')]
  const endOf = (role: string): Pixel => bones[role === 'pole' ? (bones.length - 1) >> 1 : bones.length - 1].to
  return {
    ...none,
    bones,
    inputs: goals,
    links: bones.length > 0 ? goals.map(({ at, role }) => [at, endOf(role)]) : [],
  }
}

/** In the order of the rig's constraints. Badges that share a bone stand in a row. */
export function marksOf(stage: Stage, isShown: (id: Id) => boolean): ConstraintMark[] {
  const byBone = new Map<Id | undefined, StagedBone>(stage.bones.map((staged) => [staged.bone.id, staged]))
  const staged = (...ids: (Id | undefined)[]): StagedBone[] => ids.flatMap((id) => byBone.get(id) ?? [])
  const taken = new Map<StagedBone, number>()

  function badgeBeside(host: StagedBone): ConstraintMark['badge'] {
    const { from, to } = host
    const heading = Math.atan2(to.y - from.y, to.x - from.x)
    const row = taken.get(host) ?? 0
    const offset = BADGE_OFFSET_PIXELS + row * BADGE_STEP_PIXELS + (host.bone.length === 0 ? 8 : 0)
    taken.set(host, row + 1)
    const [x, y] = [(from.x + to.x) / 2 + Math.sin(heading) * offset, (from.y + to.y) / 2 - Math.cos(heading) * offset]
    return { x, y, heading }
  }

  return stage.poser.rig.constraints
    .filter(({ id }) => isShown(id))
    .map((constraint) => {
      const parts = partsOf(stage, constraint, staged)
      const host = parts.bones.at(constraint.kind === 'ik' ? -1 : 0) ?? byBone.get(parts.inputs.at(0)?.bone)
      const isCramped =
        constraint.kind === 'physics' &&
        host &&
        host.bone.length > 0 &&
        pixelDistance(host.from, host.to) < LEAST_WAVE_PIXELS
      const badge = host && !isCramped ? badgeBeside(host) : undefined
      return { constraint, acts: acts(stage.poser, constraint), badge, ...parts }
    })
}

/** The constraints whose badge or link is under the pixel, the nearest badge first. */
export function marksAt(marks: readonly ConstraintMark[], pixel: Pixel): Id[] {
  const flat = ({ x, y }: Pixel): Vec3 => [x, y, 0]
  const gap = ({ badge }: ConstraintMark): number => (badge ? pixelDistance(badge, pixel) : Infinity)
  const isOnLink = ({ links, acts }: ConstraintMark): boolean =>
    acts && links.some(([from, to]) => distanceToSegment(flat(pixel), flat(from), flat(to)) <= LINK_REACH_PIXELS)
  const badges = marks.filter((mark) => gap(mark) <= BADGE_REACH_PIXELS).sort((a, b) => gap(a) - gap(b))
  return [...new Set([...badges, ...marks.filter(isOnLink)])].map(({ constraint }) => constraint.id)
}
