import { readFbx } from '../../../shared/formats/fbx/read-fbx.ts'
import { memorySource } from '../../../shared/formats/find-file.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { asciiFbx, type Entry, type Value } from './write-fbx.ts'

type Settings = Record<string, number | bigint | string | number[]>

export const FLAGS = { constant: 0x2, next: 0x102, linear: 0x4, user: 0x408, auto: 0x2108, clamped: 0x6108, tcb: 0x208 }
export const ticks = (seconds: number) => BigInt(Math.round(seconds * 46_186_158_000))
export const movedTo = (x: number, y = 0, z = 0) => Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1)

export interface SampleKey {
  time: number
  value: number
  flags?: number
  /** The slopes out of this key and into the next, or tension, continuity and bias. */
  data?: number[]
  /** Of the two handles, as shares of the span. */
  weights?: [number, number]
}

export const ramp = (from: number, to: number): SampleKey[] => [
  { time: 0, value: from },
  { time: 1, value: to },
]

function properties(settings: Settings): Entry {
  const typeOf = (name: string, value: Settings[string]) => {
    if (typeof value !== 'number')
      return name.startsWith('Lcl')
        ? name
        : ({ bigint: 'KTime', string: 'KString' }[String(typeof value)] ?? 'Vector3D')
    return /Order|Type|Mode/.test(name) ? 'enum' : /Active/.test(name) ? 'bool' : /Axis/.test(name) ? 'int' : 'Number'
  }
  const lines = Object.entries(settings).map(([name, value]): Entry => [
    'P',
    [name, typeOf(name, value), '', /^Lcl|^d\||Percent/.test(name) ? 'A' : '', ...[value].flat()],
  ])
  return ['Properties70', [], lines]
}

export function layer(kind: string, mapping: string, arrays: Record<string, Value>): Entry {
  const isIndexed = Object.keys(arrays).some((name) => /Index|Materials/.test(name))
  const fields = { MappingInformationType: mapping, ReferenceInformationType: isIndexed ? 'IndexToDirect' : 'Direct' }
  return [`LayerElement${kind}`, [0], fieldsOf({ ...fields, ...arrays })]
}

export function fieldsOf(fields: Record<string, Value>): Entry[] {
  return Object.entries(fields).map(([name, value]) => [name, [value]])
}

/** Builds a scene object by object. Its ids are too large for doubles, and differ only in their last digits. */
export class SampleScene {
  private readonly objects: Entry[] = []
  private readonly connections: Entry[] = []

  constructor(private readonly settings: Settings = {}) {}

  add(kind: string, name: string, subkind: string, settings: Settings = {}, children: Entry[] = []) {
    const id = 2n ** 60n + BigInt(this.objects.length)
    this.objects.push([
      kind,
      [id, `${kind.replace('Animation', 'Anim')}::${name}`, subkind],
      [properties(settings), ...children],
    ])
    return id
  }

  connect(member: bigint, owner: bigint, property?: string) {
    this.connections.push(['C', property ? ['OP', member, owner, property] : ['OO', member, owner]])
    return member
  }

  node(name: string, parent = 0n, settings: Settings = {}, subkind = 'LimbNode') {
    const all = { RotationActive: 1, InheritType: 1, ...settings }
    return this.connect(this.add('Model', name, subkind, all, fieldsOf({ Version: 232 })), parent)
  }

  /** The square from (0, 0, 0) to (2, 2, 0), facing Z. */
  square(name: string, parent = 0n, settings: Settings = {}, layers: Entry[] = []) {
    const model = this.node(name, parent, settings, 'Mesh')
    const shape = {
      Vertices: Float64Array.of(0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0),
      PolygonVertexIndex: Int32Array.of(0, 1, 2, ~3),
    }
    return {
      model,
      geometry: this.connect(this.add('Geometry', name, 'Mesh', {}, [...layers, ...fieldsOf(shape)]), model),
    }
  }

  /** Each bone was bound at (x, 0, 0), with the mesh at the origin. */
  skin(geometry: bigint, clusters: { bone: bigint; x: number; weights: number[] }[]) {
    const skin = this.connect(this.add('Deformer', '', 'Skin'), geometry)
    for (const { bone, x, weights } of clusters) {
      const fields = fieldsOf({
        Indexes: Int32Array.from(weights.keys()),
        Weights: Float64Array.from(weights),
        Transform: movedTo(0 - x),
        TransformLink: movedTo(x),
      })
      this.connect(bone, this.connect(this.add('Deformer', '', 'Cluster', {}, fields), skin))
    }
  }

  /** Shape n moves vertex n by 1 along Z. */
  blendShape(geometry: bigint, name: string, stops = [100], percent = 0) {
    const deformer = this.connect(this.add('Deformer', 'face', 'BlendShape'), geometry)
    const fields = fieldsOf({ DeformPercent: percent, FullWeights: Float64Array.from(stops) })
    const channel = this.connect(this.add('Deformer', `face.${name}`, 'BlendShapeChannel', {}, fields), deformer)
    for (const vertex of stops.keys()) {
      const moves = fieldsOf({ Indexes: Int32Array.of(vertex), Vertices: Float64Array.of(0, 0, 1) })
      this.connect(this.add('Geometry', name, 'Shape', {}, moves), channel)
    }
    return channel
  }

  /** Gives the take's layer. */
  take(name: string, start = 0, stop = 1) {
    const stack = this.add('AnimationStack', name, '', { LocalStart: ticks(start), LocalStop: ticks(stop) })
    return this.connect(this.add('AnimationLayer', 'base', ''), stack)
  }

  animate(take: bigint, target: bigint, property: string, channels: Record<string, SampleKey[]>) {
    const defaults = Object.keys(channels).map((channel) => [`d|${channel}`, 0] as const)
    const curveNode = this.connect(this.add('AnimationCurveNode', property, '', Object.fromEntries(defaults)), take)
    this.connect(curveNode, target, property)
    for (const [channel, keys] of Object.entries(channels)) {
      const data = new Float32Array(keys.length * 4)
      keys.forEach((key, at) => {
        new Uint16Array(data.buffer).set(
          (key.weights ?? [1 / 3, 1 / 3]).map((share) => share * 9999),
          at * 8 + 4,
        )
        data.set(key.data ?? [], at * 4)
      })
      const fields = fieldsOf({
        Default: 0,
        KeyVer: 4008,
        KeyTime: BigInt64Array.from(keys, ({ time }) => ticks(time)),
        KeyValueFloat: Float32Array.from(keys, ({ value }) => value),
        KeyAttrFlags: Int32Array.from(keys, ({ flags = FLAGS.linear, weights }) => flags | (weights ? 0x3000000 : 0)),
        KeyAttrDataFloat: data,
        KeyAttrRefCount: Int32Array.from(keys, () => 1),
      })
      this.connect(this.add('AnimationCurve', '', '', {}, fields), curveNode, `d|${channel}`)
    }
  }

  entries(): Entry[] {
    const kinds = [...new Set(this.objects.map(([kind]) => kind))]
    return [
      ['FBXHeaderExtension', [], fieldsOf({ FBXHeaderVersion: 1003, FBXVersion: 7400 })],
      ['GlobalSettings', [], [['Version', [1000]], properties(this.settings)]],
      ['Definitions', [], kinds.map((kind) => ['ObjectType', [kind], fieldsOf({ Count: 1 })])],
      ['Objects', [], this.objects],
      ['Connections', [], this.connections],
    ]
  }

  read(files: Record<string, Uint8Array> = {}) {
    return openFbx(asciiFbx(this.entries()), files)
  }
}

export function openFbx(bytes: Uint8Array, files: Record<string, Uint8Array> = {}) {
  return readFbx({ name: 'sample.fbx', bytes, neighbours: memorySource(new Map(Object.entries(files))) })
}

/** In the first animation, or without a time in the setup pose. */
export function worldOf(rig: Rig, bone: string, time?: number) {
  const poser = createPoser(rig)
  if (time !== undefined) poser.seek(rig.animations[0], time)
  return poser.boneMatrix(byName(rig.bones, bone, 'bone').id)
}

/** Two bones, a skinned square with UVs, a material and a blend shape, and the take "bend". */
export function armScene() {
  const scene = new SampleScene({ TimeMode: 11 })
  const upper = scene.node('mixamorig:upper')
  const lower = scene.node('épaule', upper, { 'Lcl Translation': [1, 0, 0] })
  const uvs = layer('UV', 'ByPolygonVertex', { UV: Float64Array.of(0, 0, 1, 0.25), UVIndex: Int32Array.of(0, 1, 1, 0) })
  const { model, geometry } = scene.square('sleeve', 0n, {}, [uvs])
  scene.connect(scene.add('Material', 'cloth', '', { DiffuseColor: [1, 0.5, 0] }), model)
  scene.skin(geometry, [
    { bone: upper, x: 0, weights: [1, 0, 0, 1] },
    { bone: lower, x: 1, weights: [0, 1, 1, 0] },
  ])
  const take = scene.take('bend')
  const eased = ramp(0, 90).map((key) => ({ ...key, flags: FLAGS.user }))
  scene.animate(take, lower, 'Lcl Rotation', { Z: eased })
  scene.animate(take, scene.blendShape(geometry, 'puff'), 'DeformPercent', { DeformPercent: ramp(0, 50) })
  return scene
}
