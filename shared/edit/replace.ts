import { EditError } from '../base/errors.ts'
import type { Animation, Timeline } from '../rig/animation.ts'
import type { Attachment } from '../rig/attachment.ts'
import type { Bone } from '../rig/bone.ts'
import type { Named } from '../rig/id.ts'
import { byId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'

// An edit that changes nothing hands back the same object, which tells history that there is nothing to record.

/** `item` itself when it already has these values. Short lists, such as vectors and colours, compare by value. */
export function patched<T extends object>(item: T, changes: Partial<NoInfer<T>>): T {
  const same = (a: unknown, b: unknown): boolean =>
    a === b || (Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((part, at) => part === b[at]))
  return (Object.keys(changes) as (keyof T)[]).every((key) => same(item[key], changes[key]))
    ? item
    : { ...item, ...changes }
}

/** The list with `item` in place of the one that has its id. */
export function replaced<T extends Named>(items: readonly T[], item: T): readonly T[] {
  const old = byId(items, item.id)
  return old === item ? items : items.map((other) => (other === old ? item : other))
}

export function withBone(rig: Rig, bone: Bone): Rig {
  return patched(rig, { bones: replaced(rig.bones, bone) })
}

export function withAttachment(rig: Rig, attachment: Attachment): Rig {
  return patched(rig, { attachments: replaced(rig.attachments, attachment) })
}

export function withAnimation(rig: Rig, animation: Animation): Rig {
  return patched(rig, { animations: replaced(rig.animations, animation) })
}

/** Changes timelines in every animation. One may become several, or none. `all` are those of its animation. */
export function mapTimelines(
  rig: Rig,
  change: (timeline: Timeline, all: readonly Timeline[]) => Timeline | Timeline[],
): Rig {
  const animations = rig.animations.map((animation) =>
    patched(animation, { timelines: animation.timelines.flatMap((timeline) => change(timeline, animation.timelines)) }),
  )
  return patched(rig, { animations })
}

/** Geometry and keys are kept as 32-bit numbers, so anything larger would become infinite. */
export function requireNumbers(values: ArrayLike<number>, what: string): void {
  for (let at = 0; at < values.length; at++) {
    if (!(Math.abs(values[at]) <= 1e12)) throw new EditError(`Enter a number of a usual size for ${what}.`)
  }
}
