import { NO_ROTATION, type Quat } from '../math/quat.ts'

/** Where a rig stands in the world. A negative scale flips it. Physics feels it move. */
export class Instance {
  x = 0
  y = 0
  scaleX = 1
  scaleY = 1
  /** This and the rest are for 3D only. */
  z = 0
  scaleZ = 1
  rotation: Quat = NO_ROTATION
}
