import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, setLocal } from '../bone-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { differences, topmostBones } from '../pose-bones.ts'
import { keepAnimations } from './keep-animations.ts'
import { keepImages, resolveFor, slidesBetween, type Slides } from './keep-images.ts'
import { echoOnTwins, twinOf } from './live-mirror.ts'
import { freeWorldOf, localFor, nearlySame, poseAllBones, spaceOf } from './world-locals.ts'

export interface BoneEditOptions {
  /** The bones' children stay where they are. In an animation they get keys. */
  readonly children?: boolean
  /** Setup only: all attachments stay where they are, and the bones move under them. */
  readonly images?: boolean
  /** Setup only: the animations keep their motion in the world. */
  readonly animations?: boolean
  /** The bone of the other side makes the mirrored change. */
  readonly mirror?: boolean
}

/** Changes the local values or the lengths of the bones that it is given, and nothing but bones and their keys. */
export type BoneChange = (rig: Rig, ids: readonly Id[]) => Rig

/** Makes a change to bones, and then whatever the options ask of the rest of the rig. */
export function editBones(
  rig: Rig,
  ids: readonly Id[],
  change: BoneChange,
  options: BoneEditOptions = {},
  moment: Moment = SETUP,
): Rig {
  let next = rig
  // A bone whose children stay carries none of them along, so each generation is changed in its own right.
  for (let waiting = ids; waiting.length > 0;) {
    const generation = new Set(options.children ? topmostBones(rig, waiting) : waiting)
    const changed = change(next, [...generation])
    const echoed = options.mirror ? echoOnTwins(next, changed, ids, moment) : changed
    const twins = options.mirror ? [...generation].flatMap((id) => twinOf(rig, id)?.id ?? []) : []
    next = options.children ? keepChildren(next, echoed, new Set([...generation, ...twins]), moment) : echoed
    waiting = waiting.filter((id) => !generation.has(id))
  }
  return moment.animation === null ? settleSetup(rig, next, options, moment) : next
}

/** `rig` has the bones of `old` in the same order, with other setup poses or lengths, and perhaps more after them. */
export function settleSetup(old: Rig, rig: Rig, options: BoneEditOptions, moment: Moment = SETUP): Rig {
  if (rig === old) return rig
  const resized = old.bones.filter(({ length, capsule }, at) => {
    return rig.bones[at].length !== length || rig.bones[at].capsule !== capsule
  })
  const before = options.images ? poseAllBones(old, moment) : undefined
  const slides: Slides = before ? slidesBetween(before, poseAllBones(rig, moment)) : new Map()
  const rezoned = new Set([...slides.keys(), ...resized.map(({ id }) => id)])
  const next = resolveFor(before ? keepImages(rig, before, slides, rezoned) : rig, rezoned)
  return options.animations ? keepAnimations(old, next, slides, moment) : next
}

function keepChildren(old: Rig, rig: Rig, parents: ReadonlySet<Id | null>, moment: Moment): Rig {
  const children = old.bones.filter(({ id, parent }) => parents.has(parent) && !parents.has(id))
  if (rig === old || children.length === 0) return rig
  const [before, after] = [poseAllBones(old, moment), poseAllBones(rig, moment)]
  return children.reduce((next, child) => {
    const world = freeWorldOf(before, child)
    if (nearlySame(world, freeWorldOf(after, child))) return next
    const local = localFor(spaceOf(after, child.parent), world, localOf(before, child.id), child)
    return local ? setLocal(next, child.id, differences(local, localOf(after, child.id)), moment) : next
  }, rig)
}
