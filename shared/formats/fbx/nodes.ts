import { groupBy } from '../../base/arrays.ts'
import { composeMatrix, IDENTITY, multiplyMatrices, type Mat4 } from '../../math/mat4.ts'
import { invertQuat, NO_ROTATION, quatFromAxes, type Quat } from '../../math/quat.ts'
import { AXES, cross, dot, ONE, scale, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { Transform3D } from '../../rig/bone.ts'
import type { FbxObject, Properties, Scene } from './scene.ts'
import { localTransform, quatFromAngles, scalesBelow, UNSCALED } from './transform.ts'
import type { Channels, Joint, Scales } from './transform.ts'

/** The file's names for the channels. */
export const CHANNEL_NAMES = { translation: 'Lcl Translation', angles: 'Lcl Rotation', scaling: 'Lcl Scaling' } as const

/** A model of the scene, in its setup pose. */
export interface FbxNode {
  readonly model: FbxObject
  readonly parent: FbxNode | undefined
  readonly joint: Joint
  readonly channels: Channels
  /** What its children inherit. */
  readonly scales: Scales
  readonly setup: Transform3D
  /** Whether `setup` is only the nearest that a bone can hold. */
  readonly isApproximate: boolean
  readonly world: Mat4
}

/** Parents come first, each followed by its own descendants. */
export function readNodes(scene: Scene): FbxNode[] {
  const models = scene.all('Model')
  const parentOf = ({ owners }: FbxObject): FbxObject | undefined =>
    owners.find(({ object, property }) => object.kind === 'Model' && property === '')?.object
  const children = groupBy(models, parentOf)
  const upright = uprightTurn(scene.settings)
  const nodes = new Map<FbxObject | undefined, FbxNode>()
  const waiting = children.get(undefined)?.toReversed() ?? []
  for (let model; (model = waiting.pop());) {
    nodes.set(model, readNode(model, nodes.get(parentOf(model)), upright))
    for (const child of children.get(model)?.toReversed() ?? []) waiting.push(child)
  }

  let stray = models.find((model) => !nodes.has(model))
  if (!stray) return [...nodes.values()]
  for (const seen = new Set<FbxObject>(); !seen.has(stray); stray = parentOf(stray) ?? stray) seen.add(stray)
  throw scene.damaged(stray, `"${stray.name}" is its own ancestor.`)
}

function readNode(model: FbxObject, parent: FbxNode | undefined, upright: Quat): FbxNode {
  const { properties } = model
  const vector = (name: string): Vec3 => properties.vector(name, ZERO)
  // The order and the turns before and after count only while this switch is on.
  const isActive = Boolean(properties.number('RotationActive')) && !properties.number('RotationSpaceForLimitOnly')
  const joint: Joint = {
    order: isActive ? (properties.number('RotationOrder') ?? 0) : 0,
    before: isActive ? quatFromAngles(vector('PreRotation'), 0) : NO_ROTATION,
    after: isActive ? invertQuat(quatFromAngles(vector('PostRotation'), 0)) : NO_ROTATION,
    rotationOffset: vector('RotationOffset'),
    rotationPivot: vector('RotationPivot'),
    scalingOffset: vector('ScalingOffset'),
    scalingPivot: vector('ScalingPivot'),
    inherit: (['alongOwnAxes', 'plain', 'compensated'] as const)[properties.number('InheritType') ?? 0] ?? 'plain',
    upright: parent ? NO_ROTATION : upright,
  }
  const channels = {
    translation: vector(CHANNEL_NAMES.translation),
    angles: vector(CHANNEL_NAMES.angles),
    scaling: properties.vector(CHANNEL_NAMES.scaling, ONE),
  }
  const inherited = parent?.scales ?? UNSCALED
  const { transform: setup, isApproximate } = localTransform(joint, channels, inherited)
  const world = multiplyMatrices(parent?.world ?? IDENTITY, matrixOf(setup))
  const scales = scalesBelow(joint, channels.scaling, inherited)
  return { model, parent, joint, channels, scales, setup, isApproximate, world }
}

export function matrixOf({ position, rotation, scale: size }: Transform3D): Mat4 {
  return composeMatrix(position, rotation, size)
}

/** Places a node's mesh without moving its children. */
export function geometricMatrix({ model: { properties } }: FbxNode): Mat4 {
  return composeMatrix(
    properties.vector('GeometricTranslation', ZERO),
    quatFromAngles(properties.vector('GeometricRotation', ZERO), 0),
    properties.vector('GeometricScaling', ONE),
  )
}

/** Turns the file's up axis to Y and its front to Z. */
export function uprightTurn(settings: Properties): Quat {
  const axis = (name: string, usual: number): Vec3 =>
    scale(AXES[settings.number(name) ?? usual] ?? AXES[usual], (settings.number(`${name}Sign`) ?? 1) < 0 ? -1 : 1)
  const up = axis('UpAxis', 1)
  const stated = axis('FrontAxis', 2)
  const front = dot(up, stated) === 0 ? stated : cross(AXES[up[0] === 0 ? 0 : 1], up)
  return invertQuat(quatFromAxes(cross(up, front), up, front))
}
