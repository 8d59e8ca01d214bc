import { ArrowLeftRight, ArrowLeftToLine, ArrowRightToLine, ClipboardPaste, Copy, Eraser } from '@lucide/vue'
import { Merge, PaintBucket, Scissors, Table, Waves } from '@lucide/vue'
import { setBoneWeight } from '../../../shared/edit/weights/direct.ts'
import { mirrorWeights } from '../../../shared/edit/weights/mirror-weights.ts'
import { boundMeshById, type VertexScope } from '../../../shared/edit/weights/reweigh.ts'
import { eraseCorrections, smoothWeights } from '../../../shared/edit/weights/tidy.ts'
import { copyWeights, pasteWeights, swapWeights, weldWeights } from '../../../shared/edit/weights/transplant.ts'
import { isBoundMesh, type BoundMesh } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useWeightEdits } from '../state/weight-edits.ts'
import { useWeighting } from '../state/weighting.ts'
import type { Command } from './command.ts'

const whyNoWeights = (): string | undefined => useWeightEdits().whyNoWeights()
const whyNoVertices = (): string | undefined =>
  useSelection().vertexCount > 0 ? whyNoWeights() : 'Select some vertices first.'

/** A command that is one undo step on the vertices in scope, and says so when it changes nothing. */
function editing(
  command: Omit<Command, 'run'>,
  unchanged: string,
  change: (rig: Rig, scope: VertexScope) => Rig,
): Command {
  return {
    menu: ['Weights'],
    disabledReason: whyNoWeights,
    ...command,
    run() {
      const project = useProject()
      const before = project.rig
      project.edit(command.title, (rig) => change(rig, useWeightEdits().scope))
      if (project.rig === before) useNotices().say(unchanged)
    },
  }
}

/** The mesh picked last, provided that there is another to take its weights. */
function weldSource(): BoundMesh | undefined {
  const { attachments, meshes } = useWeighting()
  const source = attachments.length > 0 ? meshes.filter(isBoundMesh).at(-1) : undefined
  return [...useWeightEdits().scope.keys()].some((id) => id !== source?.id) ? source : undefined
}

function mirroring(towards: 'left' | 'right'): Command {
  const [from, sign] = towards === 'left' ? ['right', '−'] : ['left', '+']
  return editing(
    {
      id: towards === 'left' ? 'weights.mirrorLeft' : 'weights.mirrorRight',
      title: towards === 'left' ? 'Mirror Weights to the Left' : 'Mirror Weights to the Right',
      description: `Copy the weights from the ${from} half to the ${towards} (${sign}X), as seen from the front.`,
      icon: towards === 'left' ? ArrowLeftToLine : ArrowRightToLine,
    },
    'The two halves already match.',
    (rig, scope) => mirrorWeights(rig, scope, towards),
  )
}

export const WEIGHT_COMMANDS: readonly Command[] = [
  editing(
    {
      id: 'weights.flood',
      title: 'Flood Weights',
      description: 'Give the vertices wholly to the selected bone.',
      icon: PaintBucket,
      disabledReason: () => useWeightEdits().whyNoBone(),
    },
    'The bone already has all the weight.',
    (rig, scope) => setBoneWeight(rig, scope, useWeighting().bones.at(-1) ?? '', 1),
  ),
  editing(
    {
      id: 'weights.smooth',
      title: 'Smooth Weights',
      description: "Blend each vertex's weights with its neighbours'. With several bones selected, only between those.",
      icon: Waves,
    },
    'These weights are already smooth.',
    (rig, scope) => smoothWeights(rig, scope, useWeighting().bones.length > 1 ? useWeighting().bones : []),
  ),
  {
    id: 'weights.prune',
    title: 'Prune Weights…',
    description: 'Limit the bones per vertex and drop small weights, with a preview.',
    icon: Scissors,
    menu: ['Weights'],
    disabledReason: whyNoWeights,
    run() {
      useWeighting().isPanelOpen = useWeightEdits().isPruning = true
    },
  },
  editing(
    {
      id: 'weights.weld',
      title: 'Weld Weights',
      description: 'Where meshes overlap, give them the weights of the one selected last, so that the seam stays shut.',
      icon: Merge,
      contexts: ['attachment'],
      disabledReason: () => (weldSource() ? undefined : 'Select two bound meshes. The last gives its weights.'),
    },
    'The weights already match where the meshes overlap.',
    (rig, scope) => weldWeights(rig, scope, weldSource()?.id ?? ''),
  ),
  editing(
    {
      id: 'weights.swap',
      title: 'Swap Weights',
      description: 'Exchange the weights of the two selected bones.',
      icon: ArrowLeftRight,
      contexts: ['bone'],
      disabledReason: () =>
        whyNoWeights() ?? (useWeighting().bones.length === 2 ? undefined : 'Select two bones first.'),
    },
    'The two bones have the same weights here.',
    (rig, scope) => swapWeights(rig, scope, useWeighting().bones[0], useWeighting().bones[1]),
  ),
  mirroring('left'),
  mirroring('right'),
  {
    id: 'weights.copy',
    title: 'Copy Weights',
    description: 'Copy the weights of the selected vertices.',
    icon: Copy,
    shortcuts: ['Mod+Alt+C'],
    menu: ['Weights'],
    disabledReason: whyNoVertices,
    run() {
      const edits = useWeightEdits()
      edits.copied = copyWeights(useProject().rig, edits.scope)
      const count = edits.copied.each.length
      useNotices().say(`Copied the weights of ${count} ${count === 1 ? 'vertex' : 'vertices'}.`)
    },
  },
  editing(
    {
      id: 'weights.paste',
      title: 'Paste Weights',
      description: 'As many vertices as were copied get their weights in order; any other number get their mean.',
      icon: ClipboardPaste,
      shortcuts: ['Mod+Alt+V'],
      disabledReason: () => (useWeightEdits().copied ? whyNoWeights() : 'Copy some weights first.'),
    },
    'These vertices already have the copied weights.',
    (rig, scope) => pasteWeights(rig, scope, useWeightEdits().copied ?? { each: [], mean: [] }),
  ),
  editing(
    {
      id: 'weights.erase',
      title: 'Erase Corrections',
      description: 'Take off what was painted or typed, back to the base and the anchors beneath.',
      icon: Eraser,
      disabledReason() {
        const isPainted = (id: string): boolean => boundMeshById(useProject().rig, id).binding.recipe.painted !== null
        return (
          whyNoWeights() ?? ([...useWeightEdits().scope.keys()].some(isPainted) ? undefined : 'Nothing is painted.')
        )
      },
    },
    'These vertices have no corrections.',
    eraseCorrections,
  ),
  {
    id: 'weights.table',
    title: 'Weight Table',
    description: 'Show the exact weights of each vertex, for dragging or typing.',
    icon: Table,
    menu: ['Weights'],
    disabledReason: whyNoWeights,
    checked: () => useWeightEdits().isTableOpen,
    run() {
      const [edits, weighting] = [useWeightEdits(), useWeighting()]
      edits.isTableOpen = !edits.isTableOpen || !weighting.isPanelOpen
      weighting.isPanelOpen = true
    },
  },
]
