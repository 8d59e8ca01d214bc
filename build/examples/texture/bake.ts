import { encode } from 'fast-png'
import { faceNormals } from '../../../shared/geometry/face-normals.ts'
import { triangulate } from '../../../shared/geometry/triangulate.ts'
import type { Rgb } from '../../../shared/math/color.ts'
import { addScaled, pointAt, scale } from '../../../shared/math/vec3.ts'
import { joinCages, smoothCage } from '../modelling/cage.ts'
import { partCage, type Part } from '../modelling/part.ts'
import { tubeCage, type Island } from '../modelling/tube.ts'
import { Canvas } from './canvas.ts'
import { ISLAND_MARGIN, TEXTURE_SIZE } from './islands.ts'
import { vertexShade, voxelize, type Voxels } from './occlusion.ts'

/** Full shade multiplies by this. It is a warm brown, since grey would make the fur look dirty. */
const SHADE_TINT: Rgb = [0.8, 0.6, 0.52]

/** Paints each part onto its island and returns the PNG. */
export function bakeTexture(islands: ReadonlyMap<Part, Island>): Uint8Array {
  const casters = [...islands.keys()].filter((part) => !part.unshaded)
  const voxels = voxelize(smoothCage(joinCages(casters.map((part) => partCage(part)))))
  const canvas = new Canvas(TEXTURE_SIZE)
  for (const [part, island] of islands) paintPart(canvas, part, island, voxels)
  canvas.bleed(ISLAND_MARGIN)
  return encode({ width: TEXTURE_SIZE, height: TEXTURE_SIZE, channels: 3, data: canvas.texels }, { zlib: { level: 9 } })
}

function paintPart(canvas: Canvas, part: Part, island: Island, voxels: Voxels): void {
  const mesh = smoothCage(tubeCage(part.tube, island))
  const { corners, positions, uvs } = mesh
  if (!uvs) return
  const shades = vertexShade(mesh, voxels).map((shade) => (part.unshaded ? 0 : shade))
  // Cutting a quad along the other diagonal than the editor does would put a kink in each line that crosses it.
  const triangles = triangulate(mesh, faceNormals(mesh)).corners
  for (let start = 0; start < triangles.length; start += 3) {
    const triangle = Array.from(triangles.subarray(start, start + 3))
    const [a, b, c] = triangle.map((corner) => pointAt(positions, corners[corner]))
    const [shadeA, shadeB, shadeC] = triangle.map((corner) => shades[corners[corner]])
    canvas.fillTriangle(
      triangle.map((corner) => [uvs[corner * 2], uvs[corner * 2 + 1]]),
      (ofA, ofB, ofC) => {
        const point = addScaled(addScaled(scale(a, ofA), b, ofB), c, ofC)
        return shaded(part.paint(point), shadeA * ofA + shadeB * ofB + shadeC * ofC)
      },
    )
  }
}

function shaded(color: Rgb, shade: number): Rgb {
  const channel = (index: number): number => color[index] * (1 + (SHADE_TINT[index] - 1) * shade)
  return [channel(0), channel(1), channel(2)]
}
