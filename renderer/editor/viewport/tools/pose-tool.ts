import { Grab } from '@lucide/vue'
import { chainEndingAt, jointsOf, reachFor } from '../../../../shared/edit/reach.ts'
import { add, subtract } from '../../../../shared/math/vec3.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { count } from '../../../../shared/base/words.ts'
import { usePlayback } from '../../state/playback.ts'
import { useSelection } from '../../state/selection.ts'
import { useVisibility } from '../../state/visibility.ts'
import { goalsOf, ikHolding } from '../constraints/holds.ts'
import type { Pixel } from '../lens.ts'
import type { Stage } from '../stage.ts'
import { circlePath, type EditDrag } from './handle.ts'
import { slideFreely } from './move-gizmo.ts'
import { chainLength } from './pose-options.ts'
import { subjectOf } from './subject.ts'
import type { Tool } from './tool.ts'

/** It ends at the selected bone, and starts below the nearest locked one. */
function chainOf({ poser }: Stage): Id[] {
  const { active } = useSelection()
  if (active?.kind !== 'bone' || !poser.isBoneActive(active.id) || goalsOf(poser.rig.constraints).has(active.id))
    return []
  const chain = chainEndingAt(poser.rig, active.id, Number(chainLength.value))
  return chain.slice(chain.findLastIndex((id) => useVisibility().locked.has(id)) + 1)
}

function pull(stage: Stage, chain: readonly Id[], origin: Pixel): EditDrag {
  const { lens, poser } = stage
  const tip = jointsOf(poser, chain)[chain.length]
  const { moment } = usePlayback()
  // A chain that IK holds goes where its target does.
  const ik = ikHolding(poser, chain)
  const target = ik && subjectOf(poser, [{ kind: 'bone', id: ik.target }], 'world', moment)
  if (target && !useVisibility().locked.has(ik.target))
    return { ...slideFreely(lens, target, origin), isRedirected: true }
  return {
    label: 'Pose Chain',
    to(pixel) {
      const wanted = add(tip, subtract(lens.pointUnder(pixel, tip), lens.pointUnder(origin, tip)))
      return { edit: (rig) => reachFor(rig, chain, wanted, lens.back, moment), readout: count(chain.length, 'bone') }
    },
  }
}

export const poseTool: Tool = {
  id: 'pose',
  title: 'Pose Tool',
  description: 'Drag the end of a chain, and the bones above it follow. It needs no constraint.',
  icon: Grab,
  shortcut: 'B',
  motion: 'rotate',
  movesGoals: true,
  options: 'pose',
  posesBones: true,
  hint: () => 'Drag a hand, a foot or a tail to pull its chain along',
  handles(stage) {
    const chain = chainOf(stage)
    if (chain.length === 0) return []
    const shape = circlePath(stage.lens.project(jointsOf(stage.poser, chain)[chain.length]), 6)
    return [
      {
        id: 'pose-tip',
        hint: 'Drag to pull the chain',
        color: '#fff',
        shape,
        begin: (origin) => pull(stage, chain, origin),
      },
    ]
  },
  paint(canvas, stage) {
    const chain = chainOf(stage)
    if (chain.length === 0) return
    canvas.beginPath()
    for (const { x, y } of jointsOf(stage.poser, chain).map((joint) => stage.lens.project(joint))) canvas.lineTo(x, y)
    Object.assign(canvas, { strokeStyle: '#ffffff40', lineWidth: 16 })
    canvas.stroke()
  },
  grab: (stage, _subject, origin) => (chainOf(stage).length > 0 ? pull(stage, chainOf(stage), origin) : undefined),
}
