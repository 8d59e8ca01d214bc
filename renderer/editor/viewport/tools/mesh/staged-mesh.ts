import { minBy } from '../../../../../shared/base/arrays.ts'
import { imageSizeOf, layOut, type LaidMesh } from '../../../../../shared/edit/mesh/layout.ts'
import { MeshMirror } from '../../../../../shared/edit/mesh/mirror.ts'
import { fitAffine } from '../../../../../shared/geometry/fit-affine.ts'
import { edgesOf, gap, gapToSegment, pointsOf, type Edge, type Point } from '../../../../../shared/geometry/plane.ts'
import { mixPoints, PointMixer } from '../../../../../shared/geometry/point-mixer.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { shapeOf, sourceMeshOf } from '../../../../../shared/rig/shapes.ts'
import { useMeshEditing } from '../../../state/mesh-editing.ts'
import { useVisibility } from '../../../state/visibility.ts'
import type { Pixel } from '../../lens.ts'
import type { Stage } from '../../stage.ts'

const VERTEX_REACH_PIXELS = 9
export const EDGE_REACH_PIXELS = 6

export const pointOf = ({ x, y }: Pixel): Point => [x, y]
export const pixelOf = ([x, y]: Point): Pixel => ({ x, y })

/** A mesh as it is posed on screen, and the way between the screen and its image. */
export class StagedMesh {
  /** Each vertex on screen. */
  readonly spots: readonly Point[]
  readonly mirror: MeshMirror | undefined
  private readonly onScreen: PointMixer
  private readonly onImage: PointMixer

  constructor(
    readonly stage: Stage,
    readonly id: Id,
    readonly layout: LaidMesh,
  ) {
    const { mirrorAxis } = useMeshEditing()
    this.spots = pointsOf(stage.poser.verticesOf(id), 3).map(([x, y]) => pointOf(stage.lens.project([x, y, 0])))
    this.mirror = mirrorAxis === null ? undefined : new MeshMirror(layout.points, mirrorAxis)
    this.onScreen = new PointMixer(this.spots, layout.triangles)
    this.onImage = new PointMixer(layout.points, layout.triangles)
  }

  /** Where the mesh lies over itself, it takes the layer nearest to `near` on the image. */
  toImage(spot: Point, near?: Point): Point {
    const { points } = this.layout
    return mixPoints(points, this.onScreen.locate(spot, near && ((mix) => gap(mixPoints(points, mix), near))).exact)
  }

  toScreen(point: Point): Point {
    return mixPoints(this.spots, this.onImage.locate(point).exact)
  }

  /** The unit direction on screen that is square to the mirror, taking the mesh as a whole. */
  mirrorNormal(): Point {
    const { across, up } = fitAffine(this.layout.points, this.spots)
    const [x, y] = this.mirror?.axis === 1 ? across : up
    const length = Math.hypot(x, y) || 1
    return [y / length, -x / length]
  }

  vertexAt(spot: Point): number | undefined {
    const nearest = minBy(this.spots.keys(), (vertex) => gap(this.spots[vertex], spot))
    return nearest !== undefined && gap(this.spots[nearest], spot) <= VERTEX_REACH_PIXELS ? nearest : undefined
  }

  edgeAt(spot: Point, edges: readonly Edge[] = edgesOf(this.layout.triangles)): Edge | undefined {
    const gapTo = ([from, to]: Edge): number => gapToSegment(spot, this.spots[from], this.spots[to])
    const nearest = minBy(edges, gapTo)
    return nearest && gapTo(nearest) <= EDGE_REACH_PIXELS ? nearest : undefined
  }

  /** With mirrored editing, their partners too. */
  withPartners(vertices: readonly number[]): number[] {
    return [...vertices, ...vertices.flatMap((vertex) => this.mirror?.partnerOf(vertex) ?? [])]
  }

  /** How much of a move each vertex takes: all for those chosen, and with soft selection some for those near them. */
  pullsOf(chosen: readonly number[]): Map<number, number> {
    const { isSoft, softRadius } = useMeshEditing()
    const pulls = new Map(chosen.map((vertex) => [vertex, 1]))
    if (!isSoft) return pulls
    this.spots.forEach((spot, vertex) => {
      const nearness =
        1 - chosen.reduce((least, other) => Math.min(least, gap(spot, this.spots[other])), Infinity) / softRadius
      if (nearness > 0) pulls.set(vertex, nearness * nearness * (3 - 2 * nearness))
    })
    return pulls
  }
}

/** The selected image or mesh. */
export function stageArt(stage: Stage): StagedMesh | undefined {
  const { art } = useMeshEditing()
  const { rig } = stage.poser
  const source = sourceMeshOf(rig, art) ?? art
  const surface = source && shapeOf(rig, source)?.surface
  if (!art || !source?.sprite || !surface) return undefined
  const outlineCount = source.kind === 'mesh' ? source.outlineCount : 4
  return new StagedMesh(stage, art.id, layOut(surface, outlineCount, imageSizeOf(rig, source.sprite)))
}

/** The selected mesh, if the pointer may change it. */
export function stageMesh(stage: Stage): StagedMesh | undefined {
  return whyNotEditable() === undefined ? stageArt(stage) : undefined
}

export function whyNotEditable(): string | undefined {
  const { art, mesh } = useMeshEditing()
  const { locked, hidden } = useVisibility()
  if (!art) return 'Click an image or a mesh'
  if (!mesh) return `"${art.name}" is a plain image`
  const held = [art, mesh].find(({ id }) => locked.has(id))
  if (held) return `"${held.name}" is locked`
  return hidden.has(art.id) ? `"${art.name}" is hidden` : undefined
}
