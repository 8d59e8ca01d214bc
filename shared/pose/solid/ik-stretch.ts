import type { Bone } from '../../rig/bone.ts'
import type { ScaleYMode } from '../../rig/constraint.ts'
import { thicknessFor } from '../constraints/ik-one-bone.ts'
import { LOCAL_SIZE, SCALE } from '../locals.ts'
import { Axes } from './axes.ts'
import type { Bones3D } from './bones-3d.ts'
import type { Joint } from './ik-joint.ts'
import { Vector } from './vector.ts'

/** Lengthens or shortens a chain that lies along one line. */
export class Stretcher {
  factor = 1
  /** The first bone, and those that would not inherit its scale. */
  private readonly scaled: readonly number[]
  /** For each, which of its axes runs along the chain; −1 for none, and then it is scaled evenly. */
  private readonly alongs: readonly number[]

  /** The joints have been measured in the setup pose. */
  constructor(
    private readonly bones: Bones3D,
    joints: readonly Joint[],
    data: readonly Bone[],
    private readonly thickness: ScaleYMode,
  ) {
    const inherits = (bone: number): boolean => bones.inheritsScale(bone)
    const scaled = joints.filter(({ path }, index) => index === 0 || !path.every(inherits))
    this.scaled = scaled.map(({ bone }) => bone)
    this.alongs = scaled.map(({ bone, frame, link }) => {
      const inverse = new Axes()
      const way = frame.apply(new Vector().copy(link))
      const isKnown = inverse.invert(new Axes().read(bones.world, bone * 16)) && inverse.apply(way).normalize()
      return (isKnown ? [way.x, way.y, way.z] : data[bone].axis).findIndex((part) => Math.abs(part) > 1 - 1e-6)
    })
  }

  apply(): void {
    const { scaled, alongs, factor, thickness } = this
    const { locals } = this.bones
    const across = thicknessFor(thickness, factor)
    for (let index = 0; index < scaled.length; index++) {
      const along = alongs[index]
      for (let axis = 0; axis < 3; axis++) {
        // Two directions share the change that keeps the volume.
        locals[scaled[index] * LOCAL_SIZE + SCALE + axis] *=
          along < 0 || along === axis ? factor : thickness === 'volume' ? Math.sqrt(across) : across
      }
    }
  }
}
