import { count } from '../../../shared/base/words.ts'
import { copyPose, flipPose, pastePose, type CopiedPose } from '../../../shared/edit/animation/paste-pose.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSheet } from '../state/sheet.ts'
import type { Command } from './command.ts'

const PASTING = {
  menu: ['Animation', 'Pose'],
  disabledReason: (): string | undefined => (useSheet().copiedPose ? undefined : 'Copy a pose first.'),
} as const

function paste(change: (rig: Rig, pose: CopiedPose) => CopiedPose): void {
  const moment = usePlayback().momentToEdit()
  const pose = useSheet().copiedPose
  if (pose) useProject().edit('Paste Pose', (rig) => pastePose(rig, change(rig, pose), moment))
}

export const POSE_COMMANDS: readonly Command[] = [
  {
    id: 'pose.copy',
    title: 'Copy Pose',
    description: 'Copy how the selected bones stand, or all of them when none is selected.',
    shortcuts: ['Mod+C'],
    menu: ['Animation', 'Pose'],
    contexts: ['bone'],
    disabledReason: () => (useProject().rig.bones.length === 0 ? 'The rig has no bones.' : undefined),
    run() {
      const selected = useSelection().bones
      const bones = selected.length > 0 ? selected : useProject().rig.bones.map(({ id }) => id)
      usePlayback().pause()
      useSheet().copiedPose = copyPose(usePlayback().posed(), bones)
      useNotices().say(`Copied the pose of ${count(bones.length, 'bone')}.`)
    },
  },
  {
    ...PASTING,
    id: 'pose.paste',
    title: 'Paste Pose',
    description: 'Put the copied bones back as they stood.',
    shortcuts: ['Mod+V'],
    contexts: ['bone'],
    run: () => paste((_, pose) => pose),
  },
  {
    ...PASTING,
    id: 'pose.pasteFlipped',
    title: 'Paste Pose Flipped',
    description: 'Paste the mirror image of the pose, with left and right bones exchanged.',
    shortcuts: ['Mod+Shift+V'],
    contexts: ['bone'],
    run: () => paste(flipPose),
  },
  {
    ...PASTING,
    id: 'pose.pasteSwapped',
    title: 'Paste Pose with Sides Swapped',
    description: 'Exchange left and right bones without mirroring, for a character that is drawn from the side.',
    run: () => paste((rig, pose) => flipPose(rig, pose, false)),
  },
]
