import { GitCommitHorizontal } from '@lucide/vue'
import { moveJoint, type BoneEnd } from '../../../../shared/edit/move-joint.ts'
import { length, subtract, type Vec3 } from '../../../../shared/math/vec3.ts'
import { verbatim } from '../../i18n/language.ts'
import { usePlayback } from '../../state/playback.ts'
import { useVisibility } from '../../state/visibility.ts'
import { toHex } from '../colors.ts'
import type { Lens, Pixel } from '../lens.ts'
import { circlePath, formatLength, type EditDrag, type Handle } from './handle.ts'
import { mirrorsJoints } from './pose-options.ts'
import type { Tool } from './tool.ts'

function drag(lens: Lens, joint: BoneEnd, point: Vec3, origin: Pixel): EditDrag {
  return {
    label: 'Move Joint',
    to(pixel) {
      const offset = subtract(lens.pointUnder(pixel, point), lens.pointUnder(origin, point))
      return {
        edit: (rig) => moveJoint(rig, joint, offset, mirrorsJoints.value),
        readout: formatLength(length(offset)),
      }
    },
  }
}

function needsSetup(): string | undefined {
  return usePlayback().mode === 'setup' ? undefined : 'Joints are placed in Setup.'
}

export const jointsTool: Tool = {
  id: 'joints',
  title: 'Joints Tool',
  description: 'Fit the skeleton to the character: drag a joint, and the art and the other joints stay.',
  icon: GitCommitHorizontal,
  shortcut: 'J',
  options: 'joint',
  hint: () => needsSetup() ?? 'Drag a dot to move that joint',
  disabledReason: needsSetup,
  handles({ lens, bones }) {
    if (needsSetup()) return []
    const free = bones.filter(({ bone }) => !useVisibility().locked.has(bone.id))
    // Heads come last, and so lie on top of the tails that they are joined to.
    return (['tail', 'head'] as const).flatMap((end) =>
      free.flatMap((staged): Handle[] => {
        const { id, name, color, length: span } = staged.bone
        if (end === 'tail' && span === 0) return []
        const shape = circlePath(end === 'head' ? staged.from : staged.to, 5)
        const begin = (origin: Pixel): EditDrag => drag(lens, { bone: id, end }, staged[end], origin)
        return [
          {
            id: `${end}-${id}`,
            hint: `Drag to move the ${end} of ${verbatim(name)}`,
            color: toHex(color),
            shape,
            begin,
          },
        ]
      }),
    )
  },
}
