import { Ray, Vector3 } from 'three'
import { pointAt, type Vec3 } from '../../../shared/math/vec3.ts'
import { smoothCage } from './cage.ts'
import { steps, tubeCage, type Tube } from './tube.ts'

/** Where a ray from inside a shape leaves it. */
export type SurfaceProbe = (inside: Vec3, direction: Vec3) => Vec3

/** Probes the subdivided surface, which lies inside the cage, so that details rest on what is drawn. */
export function surfaceProbe(tube: Tube): SurfaceProbe {
  const { positions, corners } = smoothCage(tubeCage(tube))
  const quads = steps(corners.length / 4, (quad) =>
    steps(4, (corner) => new Vector3(...pointAt(positions, corners[quad * 4 + corner]))),
  )
  return (inside, direction) => {
    const ray = new Ray(new Vector3(...inside), new Vector3(...direction).normalize())
    const hit = new Vector3()
    for (const [a, b, c, d] of quads) {
      if (ray.intersectTriangle(a, b, c, false, hit) ?? ray.intersectTriangle(a, c, d, false, hit)) return hit.toArray()
    }
    throw new RangeError(`The ray from ${inside.join(', ')} misses the surface.`)
  }
}
