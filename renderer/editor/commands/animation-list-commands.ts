import { Copy, Plus, Trash2 } from '@lucide/vue'
import { addEvent } from '../../../shared/edit/animation/events.ts'
import {
  addAnimation,
  duplicateAnimation,
  removeAnimation,
  setAnimationExported,
} from '../../../shared/edit/animations.ts'
import type { Named } from '../../../shared/rig/id.ts'
import { byId, findById } from '../../../shared/rig/queries.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSheet } from '../state/sheet.ts'
import type { Command } from './command.ts'
import { editKeys, needsAnimation } from './key-commands.ts'

/** Runs an edit that adds an animation, and shows that one. */
function showAdded(add: () => void): void {
  const before: readonly Named[] = useProject().rig.animations
  add()
  const added = useProject().rig.animations.find(({ id }) => !findById(before, id))
  usePlayback().pause()
  if (added) usePlayback().choose(added.id)
}

export const ANIMATION_LIST_COMMANDS: readonly Command[] = [
  {
    id: 'animation.add',
    title: 'New Animation',
    description: 'Add an empty animation.',
    icon: Plus,
    run: () => showAdded(() => useProject().edit('New Animation', addAnimation)),
  },
  {
    id: 'animation.delete',
    title: 'Delete Animation',
    description: 'Remove the animation that is shown.',
    icon: Trash2,
    disabledReason: needsAnimation,
    run: () => editKeys('Delete Animation', (rig, _, id) => removeAnimation(rig, id)),
  },
  {
    id: 'animation.duplicate',
    title: 'Duplicate Animation',
    description: 'Add a copy of the animation that is shown.',
    icon: Copy,
    menu: ['Animation'],
    disabledReason: needsAnimation,
    run: () => showAdded(() => editKeys('Duplicate Animation', (rig, _, id) => duplicateAnimation(rig, id))),
  },
  {
    id: 'animation.rename',
    title: 'Rename Animation',
    description: 'Type a new name for the animation that is shown.',
    menu: ['Animation'],
    disabledReason: needsAnimation,
    run: () => (useSheet().renaming = usePlayback().animation?.id ?? null),
  },
  {
    id: 'animation.export',
    title: 'Include Animation in Exports',
    description: 'Off, the animation stays in the project and is left out of every export.',
    menu: ['Animation'],
    disabledReason: needsAnimation,
    checked: () => usePlayback().animation?.exported ?? false,
    run: () =>
      editKeys('Change Export', (rig, _, id) => setAnimationExported(rig, id, !byId(rig.animations, id).exported)),
  },
  {
    id: 'event.add',
    title: 'New Event',
    description: 'Add an event, such as a footstep, that animations can fire for a game to hear.',
    menu: ['Animation'],
    contexts: ['event'],
    run() {
      const project = useProject()
      project.edit('New Event', addEvent)
      useSelection().select(project.rig.events.slice(-1).map(({ id }) => ({ kind: 'event', id })))
    },
  },
]
