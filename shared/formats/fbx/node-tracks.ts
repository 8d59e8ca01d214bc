import { alignQuat, quatAt, rotateVector } from '../../math/quat.ts'
import { AXES, length, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { Bone3DTimeline } from '../../rig/animation.ts'
import type { Transform3D } from '../../rig/bone.ts'
import { BEZIER, linearKeys, type Keys } from '../../rig/keys.ts'
import { valueOf, type Scaled, type Source } from './key-fitter.ts'
import { CHANNEL_NAMES, type FbxNode } from './nodes.ts'
import type { Take } from './takes.ts'
import { leverOf, localTransform, scalesBelow, UNSCALED, type Channels, type Scales } from './transform.ts'

/** In a quaternion's components, which makes 0.02°; and as a share of a scale or of a pivot's distance. */
const TOLERANCE = 1e-4
/** In seconds. Keys on every frame are samples of a motion, unless frames are longer than this. */
const LONGEST_SAMPLED_FRAME = 1 / 20

export type Track = Pick<Bone3DTimeline, 'property' | 'keys'>

interface Motion {
  readonly sources: Readonly<Record<keyof Channels, readonly Source[]>>
  /** What its children inherit; undefined when that changes during the take. */
  readonly scales: Scales | undefined
}

/** Turns one take's curves into the keys of bones. */
export class NodeTracks {
  /** The nodes that needed shear at some moment. */
  readonly approximated = new Set<FbxNode>()
  private readonly motions = new Map<FbxNode | undefined, Motion>()
  private readonly frame: number

  /** Parents come first in `nodes`. */
  constructor(
    private readonly take: Take,
    nodes: readonly FbxNode[],
    frameRate: number,
  ) {
    this.frame = Math.min(1 / frameRate, LONGEST_SAMPLED_FRAME) * 1.01
    take.spend(nodes.length * 8)
    for (const node of nodes) {
      const of = (name: keyof Channels): Source[] =>
        take.sourcesOf(node.model, CHANNEL_NAMES[name], node.channels[name])
      const sources = { translation: of('translation'), angles: of('angles'), scaling: of('scaling') }
      const above = this.steadyScalesAbove(node)
      const scales =
        above && isStill(sources.scaling) ? scalesBelow(node.joint, vectorAt(sources.scaling, 0), above) : undefined
      this.motions.set(node, { sources, scales })
    }
  }

  /** Leaves out what stays as in the setup pose. */
  tracksOf(node: FbxNode): Track[] {
    const { joint, setup } = node
    const { translation, angles, scaling } = this.motionOf(node).sources
    const { fitter } = this.take
    const bake = (property: Track['property'], sources: readonly Source[], tolerance: number): Keys =>
      fitter.baked({
        sources,
        valueAt: (time) => this.transformAt(node, time)[property],
        isRotation: property === 'rotation',
        tolerance,
        shortSpan: this.frame,
      })

    const lever = length(leverOf(joint, vectorAt(scaling, 0)))
    const swings = !isStill(angles) && lever > 1e-6 * length(joint.rotationPivot)
    const slides = !isStill(scaling) && (length(joint.scalingPivot) > 0 || (!isStill(angles) && lever > 0))
    const position =
      swings || slides
        ? bake('position', [...translation, ...angles, ...scaling], TOLERANCE * (lever + length(joint.scalingPivot)))
        : fitter.exact(this.movedBy(node, translation))

    const above = joint.inherit === 'plain' ? UNSCALED : this.steadyScalesAbove(node)
    const scale =
      above && isEven(above.total)
        ? fitter.exact(this.scaledBy(node, scaling, above))
        : bake('scale', [...scaling, ...angles, ...this.scalingsAbove(node)], TOLERANCE * length(setup.scale))

    const tracks: Track[] = [
      { property: 'position', keys: position },
      { property: 'rotation', keys: bake('rotation', angles, TOLERANCE) },
      { property: 'scale', keys: scale },
    ]
    return tracks.flatMap(({ property, keys }) => {
      const needed = unlessSetup(keys, setup[property])
      return needed ? [{ property, keys: needed }] : []
    })
  }

  /** The upright turn only swaps axes and their signs, so each axis of a position follows one curve. */
  private movedBy(node: FbxNode, translation: readonly Source[]): Scaled[] {
    const channels = { ...this.channelsAt(node, 0), translation: ZERO }
    const { position } = localTransform(node.joint, channels, UNSCALED).transform
    const turned = AXES.map((axis) => rotateVector(node.joint.upright, axis))
    return position.map((offset, axis) => {
      const from = turned.findIndex((direction) => Math.abs(direction[axis]) > 0.5)
      return { source: translation[from], factor: Math.sign(turned[from][axis]), offset }
    })
  }

  private scaledBy(node: FbxNode, scaling: readonly Source[], above: Scales): Scaled[] {
    const { scale } = localTransform(node.joint, { ...node.channels, scaling: [1, 1, 1] }, above).transform
    return scaling.map((source, axis) => ({ source, factor: scale[axis], offset: 0 }))
  }

  private transformAt(node: FbxNode, time: number): Transform3D {
    let scales = UNSCALED
    if (node.joint.inherit !== 'plain') {
      const changing = this.changingAncestors(node)
      scales = this.steadyScalesAbove(changing.at(0) ?? node) ?? UNSCALED
      for (const above of changing) {
        scales = scalesBelow(above.joint, vectorAt(this.motionOf(above).sources.scaling, time), scales)
      }
    }
    const { transform, isApproximate } = localTransform(node.joint, this.channelsAt(node, time), scales)
    if (isApproximate) this.approximated.add(node)
    return transform
  }

  private channelsAt(node: FbxNode, time: number): Channels {
    const { translation, angles, scaling } = this.motionOf(node).sources
    return {
      translation: vectorAt(translation, time),
      angles: vectorAt(angles, time),
      scaling: vectorAt(scaling, time),
    }
  }

  /** Those whose scale changes during the take, by itself or with one above, from the top down. */
  private changingAncestors(node: FbxNode): FbxNode[] {
    const found: FbxNode[] = []
    for (let above = node.parent; above && !this.motionOf(above).scales; above = above.parent) found.push(above)
    this.take.spend(found.length >> 4)
    return found.reverse()
  }

  private scalingsAbove(node: FbxNode): Source[] {
    return this.changingAncestors(node).flatMap((above) => this.motionOf(above).sources.scaling)
  }

  private steadyScalesAbove({ parent }: FbxNode): Scales | undefined {
    return parent ? this.motionOf(parent).scales : UNSCALED
  }

  private motionOf(node: FbxNode): Motion {
    const motion = this.motions.get(node)
    if (!motion) throw new RangeError(`"${node.model.name}" came before its parent.`)
    return motion
  }
}

/** One key for keys that never move, and undefined when they rest at `setup`. Four channels are a quaternion. */
export function unlessSetup(keys: Keys, setup: readonly number[]): Keys | undefined {
  const { length: channels } = setup
  const first = Array.from(keys.values.subarray(0, channels))
  const slack = 2e-6 * Math.hypot(...first)
  const isFirst = (value: number, channel: number): boolean => Math.abs(value - first[channel % channels]) <= slack
  const bulges = keys.handles?.some(
    (value, at) => at % 2 === 1 && keys.curves[Math.floor(at / 4 / channels)] === BEZIER && !isFirst(value, at >> 2),
  )
  if (bulges || !keys.values.every(isFirst)) return keys
  const rest = channels === 4 ? alignQuat(quatAt(setup, 0), quatAt(first, 0)) : setup
  return rest.every(isFirst) ? undefined : linearKeys([0], first)
}

function isStill(sources: readonly Source[]): boolean {
  return sources.every((source) => typeof source === 'number')
}

function isEven([x, y, z]: Vec3): boolean {
  return [y, z].every((other) => Math.abs(other - x) <= 1e-5 * x)
}

function vectorAt([x, y, z]: readonly Source[], time: number): Vec3 {
  return [valueOf(x, time), valueOf(y, time), valueOf(z, time)]
}
