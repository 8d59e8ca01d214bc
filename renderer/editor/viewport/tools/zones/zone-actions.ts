import { EditError } from '../../../../../shared/base/errors.ts'
import { addAnchors, isBoundTo, type AnchorsMade } from '../../../../../shared/edit/anchors/add-anchors.ts'
import type { AnchorShape } from '../../../../../shared/rig/binding.ts'
import type { Bone } from '../../../../../shared/rig/bone.ts'
import { byId, type BoundMesh } from '../../../../../shared/rig/queries.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { useView, type Display } from '../../../state/view.ts'
import { useWeighting } from '../../../state/weighting.ts'
import { useZoning, type ZoneMode } from '../../../state/zoning.ts'

export const ZONES_DISPLAY: Display = {
  shading: 'weights',
  overlays: { bones: true, capsules: true, anchors: true, edges: false, grid: true },
}

export function enterMode(mode: ZoneMode): void {
  if (useView().tool !== 'zones') useView().pickTool('zones', ZONES_DISPLAY)
  useZoning().mode = mode
}

function chosenBone(): Bone | undefined {
  const id = useSelection().weighedBones.at(-1) ?? useWeighting().bones.at(-1)
  return id === undefined ? undefined : byId(useProject().rig.bones, id)
}

export function whyNoNewAnchor(): string | undefined {
  const bone = chosenBone()
  if (!bone) return 'Select the bone that the anchor is for.'
  const isBound = useWeighting().meshes.some((mesh) => isBoundTo(mesh, bone.id))
  return isBound ? undefined : `Bind a mesh to "${bone.name}" first.`
}

/** One undo step, after which the anchors are selected. */
export function applyMade(label: string, { rig, ids }: AnchorsMade): void {
  useProject().edit(label, () => rig)
  useSelection().select(ids.map((id) => ({ kind: 'anchor', id })))
}

export function createAnchors(
  shapeFor: (mesh: BoundMesh, bone: Bone) => AnchorShape,
  meshes: readonly string[] = useWeighting().meshes.map(({ id }) => id),
): void {
  const bone = chosenBone()
  if (!bone) throw new EditError('Select the bone that the anchor is for.')
  applyMade(
    'Add Anchor',
    addAnchors(useProject().rig, meshes, bone.id, (mesh) => shapeFor(mesh, bone)),
  )
  enterMode('points')
}
