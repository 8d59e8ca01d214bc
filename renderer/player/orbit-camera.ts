import * as THREE from 'three'
import { RADIANS_PER_DEGREE } from '../../shared/math/scalar.ts'
import type { Point } from './script/values.ts'

/** In radii. It gives a field of view of about 25 degrees. */
const DISTANCE = 4.5

const point = new THREE.Vector3()

/**
 * Looks at a 3D rig from round its centre. It projects onto the picture plane: the plane through that centre which
 * faces the camera, measured in the rig's units. From the front, its x and y are the world's.
 */
export class OrbitCamera {
  /** Degrees to the viewer's right, from the rig's +Z side. */
  yaw = 0
  /** Degrees above the horizon. */
  pitch = 0
  /** Magnifies about the centre. */
  zoom = 1
  readonly centre = new THREE.Vector3()
  /** Of a sphere round the rig. */
  radius = 1
  /** As of the latest `update`: from the camera's space to the world, and on to the picture plane. */
  readonly matrixWorld = new THREE.Matrix4()
  readonly projection = new THREE.Matrix4()
  private readonly toPlane = new THREE.Matrix4()

  update(): void {
    const { centre, matrixWorld, projection, toPlane } = this
    const distance = this.radius * DISTANCE
    const turn = new THREE.Euler(-this.pitch * RADIANS_PER_DEGREE, this.yaw * RADIANS_PER_DEGREE, 0, 'YXZ')
    matrixWorld.makeRotationFromEuler(turn)
    matrixWorld.setPosition(point.set(0, 0, distance).applyMatrix4(matrixWorld).add(centre))
    const near = distance / 20
    const half = near / distance / this.zoom
    projection.makePerspective(-half, half, half, -half, near, distance * 20)
    projection.premultiply(toPlane.makeTranslation(centre.x, centre.y, 0))
    toPlane.copy(matrixWorld).invert().premultiply(projection)
  }

  /** The next call reuses the result. */
  project(x: number, y: number, z: number): Point {
    return point.set(x, y, z).applyMatrix4(this.toPlane)
  }

  /** The place in the world of a point of the picture plane. */
  unproject(x: number, y: number): Required<Point> {
    const { centre, zoom } = this
    point.set((x - centre.x) / zoom, (y - centre.y) / zoom, -this.radius * DISTANCE).applyMatrix4(this.matrixWorld)
    return { x: point.x, y: point.y, z: point.z }
  }
}
