import type { Transform } from '../../../shared/edit/bone-locals.ts'
import { quatFromEuler } from '../../../shared/math/quat.ts'
import { emptyRig, type Rig, type Space } from '../../../shared/rig/rig.ts'
import { boneAlongX } from '../../support/arm-rig.ts'
import { pick, seeded } from '../bones/random-rig.ts'

const PARENTS = {
  ...{ root: null, hips: 'root', thigh: 'hips', shin: 'thigh', foot: 'shin' },
  ...{ weapon: 'root', grip: 'weapon' },
}

export const LIMB_BONES = Object.keys(PARENTS)
export const SPACES = ['2d', '3d'] as const
export const HALFWAY = { animation: 'move', time: 0.5 }

/** A leg and a prop, bent at random, with the empty animation "move". Some 2D roots are mirrored. */
export function limbRig(space: Space, seed = 1): Rig {
  const random = seeded(seed)
  const angle = () => random(20, 70) * pick(random, [1, -1])
  const bones = Object.entries(PARENTS).map(([name, parent]) => {
    const size = name === 'hips' || name === 'weapon' ? random(0.7, 1.4) : 1
    const scaleY = parent ? size : pick(random, [1, -1])
    const setup: Transform =
      space === '3d'
        ? {
            space,
            position: [10, 0, 0],
            rotation: quatFromEuler([angle(), angle(), angle()]),
            scale: [size, size, size],
          }
        : { space, x: 10, y: 0, rotation: angle(), scaleX: size, scaleY, shearX: 0, shearY: 0, inherit: 'normal' }
    return { ...boneAlongX(name, parent, [0, 0, 0]), setup }
  })
  const animations = [{ id: 'move', name: 'move', duration: 1, timelines: [], exported: true }]
  return { ...emptyRig('limb', space), bones, animations }
}
