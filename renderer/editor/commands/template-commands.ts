import { Dog, PersonStanding } from '@lucide/vue'
import type { Component } from 'vue'
import { addTemplate, type Template } from '../../../shared/edit/templates/add-template.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useView } from '../state/view.ts'
import type { Command } from './command.ts'

function template(kind: Template, title: string, icon: Component, stance: string): Command {
  return {
    id: `template.${kind}`,
    title,
    description: `Add a template skeleton, fitted to a character that stands ${stance}.`,
    icon,
    menu: ['Rig', 'Skeleton Templates'],
    disabledReason: () => (useProject().rig.attachments.length === 0 ? 'Import art or a mesh first.' : undefined),
    run() {
      usePlayback().setMode('setup')
      const { rig } = addTemplate(useProject().rig, kind, usePlayback().moment)
      useProject().edit('Add Skeleton', () => rig)
      // With a bone selected, Bind would use only that one.
      useSelection().clear()
      useView().pickTool('joints')
      useNotices().say(
        `The fit assumes a character that stands ${stance}. Drag the joints into place, then choose Weights > Bind.`,
      )
    },
  }
}

export const TEMPLATE_COMMANDS: readonly Command[] = [
  template('humanoid', 'Humanoid Skeleton', PersonStanding, 'facing the front, with its arms out'),
  template('quadruped', 'Four-Legged Skeleton', Dog, 'on four legs'),
]
