import { memorySource } from '../../../shared/formats/find-file.ts'
import { readGltf } from '../../../shared/formats/gltf/read-gltf.ts'
import { encodePng } from '../../../shared/image/image-file.ts'

const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }
const COMPONENTS = new Map<unknown, number>([
  [Int8Array, 5120],
  [Uint8Array, 5121],
  [Int16Array, 5122],
  [Uint16Array, 5123],
  [Float32Array, 5126],
])

/** three.js asks for bounds, and only culls by them. */
export const BOUNDS = { min: [-9, -9, -9], max: [9, 9, 9] }
export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 2, 0]
export const QUARTER_TURN = [0, 0, Math.SQRT1_2, Math.SQRT1_2]

export function pngOf(...pixels: number[][]) {
  return encodePng({ width: pixels.length, height: 1, data: Uint8Array.from(pixels.flat()) }).bytes
}

export function dataUri(bytes: Uint8Array) {
  return `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`
}

export function shifted(x: number, y: number, z: number) {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]
}

/** Builds a glTF file piece by piece, and lets a test make it as wrong as it likes. */
export class Sample {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  json: any = { asset: { version: '2.0' } }
  binary = Buffer.alloc(0)

  add(list: string, item: object): number {
    return (this.json[list] ??= []).push(item) - 1
  }

  view(values: ArrayBufferView, more = {}) {
    const { buffer, byteOffset, byteLength } = values
    const view = this.add('bufferViews', { buffer: 0, byteOffset: this.binary.length, byteLength, ...more })
    this.binary = Buffer.concat([
      this.binary,
      new Uint8Array(buffer, byteOffset, byteLength),
      Buffer.alloc(-byteLength & 3),
    ])
    return view
  }

  /** Plain numbers become floats. */
  accessor(type: keyof typeof SIZES, given, more = {}) {
    const values = Array.isArray(given) ? Float32Array.from(given) : given
    const componentType = COMPONENTS.get(values.constructor)
    return this.add('accessors', {
      bufferView: this.view(values),
      componentType,
      type,
      count: values.length / SIZES[type],
      ...(type === 'VEC3' && BOUNDS),
      ...more,
    })
  }

  /** A primitive that faces +Z. */
  primitive(positions = TRIANGLE, attributes = {}, more = {}) {
    const NORMAL = this.accessor(
      'VEC3',
      positions.map((_, at) => Number(at % 3 === 2)),
    )
    return { attributes: { POSITION: this.accessor('VEC3', positions), NORMAL, ...attributes }, ...more }
  }

  mesh(...primitives: object[]) {
    return this.add('meshes', { primitives: primitives.length > 0 ? primitives : [this.primitive()] })
  }

  node(name: string, more = {}) {
    return this.add('nodes', { name, ...more })
  }

  weights(joints: number[], weights: number[], set = 0) {
    return {
      [`JOINTS_${set}`]: this.accessor('VEC4', Uint8Array.from(joints)),
      [`WEIGHTS_${set}`]: this.accessor('VEC4', weights),
    }
  }

  /** Each track is a node, a path, times, values and perhaps an interpolation. */
  animation(name: string, ...tracks) {
    const samplers = tracks.map(([, path, times, values, interpolation]) => ({
      input: this.accessor('SCALAR', times),
      output: this.accessor({ rotation: 'VEC4', weights: 'SCALAR' }[path] ?? 'VEC3', values),
      interpolation,
    }))
    this.add('animations', {
      name,
      samplers,
      channels: tracks.map(([node, path], sampler) => ({ sampler, target: { node, path } })),
    })
    return this
  }

  /** Null leaves the URI out, as a .glb does. */
  gltf(uri: string | null = dataUri(this.binary)) {
    const children = new Set(this.json.nodes?.flatMap((node) => node.children ?? []))
    const scenes = [{ nodes: [...(this.json.nodes ?? []).keys()].filter((node) => !children.has(node)) }]
    const buffers = [{ byteLength: this.binary.length, uri: uri ?? undefined }]
    return Buffer.from(JSON.stringify({ scenes, buffers, ...this.json }, null, 1))
  }

  glb() {
    const text = this.gltf(null)
    const json = Buffer.concat([text, Buffer.alloc(-text.length & 3, ' ')])
    const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer)
    const head = words(0x46546c67, 2, 28 + json.length + this.binary.length, json.length, 0x4e4f534a)
    return Buffer.concat([head, json, words(this.binary.length, 0x004e4942), this.binary])
  }

  read(files = {}) {
    return open(this.glb(), files)
  }
}

export function open(bytes: Uint8Array, files: Record<string, Uint8Array> = {}, name = 'a.glb') {
  return readGltf({ name, bytes, neighbours: memorySource(new Map(Object.entries(files))) })
}

/** One node, "thing", that shows the primitive which `make` gives. */
export function withPrimitive(make = (sample: Sample): object => sample.primitive()) {
  const sample = new Sample()
  sample.node('thing', { mesh: sample.mesh(make(sample)) })
  return sample
}

/** A textured, morphing triangle on two joints, nodes 0 and 1, and a rigid one under the second. */
export function limb(
  joints = [0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0],
  weights = [1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0],
) {
  const sample = new Sample()
  sample.node('upper', { children: [1], translation: [0, 0.5, 0] })
  sample.node('lower', { children: [2], translation: [0, 1, 0] })
  sample.node('ring', { mesh: sample.mesh(), translation: [1, 0, 0] })
  const source = sample.add('images', { bufferView: sample.view(pngOf([9, 8, 7, 255])), mimeType: 'image/png' })
  const material = sample.add('materials', {
    pbrMetallicRoughness: { baseColorTexture: { index: sample.add('textures', { source }) } },
  })
  const attributes = { ...sample.weights(joints, weights), TEXCOORD_0: sample.accessor('VEC2', [0, 0, 1, 0, 0, 1]) }
  const targets = [{ POSITION: sample.accessor('VEC3', [0, 0, 1, 0, 0, 0, 0, 0, 0]) }]
  const indices = sample.accessor('SCALAR', Uint16Array.of(0, 1, 2))
  const inverseBindMatrices = sample.accessor('MAT4', [...shifted(0, 0, 0), ...shifted(0.25, -1, 0)])
  const skin = sample.add('skins', { joints: [0, 1], inverseBindMatrices })
  sample.node('skin', {
    mesh: sample.mesh(sample.primitive(TRIANGLE, attributes, { material, targets, indices })),
    skin,
  })
  return sample.animation(
    'bend',
    [1, 'rotation', [0, 1], [0, 0, 0, 1, ...QUARTER_TURN]],
    [3, 'weights', [0, 1], [0, 1]],
  )
}
