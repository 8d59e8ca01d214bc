// A .rig holds short decimals in few bytes. This rounds a rig to such, wherever the difference cannot grow or be seen.

import type { Surface } from '../../geometry/surface.ts'
import type { Mat4 } from '../../math/mat4.ts'
import type { Timeline } from '../../rig/animation.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Bone } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import type { Keys, KeyTimes } from '../../rig/keys.ts'
import { byId, findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import type { Influences } from '../../rig/weights.ts'
import { delicateBones } from './delicate-bones.ts'
import { forEachHandle } from './handles.ts'
import { WEIGHT_STEPS } from './layout-attachments.ts'
import { NO_CAPSULE } from './layout-skeleton.ts'

/** How far a number may move, as a share of the size of what it belongs to. In 2D no size counts as more than 500. */
const PRECISION = 2e-6
const LARGEST_FLAT_SIZE = 500
/** An angle or a scale moves all that hangs from it. */
const DEGREES_ERROR = 2e-5
const FACTOR_ERROR = 5e-7
const UV_ERROR = 5e-6
const NORMAL_ERROR = 5e-5
/** Of tints and morph weights. */
const SHARE_ERROR = 5e-6

/** Also drops the capsules, unless something collides with them. */
export function roundRig(rig: Rig): Rig {
  return new Rounder(rig).round()
}

class Rounder {
  private readonly delicate: ReadonlySet<Id>

  constructor(private readonly rig: Rig) {
    this.delicate = delicateBones(rig)
  }

  round(): Rig {
    const { rig } = this
    const collides = rig.constraints.some((one) => one.kind === 'physics' && one.collide)
    return {
      ...rig,
      bones: rig.bones.map((bone) => ({ ...this.bone(bone), ...(!collides && { capsule: NO_CAPSULE }) })),
      attachments: rig.attachments.map((one) => this.attachment(one)),
      animations: rig.animations.map((one) => ({
        ...one,
        timelines: one.timelines.map((line) => this.timeline(line)),
      })),
    }
  }

  /** For lengths that belong with these. */
  private errorAmong(values: ArrayLike<number>): number {
    const size = largestOf(values)
    return PRECISION * (this.rig.space === '2d' ? Math.min(size, LARGEST_FLAT_SIZE) : size)
  }

  /** In its parent's space. */
  private placeError({ setup, parent }: Bone, keyed: ArrayLike<number> = []): number {
    const offset = setup.space === '2d' ? [setup.x, setup.y] : setup.position
    return this.errorAmong([...offset, findById(this.rig.bones, parent)?.length ?? 0, largestOf(keyed)])
  }

  private bone(bone: Bone): Bone {
    const { setup } = bone
    if (this.delicate.has(bone.id) || setup.space === '3d') return bone
    const error = this.placeError(bone)
    return {
      ...bone,
      length: shorten(bone.length, this.errorAmong([bone.length])),
      setup: {
        ...setup,
        x: shorten(setup.x, error),
        y: shorten(setup.y, error),
        rotation: shorten(setup.rotation, DEGREES_ERROR),
      },
    }
  }

  private attachment(attachment: Attachment): Attachment {
    // The bones on a path magnify its errors.
    if (attachment.kind === 'path' || attachment.kind === 'point' || attachment.kind === 'linkedMesh') return attachment
    if (attachment.kind === 'region') {
      const { x, y, rotation, sprite, scaleX, scaleY } = attachment
      const error = this.errorAmong([x, y, sprite.width * scaleX, sprite.height * scaleY])
      return {
        ...attachment,
        x: shorten(x, error),
        y: shorten(y, error),
        rotation: shorten(rotation, DEGREES_ERROR * 10),
      }
    }
    const positions = attachment.kind === 'mesh' ? attachment.surface.positions : attachment.positions
    const error = this.errorAmong(positions)
    const binding = attachment.binding && roundBinding(attachment.binding, error, largestOf(positions))
    if (attachment.kind !== 'mesh') return { ...attachment, binding, positions: rounded(positions, error) }
    const morphs = attachment.morphs.map((morph) => ({
      ...morph,
      offsets: rounded(morph.offsets, error),
      normalOffsets: morph.normalOffsets && rounded(morph.normalOffsets, NORMAL_ERROR),
    }))
    return { ...attachment, binding, morphs, surface: roundSurface(attachment.surface, error) }
  }

  private timeline(timeline: Timeline): Timeline {
    const { rig } = this
    switch (timeline.kind) {
      case 'bone2d':
      case 'bone3d': {
        const { bone, property, keys } = timeline
        if (this.delicate.has(bone)) return timeline
        let error = DEGREES_ERROR
        if (/^(translate|position|x|y)$/.test(property)) error = this.placeError(byId(rig.bones, bone), keys.values)
        else if (property.startsWith('scale')) error = FACTOR_ERROR * Math.min(1, largestOf(keys.values))
        else if (property === 'rotation') error = FACTOR_ERROR
        return { ...timeline, keys: roundKeys(keys, error) }
      }
      case 'color':
        return { ...timeline, keys: roundHandles(timeline.keys, SHARE_ERROR * 10) }
      case 'morph':
        return { ...timeline, keys: roundKeys(timeline.keys, SHARE_ERROR) }
      case 'deform': {
        const mesh = sourceMeshOf(rig, findById(rig.attachments, timeline.attachment))
        if (!mesh) return timeline
        const inBones = timeline.per === 'influence' && mesh.binding ? leastScale(mesh.binding) : 1
        const error = this.errorAmong(mesh.surface.positions) * inBones
        const { times, curves, handles } = timeline.keys
        const keys = roundHandles({ times, curves, handles }, error / (largestOf(timeline.offsets) || 1))
        return { ...timeline, keys, offsets: rounded(timeline.offsets, error) }
      }
      default:
        return timeline
    }
  }
}

function largestOf(values: ArrayLike<number>): number {
  let largest = 0
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]))
  return largest
}

/** The decimal with the fewest places that lies within the error. */
function shorten(value: number, error: number): number {
  for (let steps = 1; steps <= 1e6; steps *= 10) {
    const decimal = Math.round(value * steps) / steps
    if (Math.abs(decimal - value) <= error) return decimal
  }
  return value
}

/** All to the same number of places. */
function rounded(values: Float32Array, error: number): Float32Array {
  const steps = 10 ** Math.max(0, Math.ceil(-Math.log10(2 * error) - 1e-9))
  return steps > 1e10 ? values : values.map((value) => Math.round(value * steps) / steps)
}

function roundSurface(surface: Surface, error: number): Surface {
  const { positions, uvs, normals } = surface
  return {
    ...surface,
    positions: rounded(positions, error),
    uvs: uvs && rounded(uvs, UV_ERROR),
    normals: normals && rounded(normals, NORMAL_ERROR),
  }
}

function scaleOf([a, b, c, , d, e, f]: Mat4): number {
  return Math.min(Math.hypot(a, b, c), Math.hypot(d, e, f))
}

/** How much shorter a length of the mesh may be in the space of one of its bones. */
function leastScale({ bones }: Binding): number {
  return bones.reduce((least, { inverseBind }) => Math.min(least, scaleOf(inverseBind)), 1)
}

function roundBinding(binding: Binding, error: number, size: number): Binding {
  const bones = binding.bones.map(({ bone, inverseBind }) => {
    const scale = Math.min(1, scaleOf(inverseBind))
    // These errors do not depend on the mesh, so that meshes which share a matrix still do.
    const errors = [FACTOR_ERROR * scale, Math.min(error, FACTOR_ERROR * largestOf(inverseBind.slice(12, 15))) * scale]
    return {
      bone,
      inverseBind: size > 0 ? inverseBind.map((value, at) => shorten(value, errors[Number(at >= 12)])) : inverseBind,
    }
  })
  const corrections = binding.corrections && rounded(binding.corrections, error * leastScale(binding))
  return { ...binding, bones, corrections, weights: binding.weights.map(roundWeights) }
}

/** Rounds the running sums. A vertex whose weights lost some of their total would be pulled towards the origin. */
function roundWeights(chunk: Influences): Influences {
  const { starts, values } = chunk
  const kept = values.slice()
  for (let vertex = 1; vertex < starts.length; vertex++) {
    let [sum, before] = [0, 0]
    for (let at = starts[vertex - 1]; at < starts[vertex]; at++) {
      const steps = Math.round((sum += values[at]) * WEIGHT_STEPS)
      kept[at] = (steps - before) / WEIGHT_STEPS
      before = steps
    }
  }
  return { ...chunk, values: kept }
}

function roundKeys(keys: Keys, error: number): Keys {
  return roundHandles({ ...keys, values: rounded(keys.values, error) }, error * 2)
}

function roundHandles<T extends KeyTimes>(keys: T, error: number): T {
  if (!keys.handles) return keys
  const handles = keys.handles.slice()
  const measures: [at: number, origin: number, unit: number][] = []
  forEachHandle(keys, (...measure) => {
    if (measures.push(measure) < 4) return
    // A handle's time matters as much as the span is steep.
    const [first, second] = [measures[1], measures[3]]
    const reach = Math.max(
      ...[first, second].map(([at, origin]) => Math.abs(handles[at] - origin)),
      Math.abs(first[1] - second[1]),
    )
    for (const [at, origin, unit] of measures.splice(0)) {
      const allowed = at % 2 === 0 ? Math.min(0.001, error / reach) : error / Math.abs(unit)
      handles[at] = origin + unit * shorten((handles[at] - origin) / unit, allowed)
    }
  })
  return { ...keys, handles }
}
