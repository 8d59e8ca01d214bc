import { Box, Circle, Copy, FlipVertical2, Pentagon } from '@lucide/vue'
import { duplicateAnchors, mirrorAnchors } from '../../../shared/edit/anchors/add-anchors.ts'
import { closeAnchor, deleteAnchorPoints } from '../../../shared/edit/anchors/reshape-anchor.ts'
import { hullShape, outlineOfShape, shapeRoundBone } from '../../../shared/edit/anchors/shapes.ts'
import { anchorById } from '../../../shared/edit/zones.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useZoning } from '../state/zoning.ts'
import { applyMade, createAnchors, enterMode, whyNoNewAnchor } from '../viewport/tools/zones/zone-actions.ts'
import type { Command } from './command.ts'

function needsAnchor(): string | undefined {
  return useZoning().anchors.length === 0 ? 'Select an unlocked anchor first.' : undefined
}

const NEW = { menu: ['Weights', 'Anchors'], disabledReason: whyNoNewAnchor } as const
const ON_ANCHORS = { menu: ['Weights', 'Anchors'], contexts: ['anchor'], disabledReason: needsAnchor } as const

export const ZONE_COMMANDS: readonly Command[] = [
  ...(['box', 'sphere'] as const).map((form): Command => ({
    id: `anchor.${form}`,
    title: form === 'box' ? 'Add Box Anchor' : 'Add Sphere Anchor',
    description: `Give the selected bone the vertices in a ${form} round it.`,
    icon: form === 'box' ? Box : Circle,
    ...NEW,
    contexts: ['bone'],
    run: () => createAnchors((mesh, bone) => shapeRoundBone(form, useProject().rig.space, mesh, bone)),
  })),
  {
    id: 'anchor.draw',
    title: 'Draw Anchor',
    description: 'Click the corners of an anchor for the selected bone.',
    ...NEW,
    run: () => enterMode('draw'),
  },
  {
    id: 'anchor.hull',
    title: 'Add Anchor Round Vertices',
    description: 'Give the selected bone the hull round the selected vertices.',
    icon: Pentagon,
    ...NEW,
    disabledReason: () =>
      whyNoNewAnchor() ?? (useSelection().vertexCount < 3 ? 'Select three or more vertices first.' : undefined),
    run() {
      const { vertices } = useSelection()
      createAnchors(
        (mesh) => hullShape(useProject().rig.space, mesh, vertices.get(mesh.id) ?? []),
        [...vertices.keys()],
      )
    },
  },
  {
    id: 'anchor.knife',
    title: 'Cut Anchor',
    description: 'Drag a line to add an edge loop, or to split the anchor.',
    ...ON_ANCHORS,
    run: () => enterMode('knife'),
  },
  {
    id: 'anchor.mirror',
    title: 'Mirror Anchor',
    description: 'Make or update the same anchor on the bone of the other side.',
    icon: FlipVertical2,
    ...ON_ANCHORS,
    run: () => applyMade('Mirror Anchor', mirrorAnchors(useProject().rig, useZoning().anchors)),
  },
  {
    id: 'anchor.duplicate',
    title: 'Duplicate Anchor',
    description: 'Copy the selected anchors.',
    icon: Copy,
    ...ON_ANCHORS,
    run: () => applyMade('Duplicate Anchor', duplicateAnchors(useProject().rig, useZoning().anchors)),
  },
  {
    id: 'anchor.deletePoints',
    title: 'Delete Anchor Points',
    description: 'Merge each selected point into its nearest neighbour.',
    ...ON_ANCHORS,
    disabledReason: () => (useZoning().points.size > 0 ? undefined : 'Select points with the Zones tool first.'),
    run() {
      const chosen = [...useZoning().points]
      useProject().edit('Delete Anchor Points', (rig) =>
        chosen.reduce((next, [id, points]) => deleteAnchorPoints(next, id, points), rig),
      )
    },
  },
  {
    id: 'anchor.close',
    title: 'Close Holes',
    description: 'Give each hole in the selected anchors a face.',
    ...ON_ANCHORS,
    disabledReason() {
      const isOpen = (id: string): boolean =>
        outlineOfShape(anchorById(useProject().rig, id).anchor.shape).open.length > 0
      return needsAnchor() ?? (useZoning().anchors.some(isOpen) ? undefined : 'The anchor is closed.')
    },
    run: () => useProject().edit('Close Holes', (rig) => useZoning().anchors.reduce(closeAnchor, rig)),
  },
]
