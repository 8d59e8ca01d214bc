import { WandSparkles } from '@lucide/vue'
import { count, countVertices, listNames } from '../../../shared/base/words.ts'
import { planAutoWeights } from '../../../shared/edit/auto/auto-scope.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import { byId, isBoundMesh, namesOf } from '../../../shared/rig/queries.ts'
import { applyAutoEdit } from '../state/auto-edit.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useWeightEdits } from '../state/weight-edits.ts'
import { useWeighting } from '../state/weighting.ts'
import { attachmentsToBind, needsOnePose, poseOnScreen } from './binding-commands.ts'
import type { Command } from './command.ts'

/** Why a new base may show little. */
function whatStillWins(attachments: readonly Attachment[]): string {
  const recipes = attachments.filter(isBoundMesh).map(({ binding }) => binding.recipe)
  const isPainted = recipes.some(({ painted }) => painted)
  const isAnchored = recipes.some(({ anchors, off }) => anchors.length > 0 && !off?.includes('anchors'))
  return (
    (isPainted ? ' Painted weights stay until they are erased.' : '') +
    (isAnchored ? " Anchors still decide their own vertices. Switch them off under Use, in the mesh's properties." : '')
  )
}

function weighAutomatically(): Promise<void> {
  const [{ rig }, { bones }, { scope }] = [useProject(), useWeighting(), useWeightEdits()]
  const vertices = useSelection().vertexCount > 0 && scope.size > 0 ? scope : undefined
  const attachments = vertices ? [...vertices.keys()].map((id) => byId(rig.attachments, id)) : attachmentsToBind()
  const edit = planAutoWeights(rig, {
    meshes: attachments.map(({ id }) => id),
    vertices,
    bones: bones.length > 0 ? bones : undefined,
    pose: poseOnScreen(),
  })
  const vertexCount = [...scope.values()].reduce((sum, own) => sum + own.length, 0)
  const target =
    (vertices ? countVertices(vertexCount) : listNames(namesOf(attachments), 3)) +
    (bones.length > 0 ? `, for ${count(bones.length, 'bone')}` : '')
  const note = vertices || bones.length > 0 ? '' : whatStillWins(attachments)
  return applyAutoEdit('Auto Weights', edit, {
    changed: `Gave automatic weights to ${target}.${note}`,
    unchanged: `These are the automatic weights already.${note}`,
  })
}

export const AUTO_COMMANDS: readonly Command[] = [
  {
    id: 'weights.auto',
    title: 'Auto Weights',
    description:
      'Work out smooth weights for the picked meshes, vertices and bones, or for all. Binds first if need be.',
    icon: WandSparkles,
    menu: ['Weights'],
    contexts: ['attachment'],
    disabledReason() {
      if (useProject().rig.bones.length === 0) return 'The rig has no bones.'
      return attachmentsToBind().length === 0 ? 'Select an unlocked mesh or image first.' : needsOnePose()
    },
    run: weighAutomatically,
  },
]
