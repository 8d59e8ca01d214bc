import { Bone, ChartPie, Contrast, Expand, Link, Shrink, SquareDashed } from '@lucide/vue'
import {
  growVertices,
  invertVertices,
  linkedVertices,
  shrinkVertices,
  verticesWhere,
  withTwins,
} from '../../../shared/geometry/vertex-sets.ts'
import type { MeshAttachment } from '../../../shared/rig/attachment.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { placementsOf, vertexCountOf } from '../../../shared/rig/queries.ts'
import { joinChunks } from '../../../shared/rig/weights.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useVertexPicking } from '../state/vertex-picking.ts'
import { useWeighting } from '../state/weighting.ts'
import { whyNoMeshes } from '../viewport/tools/vertices/tools.ts'
import type { Command } from './command.ts'

type Change = (mesh: MeshAttachment, selected: Uint32Array) => Uint32Array

function changed(change: Change): Map<Id, Uint32Array> {
  const { vertices } = useSelection()
  return new Map(
    useWeighting().meshes.map((mesh) => [mesh.id, change(mesh, vertices.get(mesh.id) ?? new Uint32Array())]),
  )
}

function reselect(change: Change): () => void {
  return () => useSelection().selectVertices(changed(change))
}

function needsVertices(): string | undefined {
  const hasSome = useWeighting().meshes.some(({ id }) => useSelection().vertices.has(id))
  return whyNoMeshes() ?? (hasSome ? undefined : 'Select some vertices first.')
}

/** A mesh that is not bound follows its slot's bone. */
function verticesOfBones(mesh: MeshAttachment): Uint32Array {
  const chosen = useWeighting().bones
  if (!mesh.binding) {
    const follows = chosen.includes(placementsOf(useProject().rig).get(mesh.id)?.slot.bone ?? '')
    return verticesWhere(vertexCountOf(mesh), () => follows)
  }
  const isChosen = mesh.binding.bones.map(({ bone }) => chosen.includes(bone))
  const { starts, bones, values } = joinChunks(mesh.binding.weights)
  const found = verticesWhere(vertexCountOf(mesh), (vertex) => {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) if (isChosen[bones[at]] && values[at] > 0) return true
    return false
  })
  return withTwins(mesh.surface, found)
}

function selectByBones(): void {
  const found = changed(verticesOfBones)
  if ([...found.values()].some(({ length }) => length > 0)) useSelection().selectVertices(found)
  else useNotices().say('The selected bones have no weight on these meshes.')
}

const menu = ['Weights', 'Select Vertices'] as const

export const VERTEX_COMMANDS: readonly Command[] = [
  {
    id: 'vertices.all',
    title: 'Select Every Vertex',
    description: 'Select all the vertices of the selected meshes or, with none selected, of those on screen.',
    icon: SquareDashed,
    shortcuts: ['Alt+L'],
    menu,
    disabledReason: whyNoMeshes,
    run: reselect((mesh) => verticesWhere(vertexCountOf(mesh), () => true)),
  },
  {
    id: 'vertices.invert',
    title: 'Invert Vertex Selection',
    description: 'Select the vertices that are not selected, in place of those that are.',
    icon: Contrast,
    shortcuts: ['Shift+I'],
    menu,
    disabledReason: whyNoMeshes,
    run: reselect((mesh, selected) => invertVertices(vertexCountOf(mesh), withTwins(mesh.surface, selected))),
  },
  {
    id: 'vertices.linked',
    title: 'Select Linked Vertices',
    description: 'Select the whole of each piece that has a selected vertex.',
    icon: Link,
    shortcuts: ['Shift+L'],
    menu,
    disabledReason: needsVertices,
    run: reselect(({ surface }, selected) => linkedVertices(surface, selected)),
  },
  {
    id: 'vertices.grow',
    title: 'Grow Vertex Selection',
    description: 'Add the neighbours of the selected vertices.',
    icon: Expand,
    shortcuts: ['Alt+ArrowUp'],
    menu,
    disabledReason: needsVertices,
    run: reselect(({ surface }, selected) => growVertices(surface, selected)),
  },
  {
    id: 'vertices.shrink',
    title: 'Shrink Vertex Selection',
    description: 'Drop the selected vertices that have a neighbour outside the selection.',
    icon: Shrink,
    shortcuts: ['Alt+ArrowDown'],
    menu,
    disabledReason: needsVertices,
    run: reselect(({ surface }, selected) => shrinkVertices(surface, selected)),
  },
  {
    id: 'vertices.ofBones',
    title: 'Select Vertices of Bones',
    description: 'Select the vertices on which the selected bones have any weight.',
    icon: Bone,
    menu,
    disabledReason: () => whyNoMeshes() ?? (useWeighting().bones.length > 0 ? undefined : 'Select a bone first.'),
    run: selectByBones,
  },
  {
    id: 'show.pies',
    title: 'Show Weight Pies',
    description: "In the weight tools, draw a pie chart of each vertex's weights. Zoom in where they are too close.",
    icon: ChartPie,
    menu: ['Weights'],
    disabledReason: () => (useProject().rig.space === '3d' ? 'Pies are drawn on 2D rigs only.' : undefined),
    checked: () => useVertexPicking().showsPies,
    run: () => (useVertexPicking().showsPies = !useVertexPicking().showsPies),
  },
]
