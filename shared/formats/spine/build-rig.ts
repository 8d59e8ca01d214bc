import { FileError } from '../../base/errors.ts'
import { listNames } from '../../base/words.ts'
import type { Constraint } from '../../rig/constraint.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { checkedRig } from '../../rig/integrity.ts'
import { IntegrityError } from '../../rig/place.ts'
import { namesOf } from '../../rig/queries.ts'
import { emptyRig, type Rig } from '../../rig/rig.ts'
import type { Skin } from '../../rig/slot.ts'
import { Budget } from './budget.ts'
import { buildAnimations } from './build-animations.ts'
import { AttachmentBuilder } from './build-attachments.ts'
import { buildBones } from './build-bones.ts'
import { invertibleSetupPose } from './setup-pose.ts'
import { idAt, type ConstraintData, type SkeletonData } from './skeleton-data.ts'
import { EXPORT_AGAIN, versionName } from './version.ts'

/** Checks what the parsers could not see on their own, and makes a rig without art. */
export function buildRig(fileName: string, name: string, data: SkeletonData, warnings: string[]): Rig {
  checkNamesAndParents(data)
  const lists = [data.bones, data.slots, data.skins, data.constraints, data.events, data.animations]
  const ids = new IdSource(Math.max(...lists.map(({ length }) => length)) + 1)
  const budget = new Budget(fileName)
  const builder = new AttachmentBuilder(data, invertibleSetupPose(data.bones), ids, budget)
  const attachments = builder.attachments()
  const animations = buildAnimations(data, builder, budget)
  const { constraints, idle } = orderConstraints(data, warnings)

  const skins = data.skins.map((skin, index): Skin => ({
    id: idAt('skin', index),
    name: skin.name,
    entries: builder.entriesOf(index),
    bones: skin.bones,
    constraints: skin.constraints.filter((id) => !idle.has(id)),
    exported: true,
  }))
  const empty = emptyRig(name, '2d')
  const fallback = skins.find((skin) => skin.name === 'default') ?? { ...empty.skins[0], id: ids.take('skin') }
  const slots = data.slots.map(({ name, bone, shown, color, dark, blend }, index) => ({
    id: idAt('slot', index),
    name,
    bone: idAt('bone', bone),
    shown: shown ? builder.placeholder(index, shown) : null,
    placeholders: [...builder.placeholders[index].values()],
    color,
    dark,
    blend,
    exported: true,
  }))
  const rig: Rig = {
    ...empty,
    frameRate: data.fps > 0 ? data.fps : empty.frameRate,
    nextId: ids.next,
    bones: buildBones(data, attachments),
    slots,
    attachments,
    skins: [fallback, ...skins.filter((skin) => skin !== fallback)],
    constraints,
    physics: { referenceScale: data.referenceScale, interpolate: data.version === 43 },
    events: data.events,
    animations,
  }
  try {
    return checkedRig(rig)
  } catch (error) {
    // What is left to find here is a number that overflowed on the way.
    if (!(error instanceof IntegrityError)) throw error
    throw new FileError(fileName, `It does not make a sound rig: ${error.message} ${EXPORT_AGAIN}`)
  }
}

function checkNamesAndParents({ bones, slots, skins, animations }: SkeletonData): void {
  for (const [noun, list] of Object.entries({ bones, slots, skins, animations })) {
    const seen = new Set<string>()
    for (const { name, origin } of list) {
      if (seen.has(name)) origin.fail(`Two ${noun} are named "${name}".`)
      seen.add(name)
    }
  }
  bones.forEach(({ name, parent, origin }, index) => {
    if (parent === null || parent < index) return
    origin.fail(`The parent of "${name}" does not come before it: the bones are out of order, or form a cycle.`)
  })
}

/** Spine never runs a constraint whose order is taken or out of range. Those are kept, as ones that no skin lists. */
function orderConstraints(data: SkeletonData, warnings: string[]): { constraints: Constraint[]; idle: Set<Id> } {
  const taken = new Set<number>()
  const idle: Constraint[] = []
  const constraints = data.constraints
    .toSorted((a, b) => a.order - b.order)
    .map((listed) => {
      const constraint = checkedConstraint(listed, data)
      const runs = listed.order in data.constraints && !taken.has(listed.order)
      taken.add(listed.order)
      if (!runs) idle.push(constraint)
      return runs ? constraint : { ...constraint, needsSkin: true }
    })
  if (idle.length > 0) {
    warnings.push(
      `Spine ${versionName(data.version)} never runs a constraint whose order is repeated or out of range, so ` +
        `${listNames(namesOf(idle))} will run only in a skin that you add ${idle.length > 1 ? 'them' : 'it'} to.`,
    )
  }
  return { constraints, idle: new Set(idle.map(({ id }) => id)) }
}

function checkedConstraint({ constraint, origin }: ConstraintData, { version }: SkeletonData): Constraint {
  if (constraint.kind === 'physics' && constraint.stepsPerSecond <= 0) {
    origin.fail(`The physics constraint "${constraint.name}" needs more than 0 steps a second.`)
  }
  if (constraint.kind !== 'ik') return constraint
  const { length } = constraint.bones
  if (length < 1 || length > 2)
    origin.fail(`The IK constraint "${constraint.name}" needs one bone or two, not ${length}.`)
  // 3.8 ignores "uniform" on two bones.
  return version === 38 && length === 2 ? { ...constraint, scaleY: 'none' } : constraint
}
