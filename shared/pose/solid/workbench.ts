import type { Workbench } from '../constraints/solver.ts'
import type { Bones3D } from './bones-3d.ts'

/** What the 3D constraints of one poser work on. While they are being made, the bones stand in the setup pose. */
export interface Workbench3D extends Omit<Workbench, 'bones'> {
  readonly bones: Bones3D
}
