import { Redo2, RotateCcw, Undo2 } from '@lucide/vue'
import { resetBones } from '../../../shared/edit/pose-bones.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { bonesByParent, byId, isBoundMesh } from '../../../shared/rig/queries.ts'
import { selectUncovered } from '../files/open.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import type { Command } from './command.ts'

function selectBones(ids: readonly Id[]): void {
  if (ids.length > 0) useSelection().select([...new Set(ids)].map((id) => ({ kind: 'bone', id })))
}

export function needsSelectedBone(): string | undefined {
  return useSelection().bones.length === 0 ? 'Select a bone first.' : undefined
}

function needsBones(): string | undefined {
  return useProject().rig.bones.length === 0 ? 'The rig has no bones.' : undefined
}

function needsPoseToReset(): string | undefined {
  return useProject().rig.space === '2d' && usePlayback().mode === 'setup' ? 'This is the setup pose.' : undefined
}

function reset(bones: readonly Id[]): void {
  const moment = usePlayback().momentToEdit()
  useProject().edit('Reset Pose', (rig) => resetBones(rig, bones, moment))
}

export const EDIT_COMMANDS: readonly Command[] = [
  {
    id: 'edit.undo',
    title: 'Undo',
    description: 'Take back the last change.',
    icon: Undo2,
    shortcuts: ['Mod+Z'],
    label: () => `Undo ${useProject().undoLabel ?? ''}`.trim(),
    disabledReason: () => (useProject().undoLabel ? undefined : 'There is nothing to undo.'),
    run: () => useProject().undo(),
  },
  {
    id: 'edit.redo',
    title: 'Redo',
    description: 'Make the change that was undone again.',
    icon: Redo2,
    shortcuts: ['Mod+Shift+Z', 'Mod+Y'],
    label: () => `Redo ${useProject().redoLabel ?? ''}`.trim(),
    disabledReason: () => (useProject().redoLabel ? undefined : 'There is nothing to redo.'),
    run: () => useProject().redo(),
  },
  {
    id: 'edit.rename',
    title: 'Rename',
    description: 'Type a new name for the selected item.',
    shortcuts: ['F2'],
    disabledReason: () => (useSelection().active ? undefined : 'Select something first.'),
    run: () => (useSelection().renaming = useSelection().active?.id ?? null),
  },
  {
    id: 'select.allBones',
    title: 'Select All Bones',
    description: 'Select the whole skeleton.',
    shortcuts: ['Mod+A'],
    disabledReason: needsBones,
    run: () => selectBones(useProject().rig.bones.map((bone) => bone.id)),
  },
  {
    id: 'select.none',
    title: 'Select Nothing',
    description: 'Clear the selection, vertices included.',
    shortcuts: ['Escape'],
    run: () => useSelection().clear(),
  },
  {
    id: 'select.parent',
    title: 'Select Parent',
    description: 'Walk one bone towards the root.',
    shortcuts: ['['],
    disabledReason: needsSelectedBone,
    run: () => selectBones(useSelection().bones.map((id) => byId(useProject().rig.bones, id).parent ?? id)),
  },
  {
    id: 'select.child',
    title: 'Select Child',
    description: 'Walk one bone away from the root.',
    shortcuts: [']'],
    disabledReason: needsSelectedBone,
    run() {
      const children = bonesByParent(useProject().rig.bones)
      selectBones(useSelection().bones.map((id) => children.get(id)?.[0].id ?? id))
    },
  },
  {
    id: 'rig.reset',
    title: 'Reset Selected Bones',
    description: 'Return the selected bones to the bind pose in Setup, or to the setup pose in Animate.',
    icon: RotateCcw,
    shortcuts: ['Alt+R'],
    disabledReason: () => needsPoseToReset() ?? needsSelectedBone(),
    run: () => reset(useSelection().bones),
  },
  {
    id: 'rig.resetAll',
    title: 'Reset Pose',
    description: 'Return every bone to the bind pose in Setup, or to the setup pose in Animate.',
    disabledReason: () => needsPoseToReset() ?? needsBones(),
    run: () => reset(useProject().rig.bones.map((bone) => bone.id)),
  },
  {
    id: 'weights.selectUncovered',
    title: 'Select Uncovered Vertices',
    description: 'Mark the vertices that lie in no anchor and no capsule.',
    disabledReason() {
      const meshes = useProject().rig.attachments.filter(isBoundMesh)
      return meshes.some(({ binding }) => binding.coverage.uncovered.length > 0) ? undefined : 'No vertex is uncovered.'
    },
    run: selectUncovered,
  },
]
