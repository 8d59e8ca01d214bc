import { EditError } from '../../../../../shared/base/errors.ts'
import { imagesToTrace, regionToMesh } from '../../../../../shared/edit/mesh/convert.ts'
import { useMeshEditing, type Art } from '../../../state/mesh-editing.ts'
import { useProject } from '../../../state/project.ts'
import { useTracing } from '../../../state/tracing.ts'
import { useView, type Display } from '../../../state/view.ts'

/** Bones would hide vertices. */
export const MESH_DISPLAY: Display = {
  shading: 'textured',
  overlays: { bones: false, capsules: false, anchors: false, edges: false, grid: true },
}

export const NEEDS_2D = 'Meshes are edited in 2D rigs only.'

export function whyNoArt(): string | undefined {
  if (useProject().rig.space === '3d') return NEEDS_2D
  return useMeshEditing().art ? undefined : 'Select an image or a mesh first.'
}

export function chosenArt(): Art {
  const { art } = useMeshEditing()
  if (!art) throw new EditError('Select an image or a mesh first.')
  return art
}

export function whyNotTraceable(): string | undefined {
  const isMissing = (): boolean => imagesToTrace(useProject().rig, chosenArt().id).length === 0
  return whyNoArt() ?? (isMissing() ? 'Its image is missing. Use File > Locate Images first.' : undefined)
}

export function startTracing(): void {
  const reason = whyNotTraceable()
  if (reason !== undefined) throw new EditError(reason)
  useView().pickTool('mesh', MESH_DISPLAY)
  useTracing().start(chosenArt().id)
}

export function convertToMesh(): void {
  useProject().edit('Convert to Mesh', (rig) => regionToMesh(rig, chosenArt().id))
  useView().pickTool('mesh', MESH_DISPLAY)
  useMeshEditing().mode = 'add'
}
