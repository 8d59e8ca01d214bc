import { Eraser, Image, ScanLine, Unlink } from '@lucide/vue'
import { range } from '../../../shared/base/arrays.ts'
import { listNames } from '../../../shared/base/words.ts'
import { meshToRegion } from '../../../shared/edit/mesh/convert.ts'
import { findDeform } from '../../../shared/edit/mesh/deform-keys.ts'
import { linksOf, unlinkMesh } from '../../../shared/edit/mesh/linked-meshes.ts'
import { resetDeform } from '../../../shared/edit/mesh/move-vertices.ts'
import { resetShape } from '../../../shared/edit/mesh/reset-shape.ts'
import { namesOf, vertexCountOf } from '../../../shared/rig/queries.ts'
import { useMeshEditing } from '../state/mesh-editing.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { chosenArt, convertToMesh, startTracing } from '../viewport/tools/mesh/mesh-actions.ts'
import { whyNoArt, whyNotTraceable } from '../viewport/tools/mesh/mesh-actions.ts'
import type { Command } from './command.ts'

function needsMesh(): string | undefined {
  return whyNoArt() ?? (useMeshEditing().mesh ? undefined : 'This is a plain image. Trace it to make it a mesh.')
}

function convertToImage(): void {
  const project = useProject()
  const { id, name } = chosenArt()
  const before = project.rig
  const binding = useMeshEditing().mesh?.binding
  project.edit('Convert to Image', (rig) => meshToRegion(rig, id, usePlayback().activeSkins))
  const isKeyed = before.animations.some((animation) => findDeform(before, id, { animation: animation.id, time: 0 }))
  const lost = [...(binding ? ['weights'] : []), ...(isKeyed ? ['deform keys'] : [])]
  const links = namesOf(linksOf(before, id))
  const notes = [
    ...(lost.length > 0 ? [`"${name}" lost its ${lost.join(' and ')}.`] : []),
    ...(links.length > 0 ? [`No longer linked to it: ${listNames(links)}.`] : []),
  ]
  if (notes.length > 0) useNotices().say(notes.join(' '))
}

function reset(): void {
  const moment = usePlayback().momentToEdit()
  const { vertices } = useMeshEditing()
  const [{ id }, chosen] = [chosenArt(), vertices.length > 0 ? vertices : undefined]
  useProject().edit('Reset Deform', (rig) =>
    moment.animation === null ? resetShape(rig, id, chosen) : resetDeform(rig, id, moment, chosen),
  )
}

const PLACES = { menu: ['Mesh'], contexts: ['attachment'] } as const

export const MESH_COMMANDS: readonly Command[] = [
  {
    id: 'mesh.trace',
    title: 'Trace Mesh…',
    description: 'Fit a mesh round the art of the selected image. Weights and deform keys are kept.',
    icon: ScanLine,
    shortcuts: ['Shift+M'],
    ...PLACES,
    disabledReason: whyNotTraceable,
    run: startTracing,
  },
  {
    id: 'mesh.fromImage',
    title: 'Convert to Mesh',
    description: 'Make the selected image a mesh of its four corners, to add vertices by hand.',
    ...PLACES,
    disabledReason: () => whyNoArt() ?? (useMeshEditing().mesh && 'This is a mesh already.'),
    run: convertToMesh,
  },
  {
    id: 'mesh.toImage',
    title: 'Convert to Image',
    description: 'Make the selected mesh a plain image again, without weights or deform keys.',
    icon: Image,
    ...PLACES,
    disabledReason: needsMesh,
    run: convertToImage,
  },
  {
    id: 'mesh.selectVertices',
    title: 'Select All Vertices',
    description: 'Select every vertex of the selected mesh.',
    ...PLACES,
    disabledReason: needsMesh,
    run() {
      const editing = useMeshEditing()
      editing.selectVertices(range(editing.mesh ? vertexCountOf(editing.mesh) : 0))
    },
  },
  {
    id: 'mesh.resetDeform',
    title: 'Reset Deform',
    description:
      'For the selected vertices, or all: in Animate, key the setup shape; in Setup, take the distortion out of the art.',
    icon: Eraser,
    ...PLACES,
    disabledReason() {
      const { moment } = usePlayback()
      const isUnkeyed = (): boolean =>
        moment.animation !== null && !findDeform(useProject().rig, chosenArt().id, moment)
      return needsMesh() ?? (isUnkeyed() ? 'This animation does not deform the mesh.' : undefined)
    },
    run: reset,
  },
  {
    id: 'mesh.unlink',
    title: 'Unlink Mesh',
    description: "Give the linked mesh its own copy of its source's vertices, weights and keys.",
    icon: Unlink,
    ...PLACES,
    disabledReason: () => (useMeshEditing().art?.kind === 'linkedMesh' ? undefined : 'Select a linked mesh first.'),
    run: () => useProject().edit('Unlink Mesh', (rig) => unlinkMesh(rig, chosenArt().id)),
  },
]
