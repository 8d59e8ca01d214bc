import { Wind } from '@lucide/vue'
import { add, subtract } from '../../../../shared/math/vec3.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { TRIAL_TOOL, useTrial } from '../../state/trial.ts'
import type { Tool } from './tool.ts'

const RADIANS_PER_PIXEL = 0.012

export const shakeTool: Tool = {
  id: TRIAL_TOOL,
  title: 'Try Physics Tool',
  description: 'Drag, flip or turn the whole character to see its physics. It changes nothing in the project.',
  icon: Wind,
  shortcut: 'T',
  takesBackground: true,
  options: 'shake',
  hint: () =>
    useProject().rig.space === '3d'
      ? 'Drag anywhere to move the character, or with Ctrl to turn it'
      : 'Drag anywhere to move the character',
  disabledReason: () => (usePlayback().hasPhysics ? undefined : 'Give a bone physics first, with Rig > Constraints.'),
  beginDrag({ pixel: origin, mod }, viewport) {
    const trial = useTrial()
    const lens = viewport.lens()
    const start = trial.goal
    const turns = mod && useProject().rig.space === '3d'
    const under = lens.pointUnder(origin, lens.orbit.target)
    return {
      move(pixel) {
        const change = turns
          ? { yaw: start.yaw + (pixel.x - origin.x) * RADIANS_PER_PIXEL }
          : { position: add(start.position, subtract(lens.pointUnder(pixel, under), under)) }
        trial.goal = { ...trial.goal, ...change }
      },
      finish: () => undefined,
      cancel: () => (trial.goal = start),
    }
  },
  escape() {
    if (useTrial().isHome) return false
    useTrial().goHome()
    return true
  },
}
