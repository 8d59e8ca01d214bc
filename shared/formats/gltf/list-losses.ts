import { listNames } from '../../base/words.ts'
import type { Timeline } from '../../rig/animation.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import type { Named } from '../../rig/id.ts'
import { byId, namesOf, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Skin, Slot } from '../../rig/slot.ts'
import type { PackedWeights } from './pack-weights.ts'
import { materialOf } from './write-materials.ts'

export interface ExportedMesh {
  readonly slot: Slot
  readonly mesh: MeshAttachment
  /** Null for a mesh that is not skinned. */
  readonly weights: PackedWeights | null
  /** Whether its skin lists every bone, or only its own. */
  readonly listsAll?: boolean
}

const LOST_KEYS: Readonly<Record<Exclude<Timeline['kind'], 'bone3d' | 'morph'>, string>> = {
  bone2d: '2D bone',
  attachment: 'attachment',
  color: 'colour',
  deform: 'deform',
  sequence: 'sequence',
  drawOrder: 'draw order',
  event: 'event',
  constraint: 'constraint',
}

/** A sentence for each kind of thing that is meant for export and that the file does not carry, or engines ignore. */
export function listLosses(rig: Rig, exported: readonly ExportedMesh[], skinNames: readonly string[]): string[] {
  const warnings: string[] = []
  function warn(items: readonly Named[], sentence: (names: string) => string): void {
    if (items.length > 0) warnings.push(sentence(listNames([...new Set(namesOf(items))])))
  }
  const meshesWhere = (test: (item: ExportedMesh) => unknown): Named[] => exported.filter(test).map(({ mesh }) => mesh)

  warn(
    meshesWhere(({ mesh }) => mesh.binding?.skinning === 'dualQuaternion'),
    (names) =>
      `glTF has no dual quaternion skinning, so ${names} will be skinned linearly and lose volume at the joints.`,
  )
  warn(
    meshesWhere(({ weights }) => weights && weights.sets.length > 1),
    (names) =>
      `Some vertices of ${names} follow more than four bones. All are written, but many engines use only four.`,
  )
  warn(
    meshesWhere(({ weights }) => weights?.rescaled),
    (names) =>
      `glTF needs positive weights that sum to 1, so those of ${names} were rescaled and will move differently.`,
  )
  warn(
    exported.map(({ slot }) => slot).filter(isTinted),
    (names) => `glTF has no slot tints or blend modes, so those of ${names} are left out.`,
  )
  const materials = new Set(exported.flatMap(({ mesh }) => mesh.parts.map((part) => materialOf(rig, part.material))))
  warn(
    [...materials].filter(({ missing }) => missing.color ?? missing.opacity),
    (names) => `Images that were not found are left out of the materials ${names}.`,
  )

  const active = activeSkins(rig, skinNames)
  warnings.push(...listSkinsLeftOut(rig, skinNames))
  const shown = new Set(exported.map(({ slot }) => slot.shown))
  const unshown = active
    .flatMap((skin) => skin.entries)
    .filter((entry) => !shown.has(entry.placeholder) && placementsOf(rig).get(entry.attachment)?.slot.exported)
    .map((entry) => byId(rig.attachments, entry.attachment))
  warn(
    unshown.filter((attachment) => attachment.exported),
    (names) => `Only surfaces that the setup pose shows are exported, which leaves out ${names}.`,
  )

  for (const [kind, words] of Object.entries(LOST_KEYS)) {
    warn(
      rig.animations.filter(
        ({ exported, timelines }) => exported && timelines.some((timeline) => timeline.kind === kind),
      ),
      (names) => `glTF has no ${words} keys, so those in ${names} are left out.`,
    )
  }
  return warnings
}

export function listSkinsLeftOut(rig: Rig, skinNames: readonly string[]): string[] {
  const active = activeSkins(rig, skinNames)
  const names = namesOf(rig.skins.filter((skin) => skin.exported && !active.includes(skin)))
  if (names.length === 0) return []
  return [`glTF holds one look, so the skins ${listNames(names)} are left out. Choose them to export them.`]
}

function activeSkins({ skins }: Rig, names: readonly string[]): Skin[] {
  const chosen = new Set(names.map((name) => name.normalize()))
  return skins.filter((skin, index) => index === 0 || chosen.has(skin.name.normalize()))
}

function isTinted({ color, dark, blend }: Slot): boolean {
  return color.some((channel) => channel !== 1) || dark !== null || blend !== 'normal'
}
