import type { Bone } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import type { Material } from '../rig/material.ts'
import { byId, meshById, placementsOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { keyValue } from './key-values.ts'
import { SETUP, type Moment } from './moment.ts'
import { patched, replaced, requireNumbers, withAttachment, withBone } from './replace.ts'
import { showPlaceholder } from './slots.ts'

/** Shows an attachment in its slot, or empties the slot. */
export function setShown(rig: Rig, attachment: Id, shown: boolean, moment?: Moment): Rig {
  const placement = placementsOf(rig).get(attachment)
  return placement ? showPlaceholder(rig, placement.slot.id, shown ? placement.placeholder : null, moment) : rig
}

export function setExported(rig: Rig, attachment: Id, exported: boolean): Rig {
  return withAttachment(rig, patched(byId(rig.attachments, attachment), { exported }))
}

/** Changes the morph's setup weight or, given a moment, keys it there. */
export function setMorphWeight(rig: Rig, meshId: Id, morphId: Id, weight: number, moment: Moment = SETUP): Rig {
  const mesh = meshById(rig, meshId)
  const morph = byId(mesh.morphs, morphId)
  requireNumbers([weight], `"${morph.name}"`)
  if (moment.animation !== null)
    return keyValue(rig, moment, { kind: 'morph', morph: morphId }, [weight], [morph.weight])
  return withAttachment(rig, patched(mesh, { morphs: replaced(mesh.morphs, patched(morph, { weight })) }))
}

export function setBoneOptions(rig: Rig, id: Id, changes: Partial<Pick<Bone, 'color' | 'deform'>>): Rig {
  return withBone(rig, patched(byId(rig.bones, id), changes))
}

export function setMaterial(rig: Rig, id: Id, changes: Partial<Omit<Material, 'id' | 'name'>>): Rig {
  return patched(rig, { materials: replaced(rig.materials, patched(byId(rig.materials, id), changes)) })
}

export function setPhysicsOptions(rig: Rig, changes: Partial<Rig['physics']>): Rig {
  return patched(rig, { physics: patched(rig.physics, changes) })
}
