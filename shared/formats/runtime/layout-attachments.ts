// The order of the fields and of the choices here is the format. A change needs a new `VERSION`.

import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Surface } from '../../geometry/surface.ts'
import { IDENTITY, type Mat4 } from '../../math/mat4.ts'
import type { Attachment, MeshPart, Morph, Sprite } from '../../rig/attachment.ts'
import { DEFAULT_RECIPE, type Binding, type BoundBone } from '../../rig/binding.ts'
import { joinChunks, splitIntoChunks, type Weights } from '../../rig/weights.ts'
import { always, array, codec, each, few, floats, list, mode, newId, nullable, number, off, on } from './codecs.ts'
import { one, orNull, record, ref, rgba, text, usually, variant, whole, zero } from './codecs.ts'

/** Of a matrix, the numbers that a 2D rig uses. */
const FLAT_ENTRIES = [0, 1, 4, 5, 12, 13]
const ENTRIES = { '2d': FLAT_ENTRIES, '3d': [...IDENTITY.keys()] }
const ALL_EDGES = 7
/** Weights that are multiples of this can leave out the last one of each vertex. */
export const WEIGHT_STEPS = 1e6

const matrix = codec<Mat4>(
  (input) => {
    const values = [...IDENTITY]
    for (const at of ENTRIES[input.space]) values[at] = input.number()
    return values
  },
  (output, values) => ENTRIES[output.space].forEach((at) => output.number(values[at])),
)

/** xyz for each point, without z in 2D. */
const positions = codec<Float32Array>(
  (input) => {
    const count = input.whole()
    if ((input.vertexCount += count) > LIMITS.vertices) input.refuse(OVER_LIMIT.vertices)
    if (input.space === '3d') return input.array(Float32Array, count * 3)
    const flat = input.array(Float32Array, count * 2)
    return new Float32Array(count * 3).map((_, at) => (at % 3 === 2 ? 0 : flat[at - Math.floor(at / 3)]))
  },
  (output, values) => {
    output.whole(values.length / 3)
    const axes = output.space === '3d' ? 3 : 2
    const kept = axes === 3 ? values : values.filter((_, at) => at % 3 !== 2)
    output.array(kept, axes)
  },
)

/** Exchanges 0 with what the others leave of 1, in the last weight of each vertex. Doing it again undoes it. */
function swapRemainders(starts: Uint32Array, values: Float32Array): Float32Array {
  for (let vertex = 1; vertex < starts.length; vertex++) {
    const last = starts[vertex] - 1
    if (last < starts[vertex - 1]) continue
    let steps = WEIGHT_STEPS
    for (let at = starts[vertex - 1]; at < last; at++) steps -= Math.round(values[at] * WEIGHT_STEPS)
    const remainder = Math.fround(steps / WEIGHT_STEPS)
    if (!(Math.abs(remainder) <= 1)) continue
    if (values[last] === 0) values[last] = remainder
    else if (values[last] === remainder) values[last] = 0
  }
  return values
}

const weights = codec<Weights>(
  (input) => {
    const vertexCount = input.whole()
    if (vertexCount > input.vertexCount) input.fail('there are more weights than vertices')
    const starts = new Uint32Array(vertexCount + 1)
    let total = 0
    input.array(Uint16Array, vertexCount).forEach((count, vertex) => (starts[vertex + 1] = total += count))
    const bones = input.array(Uint16Array, total)
    return splitIntoChunks({ starts, bones, values: swapRemainders(starts, input.array(Float32Array, total)) })
  },
  (output, chunks) => {
    const { starts, bones, values } = joinChunks(chunks)
    output.whole(starts.length - 1)
    output.array(starts.slice(1).map((end, vertex) => end - starts[vertex]))
    output.array(bones, Infinity)
    output.array(swapRemainders(starts, values.slice()), Infinity)
  },
)

const storedBinding = record<Omit<Binding, 'recipe'>>({
  bones: list(record<Omit<BoundBone, 'locked'>>({ bone: ref('bone'), inverseBind: matrix })),
  weights,
  coverage: always<Binding['coverage']>({ anchoredCount: 0, uncovered: new Uint32Array(0) }),
  skinning: mode(['linear', 'dualQuaternion']),
  corrections: nullable(floats(2)),
})

const binding = nullable(
  codec<Binding>((input) => {
    const stored = storedBinding.read(input)
    return { ...stored, recipe: { ...DEFAULT_RECIPE, base: { kind: 'imported', weights: stored.weights } } }
  }, storedBinding.write),
)

const storedSurface = record<Omit<Surface, 'drawnEdges'>>({
  positions,
  wedgeVertices: array<Uint32Array>(Uint32Array),
  triangles: array<Uint32Array>(Uint32Array),
  uvs: nullable(floats(2)),
  normals: nullable(floats(3)),
  colors: nullable(array<Uint8Array>(Uint8Array, 4)),
})

const surface = codec<Surface>((input) => {
  const stored = storedSurface.read(input)
  return { ...stored, drawnEdges: new Uint8Array(Math.floor(stored.triangles.length / 3)).fill(ALL_EDGES) }
}, storedSurface.write)

const sprite = record<Sprite>({
  path: text,
  images: list(orNull(ref('image'))),
  sequence: nullable(record<NonNullable<Sprite['sequence']>>({ start: number, digits: whole, setupFrame: whole })),
  color: rgba,
  width: number,
  height: number,
})

const base = { id: newId('attachment'), name: text, exported: always(true) }
const placed = each(['x', 'y', 'rotation'], zero)
const points = { ...base, positions, binding, color: rgba }

export const attachment = variant<Attachment>({
  region: { ...base, sprite, ...placed, scaleX: one, scaleY: one },
  mesh: {
    ...base,
    sprite: nullable(sprite),
    surface,
    binding,
    outlineCount: usually(0, whole),
    parts: few(record<MeshPart>({ material: nullable(ref('material')), triangleCount: whole })),
    morphs: few(
      record<Morph>({
        id: newId('morph'),
        name: text,
        weight: zero,
        offsets: floats(3),
        normalOffsets: nullable(floats(3)),
      }),
    ),
  },
  linkedMesh: { ...base, sprite, source: ref('attachment'), followsKeys: on },
  path: { ...points, closed: off, constantSpeed: on, lengths: floats() },
  clipping: { ...points, endSlot: nullable(ref('slot')), convex: off, inverse: off },
  box: points,
  point: { ...base, ...placed, color: rgba },
})
