import type { Constraint, PhysicsConstraint } from '../../../../rig/constraint.ts'
import { meshesOf } from '../../../../rig/queries.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { spriteOf } from '../../../../rig/shapes.ts'
import { layOutMesh, withImpliedTriangleCount } from '../mesh-layout.ts'
import { ofKinds } from '../writing.ts'
import { warnOf, type Target } from './target.ts'

const BEYOND_16_BITS = /[\u{10000}-\u{10ffff}]/u

/** What JSON can hold and a .skel file cannot. */
export function withinBinaryLimits(rig: Rig, target: Target): Rig {
  if (!target.isBinary) return rig
  const physics = ofKinds(rig.constraints, 'physics')
  warnOf(
    target,
    physics.filter((constraint) => stepsOf(constraint) !== constraint.stepsPerSecond),
    (names) =>
      `A binary file holds a whole number of physics steps a second, up to 255, so ${names} will move otherwise. JSON holds any.`,
  )
  warnOf(
    target,
    physics.filter((constraint) => gainOf(constraint) !== constraint.gains.scaleX),
    (names) => `A binary file holds uniform stretching up to 100%, so ${names} will stretch less. JSON holds any.`,
  )
  warnOf(
    target,
    rig.skins.slice(0, 1).filter(({ bones, constraints }) => bones.length + constraints.length > 0),
    (name) =>
      `A binary file lists no bones or constraints for the skin ${name}, so wearing it will not switch them on.`,
  )
  warnOf(
    target,
    meshesOf(rig).filter((mesh) => {
      const layout = layOutMesh(mesh)
      return withImpliedTriangleCount(layout).order.length > layout.order.length
    }),
    (names) => `A binary file has room for two triangles a vertex, so unused vertices were added to ${names}.`,
  )
  const named = [rig.bones, rig.slots, rig.attachments, rig.skins, rig.constraints, rig.events, rig.animations].flat()
  const paths = rig.attachments.map((item) => ({ id: item.id, name: spriteOf(item)?.path ?? '' }))
  warnOf(
    target,
    [...named, ...paths].filter(({ name }) => BEYOND_16_BITS.test(name)),
    (names) =>
      `Runtimes differ in how they read emoji and other rare characters from a binary file. Rename ${names}, or export JSON.`,
  )
  const constraints = rig.constraints.map((item): Constraint =>
    item.kind === 'physics'
      ? { ...item, stepsPerSecond: stepsOf(item), gains: { ...item.gains, scaleX: gainOf(item) } }
      : item,
  )
  return { ...rig, constraints }
}

function stepsOf({ stepsPerSecond }: PhysicsConstraint): number {
  return Math.min(255, Math.max(1, Math.round(stepsPerSecond)))
}

function gainOf({ gains, scaleY }: PhysicsConstraint): number {
  return scaleY === 'uniform' ? Math.min(1, gains.scaleX) : gains.scaleX
}
