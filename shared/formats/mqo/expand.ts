import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { subdivide, subdividedVertexCount } from '../../geometry/catmull-clark.ts'
import { mirroredVertexCount, mirrorMesh, type MirrorOptions } from '../../geometry/mirror.ts'
import type { PolygonMesh } from '../../geometry/polygon-mesh.ts'
import { clamp } from '../../math/scalar.ts'
import { AXES, ZERO } from '../../math/vec3.ts'
import type { MqoObject } from './document.ts'

export interface Reflection {
  /** 0 for X, 1 for Y, 2 for Z. */
  readonly axis: number
  /** The original of each vertex that this reflection appended. */
  readonly originals: Uint32Array
}

/** An object as Metasequoia shows it: mirrored, then subdivided. */
export interface Expanded {
  readonly mesh: PolygonMesh
  readonly reflections: readonly Reflection[]
  /** Carries `size` values per vertex of the mirrored cage to the vertices of `mesh`. */
  readonly refine: (values: Float32Array, size: number) => Float32Array
}

const JOINED = 2
const MOST_LEVELS = 4
/** Values of "patch": Catmull-Clark and OpenSubdiv. */
const SUBDIVIDED_PATCHES = [3, 4]

/** Mirrors and subdivides the objects of one file, and keeps their total within the limit on vertices. */
export class Expander {
  private vertexCount = 0

  constructor(
    private readonly fileName: string,
    private readonly warnings: string[],
  ) {}

  /** Mirrors `cage`, which is all or part of the object. `overrides` replace the object's own way of joining. */
  mirror(object: MqoObject, cage: PolygonMesh, overrides: Partial<MirrorOptions> = {}): Omit<Expanded, 'refine'> {
    const { settings } = object
    const mode = settings.get('mirror') ?? 0
    const axes = mode > 0 ? (settings.get('mirror_axis') ?? 1) : 0
    const bridgeWithin = mode === JOINED ? (settings.get('mirror_dis') ?? Infinity) : null
    const options = { weld: mode === JOINED, bridgeWithin, ...overrides }
    const reflections: Reflection[] = []
    let mesh = cage
    this.add(object, cage.positions.length / 3)
    for (const axis of [0, 1, 2].filter((bit) => axes & (1 << bit))) {
      const plane = { origin: ZERO, normal: AXES[axis] }
      this.add(object, mirroredVertexCount(mesh, plane, options) - mesh.positions.length / 3)
      const mirrored = mirrorMesh(mesh, plane, options)
      reflections.push({ axis, originals: mirrored.originals })
      mesh = mirrored.mesh
    }
    return { mesh, reflections }
  }

  /** Counts all the objects before it subdivides any. */
  expandAll(objects: readonly MqoObject[]): Expanded[] {
    const plans = objects.map((object) => {
      const { mesh, reflections } = this.mirror(object, object.cage)
      const levels = this.levelsOf(object)
      this.add(object, subdividedVertexCount(mesh, levels) - mesh.positions.length / 3)
      return { mesh, reflections, levels }
    })
    return plans.map(({ mesh, reflections, levels }) => ({ ...subdivide(mesh, levels), reflections }))
  }

  private add(object: MqoObject, amount: number): void {
    this.vertexCount += amount
    if (this.vertexCount > LIMITS.vertices) {
      throw new FileError(this.fileName, OVER_LIMIT.vertices, `object "${object.name}"`)
    }
  }

  private levelsOf({ name, settings, hasCreases }: MqoObject): number {
    const patch = settings.get('patch') ?? 0
    if (patch === 0) return 0
    const advice = 'Freeze the object in Metasequoia to keep its shape.'
    if (!SUBDIVIDED_PATCHES.includes(patch)) {
      this.warnings.push(`"${name}" is a spline patch, of which only the cage is shown. ${advice}`)
      return 0
    }
    const levels = Math.round(settings.get('segment') ?? 1)
    if (levels > MOST_LEVELS) this.warnings.push(`"${name}" is subdivided ${MOST_LEVELS} times instead of ${levels}.`)
    if (hasCreases) this.warnings.push(`"${name}" is subdivided without its creases. ${advice}`)
    return clamp(levels, 1, MOST_LEVELS)
  }
}
