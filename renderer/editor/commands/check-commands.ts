import { ListChecks, PersonStanding } from '@lucide/vue'
import { withRangeOfMotion } from '../../../shared/edit/range-of-motion.ts'
import { useOutline } from '../state/outline.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import type { Command } from './command.ts'

export const CHECK_COMMANDS: readonly Command[] = [
  {
    id: 'check.show',
    title: 'Check Rig',
    description: 'List the faults that would show in the game, and mend them.',
    icon: ListChecks,
    menu: ['Rig'],
    run: () => (useOutline().tab = 'Check'),
  },
  {
    id: 'check.rangeOfMotion',
    title: 'Range of Motion',
    description: 'Play an animation that bends each joint, or each selected one, in turn. It is not exported.',
    icon: PersonStanding,
    menu: ['Rig'],
    contexts: ['bone'],
    disabledReason: () => (useProject().rig.bones.length === 0 ? 'The rig has no bones to bend.' : undefined),
    run() {
      const [project, playback] = [useProject(), usePlayback()]
      const { rig, animation } = withRangeOfMotion(project.rig, useSelection().bones)
      playback.pause()
      project.edit('Range of Motion', () => rig, { editsKeys: true })
      playback.preview = null
      playback.choose(animation)
      playback.play()
    },
  },
]
