import { modelSizeOf } from '../edit/bake/leeway.ts'
import { orderProblems } from '../edit/constraints/order.ts'
import { poserFor } from '../edit/moment.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import { likelySkins } from '../rig/likely-skins.ts'
import { findById, isBoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { sourceMeshOf, spriteOf } from '../rig/shapes.ts'
import type { Skin } from '../rig/slot.ts'
import { findAsymmetry } from './asymmetry.ts'
import type { Finding } from './finding.ts'
import { findMotionFaults } from './motion-faults.ts'
import { findSeams } from './seams.ts'
import { findStrayWeights } from './stray-weights.ts'
import { findCrowded, findUnbound, findUnweighted } from './weight-faults.ts'

export interface CheckOptions {
  /** By default, what the rig's export presets allow. */
  readonly maxInfluences?: number
  readonly onProgress?: (share: number) => void
}

/** What most engines read from a glTF file. */
const USUAL_INFLUENCES = 4

/** Finds what would otherwise be discovered in the game. */
export function findFaults(rig: Rig, { maxInfluences, onProgress }: CheckOptions = {}): Finding[] {
  const limit = maxInfluences ?? allowedInfluences(rig)
  const meshes = rig.attachments.filter(isBoundMesh).filter(({ exported }) => exported)
  const size = modelSizeOf(poserFor(rig, likelySkins(rig)))
  return [
    ...findMissingImages(rig),
    ...findUnbound(rig),
    ...meshes.flatMap(findUnweighted),
    ...meshes.flatMap((mesh) => findStrayWeights(rig, mesh, size)),
    ...meshes.flatMap((mesh) => findCrowded(mesh, limit)),
    ...meshes.flatMap((mesh) => findAsymmetry(rig, mesh)),
    ...findInEachSkin(rig, onProgress),
    ...orderProblems(rig).map(({ constraint, message }): Finding => ({ kind: 'order', constraint, message })),
  ]
}

function allowedInfluences({ exportPresets = [], space }: Rig): number {
  const limits = exportPresets.flatMap(({ maxInfluences }) => maxInfluences ?? [])
  if (limits.length > 0) return Math.min(...limits)
  return space === '3d' ? USUAL_INFLUENCES : Infinity
}

function findMissingImages({ attachments, materials }: Rig): Finding[] {
  const missing = (owner: 'attachment' | 'material', id: string, name: string, path: string): Finding => ({
    kind: 'missingImage',
    owner,
    id,
    message: `The image "${path}" of "${name}" is missing.`,
  })
  return [
    ...attachments.flatMap((attachment) => {
      const sprite = spriteOf(attachment)
      return sprite?.images.includes(null) ? [missing('attachment', attachment.id, attachment.name, sprite.path)] : []
    }),
    ...materials.flatMap(({ id, name, missing: paths }) =>
      [...new Set(Object.values(paths))].map((path) => missing('material', id, name, path)),
    ),
  ]
}

/** Each mesh is watched once, in the first skin that shows it. */
function findInEachSkin(rig: Rig, onProgress?: (share: number) => void): Finding[] {
  const watched = new Set<MeshAttachment>()
  const knownSeams = new Set<string>()
  return rig.skins.flatMap((skin, at) => {
    const meshes = new Set(meshesIn(rig, skin).filter((mesh) => mesh.exported && !watched.has(mesh)))
    if (meshes.size === 0) return []
    for (const mesh of meshes) watched.add(mesh)
    const skins = at === 0 ? likelySkins(rig) : [...likelySkins(rig).filter((id) => id !== skin.id), skin.id]
    const poser = poserFor(rig, skins)
    const size = modelSizeOf(poser)
    const seams = findSeams(poser, size).filter(({ mesh, other }) => !knownSeams.has(`${mesh} ${other}`))
    for (const { mesh, other } of seams) knownSeams.add(`${mesh} ${other}`)
    return findMotionFaults({ poser, skins, meshes, seams, size }, (share) =>
      onProgress?.((at + share) / rig.skins.length),
    )
  })
}

function meshesIn(rig: Rig, { entries }: Skin): MeshAttachment[] {
  return entries.flatMap(({ attachment }) => sourceMeshOf(rig, findById(rig.attachments, attachment)) ?? [])
}
