import { uniqueName } from '../../base/words.ts'
import { normalOffsets } from '../../geometry/normal-offsets.ts'
import { gather } from '../../geometry/polygon-mesh.ts'
import type { BuiltSurface } from '../../geometry/surface.ts'
import type { Mat4 } from '../../math/mat4.ts'
import type { MorphTimeline } from '../../rig/animation.ts'
import type { Morph } from '../../rig/attachment.ts'
import type { IdSource } from '../../rig/id.ts'
import { transformAll } from './geometry.ts'
import { valueOf } from './key-fitter.ts'
import { unlessSetup } from './node-tracks.ts'
import { arrayIn } from './records.ts'
import { membersOf, type FbxObject, type Scene } from './scene.ts'
import type { Take } from './takes.ts'

const PERCENT = 'DeformPercent'
const WEIGHT_TOLERANCE = 1e-4

/** A slider of the file drives one shape, or passes through several in-between shapes on the way to its last. */
export interface BlendShape {
  readonly name: string
  readonly channel: FbxObject
  readonly shape: FbxObject
  /** The percentages at which the channel's shapes are each at their full, rising; and this shape's place in them. */
  readonly stops: readonly number[]
  readonly stop: number
}

export function findBlendShapes(geometry: FbxObject): BlendShape[] {
  const names = new Set<string>()
  return membersOf(geometry, 'Deformer', 'BlendShape').flatMap((deformer) =>
    membersOf(deformer, 'Deformer', 'BlendShapeChannel').flatMap((channel) => {
      const shapes = membersOf(channel, 'Geometry', 'Shape')
      // Blender writes a number for each vertex here instead.
      const stated = arrayIn(channel.record, 'FullWeights')
      const listed = stated.length === shapes.length ? Array.from(stated.read()) : []
      const isUsable = listed.length > 0 && listed.every((stop, at) => stop > (listed[at - 1] ?? 0) && stop < 1e6)
      const stops = isUsable ? listed : shapes.map((_, at) => (100 * (at + 1)) / shapes.length)
      const prefix = `${deformer.name}.`
      const label = (channel.name.startsWith(prefix) ? channel.name.slice(prefix.length) : channel.name) || 'morph'
      return shapes.map((shape, stop) => {
        const name = uniqueName(stop === shapes.length - 1 ? label : `${label} ${Math.round(stops[stop])}%`, names)
        names.add(name)
        return { name, channel, shape, stops, stop }
      })
    }),
  )
}

/** `matrix` is the one that the mesh's vertices went through, and `vertexCount` counts them as the file does. */
export function buildMorph(
  scene: Scene,
  blendShape: BlendShape,
  { matrix, vertexCount, built }: { matrix: Mat4; vertexCount: number; built: BuiltSurface },
  ids: IdSource,
): Morph {
  const { name, channel, shape } = blendShape
  const [indices, moves] = ['Indexes', 'Vertices'].map((array) => arrayIn(shape.record, array).read())
  const all = new Float32Array(vertexCount * 3)
  if (moves.length !== indices.length * 3)
    throw scene.damaged(shape, 'This shape does not have an offset for each vertex.')
  indices.forEach((vertex, at) => {
    if (!(vertex >= 0 && vertex < vertexCount))
      scene.warnings.add(`The shape "${name}" moves vertices that its mesh lacks.`)
    else for (let axis = 0; axis < 3; axis++) all[vertex * 3 + axis] = moves[at * 3 + axis]
  })
  const offsets = transformAll(matrix, gather(all, 3, built.sourceVertices), 0)
  const weight = weightAt(blendShape, setupPercent(channel))
  return { id: ids.take('morph'), name, offsets, normalOffsets: normalOffsets(built.surface, offsets), weight }
}

export function morphTimelines(take: Take, blendShape: BlendShape, morph: Morph): MorphTimeline[] {
  const { channel, stops } = blendShape
  const [source] = take.sourcesOf(channel, PERCENT, [setupPercent(channel)])
  const fitted =
    stops.length === 1
      ? take.fitter.exact([{ source, factor: 1 / stops[0], offset: 0 }])
      : take.fitter.baked({
          // All the weights together, since one shape alone may show too briefly to be noticed.
          sources: [source],
          valueAt: (time) => stops.map((_, stop) => weightAt({ stops, stop }, valueOf(source, time))),
          isRotation: false,
          tolerance: WEIGHT_TOLERANCE,
          shortSpan: 0,
        })
  const values = fitted.values.filter((_, at) => at % stops.length === blendShape.stop)
  const keys = unlessSetup({ ...fitted, values }, [morph.weight])
  return keys ? [{ kind: 'morph', morph: morph.id, keys }] : []
}

function setupPercent({ properties, record }: FbxObject): number {
  return properties.number(PERCENT) ?? (arrayIn(record, PERCENT).read().at(0) || 0)
}

/** Rises to 1 at the shape's own stop and falls to 0 at the next. Beyond either end, the outer spans run on. */
function weightAt({ stops, stop }: Pick<BlendShape, 'stops' | 'stop'>, percent: number): number {
  const found = stops.findIndex((other) => other >= percent)
  const upper = found < 0 ? stops.length - 1 : found
  const from = upper === 0 ? 0 : stops[upper - 1]
  const share = (percent - from) / (stops[upper] - from)
  return stop === upper ? share : stop === upper - 1 ? 1 - share : 0
}
