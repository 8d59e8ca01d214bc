import type { Attachment, Sprite } from '../../shared/rig/attachment.ts'
import { DEFAULT_RECIPE, type Binding } from '../../shared/rig/binding.ts'
import type { Bone } from '../../shared/rig/bone.ts'
import type { Constraint } from '../../shared/rig/constraint.ts'
import { cubicKeys, linearKeys } from '../../shared/rig/keys.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { armRig, boneAlongX, firstMesh } from './arm-rig.ts'
import { IMAGE, weightsOf, withTimelines } from './sample-rigs.ts'

const WHITE = [1, 1, 1, 1] as const

/** A 2D rig with every kind of attachment, constraint and timeline. It is whole, but not meant to be looked at. */
export function flatRig(): Rig {
  const setup = {
    space: '2d',
    x: 1,
    y: -0,
    rotation: 30,
    scaleX: 1,
    scaleY: 2,
    shearX: 0,
    shearY: 5,
    inherit: 'noScale',
  } as const
  const bones: Bone[] = [boneAlongX('root', null, [0, 0, 0]), boneAlongX('tip', 'root', [0, 0, 0])].map((bone) => ({
    ...bone,
    setup,
  }))
  const attachments = flatAttachments()
  const placeholders = attachments.map(({ id }) => ({ id: `for ${id}`, name: id }))
  const entries = attachments.map(({ id }) => ({ placeholder: `for ${id}`, attachment: id }))
  const rig = emptyRig('flat', '2d')
  const values = { int: 1, float: 0.5, string: 'left', volume: 1, balance: 0 }
  const times = Float32Array.of(0, 1)
  const keys = (channels: number) => linearKeys(times, new Float32Array(channels * 2))
  return withTimelines(
    {
      ...rig,
      bones,
      attachments,
      slots: [
        {
          id: 'slot',
          name: 'slot',
          bone: 'tip',
          placeholders,
          shown: 'for mesh',
          color: WHITE,
          dark: [0, 0, 0],
          blend: 'screen',
          exported: true,
        },
      ],
      skins: [rig.skins[0], { id: 'red', name: 'red', entries, bones: ['tip'], constraints: ['ik'], exported: false }],
      constraints: flatConstraints(),
      images: [IMAGE],
      events: [{ id: 'step', name: 'step', audio: null, ...values }],
    },
    1,
    {
      kind: 'bone2d',
      bone: 'tip',
      property: 'translate',
      keys: cubicKeys(times, [0, 0, 1, 1], [0, 0, 0, 0], [1, 1, 1, 1]),
    },
    { kind: 'bone2d', bone: 'tip', property: 'inherit', keys: keys(1) },
    { kind: 'attachment', slot: 'slot', times, placeholders: ['for region', null] },
    { kind: 'color', slot: 'slot', property: 'rgba2', keys: keys(7) },
    {
      kind: 'deform',
      attachment: 'mesh',
      keys: { times, curves: new Uint8Array(2), handles: null },
      per: 'influence',
      offsets: new Float32Array(24),
    },
    { kind: 'sequence', attachment: 'region', keys: keys(3) },
    { kind: 'drawOrder', folder: null, times, orders: [['slot'], null] },
    { kind: 'event', times: Float32Array.of(0.5), events: [{ event: 'step', ...values }] },
    { kind: 'constraint', constraint: 'ik', property: 'ik', keys: keys(5) },
    { kind: 'constraint', constraint: null, property: 'wind', keys: keys(1) },
  )
}

function flatAttachments(): Attachment[] {
  const sprite: Sprite = { path: 'art', images: ['art'], sequence: null, color: WHITE, width: 2, height: 2 }
  const frames = { ...sprite, images: ['art', null], sequence: { start: 1, digits: 2, setupFrame: 0 } }
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0)
  const weights = weightsOf(3, () => [
    [0, 0.25],
    [1, 0.75],
  ])
  const shape = { kind: 'polygon', points: positions } as const
  const binding: Binding = {
    bones: firstMesh(armRig()).binding.bones.map((bound, index) => ({ ...bound, bone: ['root', 'tip'][index] })),
    recipe: {
      ...DEFAULT_RECIPE,
      base: { kind: 'imported', weights },
      anchors: [{ id: 'zone', name: 'zone', bone: 'tip', excludes: true, enabled: false, shape }],
      painted: weightsOf(3, () => []),
    },
    weights,
    coverage: { anchoredCount: 0, uncovered: Uint32Array.of(2) },
    skinning: 'linear',
    corrections: new Float32Array(12),
  }
  const corners = Uint32Array.of(0, 1, 2)
  const surface = {
    positions,
    wedgeVertices: corners,
    triangles: corners,
    drawnEdges: Uint8Array.of(7),
    normals: null,
    uvs: new Float32Array(6),
    colors: null,
  }
  const base = (id: string) => ({ id, name: id, exported: true })
  const points = { positions, binding: null, color: WHITE }
  return [
    { kind: 'region', ...base('region'), sprite: frames, x: 1, y: 2, rotation: 3, scaleX: 1, scaleY: 1 },
    { kind: 'mesh', ...base('mesh'), surface, binding, morphs: [], parts: [], sprite, outlineCount: 3 },
    { kind: 'linkedMesh', ...base('linked'), source: 'mesh', sprite, followsKeys: true },
    { kind: 'path', ...base('track'), ...points, closed: true, constantSpeed: true, lengths: Float32Array.of(3) },
    { kind: 'clipping', ...base('clip'), ...points, endSlot: 'slot', convex: false, inverse: false },
    { kind: 'box', ...base('box'), ...points },
    { kind: 'point', ...base('point'), x: 1, y: 2, rotation: 3, color: WHITE },
  ]
}

function flatConstraints(): Constraint[] {
  const base = <Kind extends string>(kind: Kind) => ({ kind, id: kind, name: kind, needsSkin: false })
  const bones = ['tip']
  const mixes = { rotate: 1, x: 1, y: 1, scaleX: 0, scaleY: 0, shearY: 0 }
  const maps = [{ from: 'x', fromOffset: 0, to: 'rotate', toOffset: 1, scale: 2, max: 3 }] as const
  const modes = { positionMode: 'percent', spacingMode: 'length', rotateMode: 'chain' } as const
  const settings = { inertia: 1, strength: 100, damping: 1, mass: 1, wind: 0, gravity: 0, mix: 1 }
  const gains = { x: 1, y: 1, rotate: 0, scaleX: 0, shearX: 0 }
  const driver = { bone: 'root', property: 'x', local: true, from: 0, to: 0, scale: 1 } as const
  const flags = { localSource: false, localTarget: true, additive: false, clamp: true }
  return [
    {
      ...base('ik'),
      bones,
      target: 'root',
      mix: 1,
      softness: 0,
      bendPositive: true,
      compress: false,
      stretch: true,
      scaleY: 'volume',
    },
    { ...base('transform'), bones, source: 'root', ...flags, offsets: mixes, mixes, maps },
    {
      ...base('path'),
      bones,
      slot: 'slot',
      ...modes,
      rotation: 0,
      position: 0,
      spacing: 0,
      mixRotate: 1,
      mixX: 1,
      mixY: 1,
    },
    {
      ...base('physics'),
      bone: 'tip',
      gains,
      scaleY: 'none',
      limit: 5000,
      stepsPerSecond: 60,
      settings,
      global: ['wind'],
    },
    { ...base('slider'), animation: 'test', time: 0, mix: 1, additive: false, loop: true, driver },
  ]
}
