import { distanceToSegment, type Vec3 } from '../../../../shared/math/vec3.ts'
import type { SkinnedSlot } from '../../../../shared/pose/poser.ts'
import type { Surface } from '../../../../shared/geometry/surface.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { shapeOf } from '../../../../shared/rig/shapes.ts'
import { imageOf } from '../../../scene/sprite-batch.ts'
import type { Textures } from '../../../scene/textures.ts'
import { guideLineOf } from '../layers/outline-painter.ts'
import type { Pixel } from '../lens.ts'
import type { Stage } from '../stage.ts'

const GUIDE_REACH_PIXELS = 5
/** Out of 255. A click goes through art that is fainter than this. */
const LEAST_ALPHA = 24

export function guidesAt(stage: Stage, pixel: Pixel): Id[] {
  const flat = ({ x, y }: Pixel): Vec3 => [x, y, 0]
  return stage.attachments
    .filter((attachment) =>
      guideLineOf(stage, attachment).some(
        (point, at, line) =>
          at > 0 && distanceToSegment(flat(pixel), flat(line[at - 1]), flat(point)) < GUIDE_REACH_PIXELS,
      ),
    )
    .map(({ id }) => id)
}

/** The art that is painted under the pixel, from front to back. */
export function spritesAt({ poser, lens, attachments }: Stage, textures: Textures, pixel: Pixel): Id[] {
  const [x, y] = lens.pointUnder(pixel, lens.orbit.target)
  const isPainted = (drawn: SkinnedSlot): boolean => {
    const surface = shapeOf(poser.rig, drawn.attachment)?.surface
    const uv = surface && drawn.color[3] > 0 ? uvAt(surface, drawn.vertices, x, y) : undefined
    const image = imageOf(poser.rig, drawn)
    const bitmap = image && textures.bitmapOf(image)
    return uv !== undefined && attachments.includes(drawn.attachment) && (!bitmap || alphaAt(bitmap, uv) >= LEAST_ALPHA)
  }
  return poser
    .skin()
    .filter(isPainted)
    .map(({ attachment }) => attachment.id)
    .reverse()
}

function uvAt(
  { triangles, wedgeVertices, uvs }: Surface,
  vertices: Float32Array,
  x: number,
  y: number,
): number[] | undefined {
  for (let at = triangles.length - 3; at >= 0; at -= 3) {
    const wedges = [triangles[at], triangles[at + 1], triangles[at + 2]]
    const [a, b, c] = wedges.map((wedge) => [
      vertices[wedgeVertices[wedge] * 3] - x,
      vertices[wedgeVertices[wedge] * 3 + 1] - y,
    ])
    const areas = [b[0] * c[1] - b[1] * c[0], c[0] * a[1] - c[1] * a[0], a[0] * b[1] - a[1] * b[0]]
    const total = areas[0] + areas[1] + areas[2]
    if (total === 0 || areas.some((area) => area / total < 0)) continue
    return [0, 1].map((axis) =>
      wedges.reduce((sum, wedge, corner) => sum + ((uvs?.[wedge * 2 + axis] ?? 0) * areas[corner]) / total, 0),
    )
  }
  return undefined
}

function alphaAt(bitmap: ImageBitmap, [u, v]: readonly number[]): number {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })
  canvas?.drawImage(bitmap, -Math.floor(u * bitmap.width), -Math.floor(v * bitmap.height))
  return canvas?.getImageData(0, 0, 1, 1).data[3] ?? 255
}
