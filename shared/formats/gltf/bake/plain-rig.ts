import { listNames } from '../../../base/words.ts'
import { bakeAndReport } from '../../../edit/bake/bake-constraints.ts'
import { DEFAULT_TOLERANCE_SHARE, modelSizeOf } from '../../../edit/bake/leeway.ts'
import { sweep } from '../../../edit/remove/sweep.ts'
import { createPoser } from '../../../pose/poser.ts'
import type { Constraint } from '../../../rig/constraint.ts'
import { byId } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import { hasInheritSwitch, type PlainRig } from '../build-document.ts'
import { flatAsSolid } from './flat-as-solid.ts'
import { withPlainInheritance } from './plain-inheritance.ts'

type Baked = PlainRig & { readonly warnings: readonly string[] }

/** Bakes all that glTF lacks. `tolerance` is how far a vertex may stray, in rig units. */
export function plainRigOf(project: Rig, skins: readonly string[], tolerance?: number): Baked {
  const worn = createPoser(project, { skins })
  const size = modelSizeOf(worn)
  const allowed = tolerance ?? DEFAULT_TOLERANCE_SHARE * size
  const idle = project.constraints.filter(({ id }) => !worn.isConstraintActive(id))
  const active = sweep(project, new Set(idle.map(({ id }) => id)))
  const isNeeded = (id: string): boolean =>
    active.constraints.some((other) => 'animation' in other && other.animation === id)
  const rig = { ...active, animations: active.animations.filter(({ id, exported }) => exported || isNeeded(id)) }

  // A flat rig is sampled whole anyway. Only its deforms are taken from the keys, so those must all be keyed.
  const first = rig.constraints.filter((constraint) => rig.space === '3d' || slidesShapes(rig, constraint))
  const hasSecond = rig.space === '2d' || rig.bones.some(hasInheritSwitch)
  const each = first.length > 0 && hasSecond ? allowed / 2 : allowed
  const baked = bakeAndReport(rig, { constraints: first.map(({ id }) => id), skins, tolerance: each })
  const poser = createPoser(baked.rig, { skins })
  if (rig.space === '2d') {
    const flat = flatAsSolid(poser, size, each)
    return { ...flat, warnings: [...baked.warnings, ...flat.warnings] }
  }
  const plain = withPlainInheritance(poser, each)
  const warnings = [...baked.warnings]
  if (plain.sheared.length > 0) {
    warnings.push(`A glTF node cannot shear, so ${listNames(plain.sheared)} will not keep the same shape.`)
  }
  return { rig: plain.rig, skins, warnings }
}

function slidesShapes(rig: Rig, constraint: Constraint): boolean {
  if (constraint.kind !== 'slider') return false
  return byId(rig.animations, constraint.animation).timelines.some(({ kind }) => kind === 'deform' || kind === 'morph')
}
