import { EditError } from '../base/errors.ts'
import type { MeshLayout } from '../geometry/fill-outline.ts'
import { loosenOutline } from '../geometry/loosen-outline.ts'
import { areaOf, type Point } from '../geometry/plane.ts'
import { spreadPoints } from '../geometry/spread-points.ts'
import type { Pixels, Size } from './pixels.ts'
import { Silhouette } from './silhouette.ts'

export interface TraceOptions {
  /** From 0 to 100: how closely the outline follows the art. */
  readonly detail: number
  /** Pixels of room round the art, as far as the image reaches. */
  readonly padding: number
  /** From 0, which leaves the inside empty, to 100. */
  readonly density: number
}

export const DEFAULT_TRACE: TraceOptions = { detail: 50, padding: 2, density: 30 }

/** A layout in the pixels of an image of this size. */
export interface Tracing extends MeshLayout {
  readonly size: Size
}

const MOST_CELLS_ALONG = 512
/** A contour with more corners is taken from a coarser grid, since loosening it takes quadratic time. */
const MOST_CORNERS = 2000
/** The area that dropping one corner may add, as a share of the whole, at no detail and at full detail. */
const [LOOSEST, TIGHTEST] = [0.04, 0.0001]
/** The vertices that the area is shared among at the least and the greatest density. */
const [SPARSEST, DENSEST] = [3, 600]

/**
 * All that any of the images shows, at the size of the largest: one mesh may serve several. Pixels whose alpha, out of
 * 255, is no more than `cutoff` are left out.
 */
export function silhouetteOf(images: readonly Pixels[], cutoff: number = 0): Silhouette {
  const { width, height } = images.reduce((a, b) => (b.width * b.height > a.width * a.height ? b : a))
  const silhouette = new Silhouette({ width, height }, Math.ceil(Math.max(width, height) / MOST_CELLS_ALONG))
  for (const image of images) silhouette.add(image, cutoff)
  return silhouette
}

/** One outline that holds all the art, and evenly spread points inside it. */
export function trace(art: Silhouette, { detail, padding, density }: TraceOptions): Tracing {
  if (!art.cells.includes(1)) throw new EditError('The image is wholly transparent, so there is nothing to trace.')
  const { size } = art
  const contour = paddedContour(art, padding)
  const tolerance = Math.abs(areaOf(contour)) * LOOSEST * (TIGHTEST / LOOSEST) ** (detail / 100)
  // No detail is worth following the steps between pixels.
  const outline = loosenOutline(contour, Math.max(tolerance, 1.5 * art.cellSize ** 2), [size.width, size.height])
  if (density <= 0) return { size, points: outline, outlineCount: outline.length, edges: [] }
  const count = SPARSEST + (DENSEST - SPARSEST) * (density / 100) ** 2.5
  const spacing = Math.sqrt(((2 / Math.sqrt(3)) * areaOf(outline)) / count)
  return { size, ...spreadPoints(outline, Math.max(spacing, 2 * art.cellSize)) }
}

function paddedContour(art: Silhouette, padding: number): Point[] {
  let silhouette = art.coarser(1)
  silhouette.grow(padding)
  silhouette.joinIslands()
  let contour = silhouette.contour()
  while (contour.length > MOST_CORNERS) {
    silhouette = silhouette.coarser(2)
    contour = silhouette.contour()
  }
  return contour
}
