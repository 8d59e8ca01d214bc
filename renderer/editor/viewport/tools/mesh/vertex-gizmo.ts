import { between, extentOf, type Point } from '../../../../../shared/geometry/plane.ts'
import { RADIANS_PER_DEGREE } from '../../../../../shared/math/scalar.ts'
import { useMeshEditing } from '../../../state/mesh-editing.ts'
import { AXIS_COLORS } from '../../colors.ts'
import { circlePath, linePath, type EditDrag, type Handle } from '../handle.ts'
import { pixelOf, pointOf, type StagedMesh } from './staged-mesh.ts'
import { dragVertices } from './vertex-drag.ts'

/** Pixels between the selected vertices and the frame, which keep its handles off them. */
const MARGIN = 16
const STALK_PIXELS = 24
const SNAP_RADIANS = 15 * RADIANS_PER_DEGREE
const WHITE = '#e6e9ef'

/** The corners of the frame round two or more selected vertices, in the modes that move them. */
export function gizmoFrame({ spots }: StagedMesh): [Point, Point] | undefined {
  const { vertices, mode } = useMeshEditing()
  if (vertices.length < 2 || (mode !== 'deform' && mode !== 'slide')) return undefined
  const [low, high] = extentOf(vertices.map((vertex) => spots[vertex]))
  return [
    [low[0] - MARGIN, low[1] - MARGIN],
    [high[0] + MARGIN, high[1] + MARGIN],
  ]
}

export function vertexHandles(mesh: StagedMesh): Handle[] {
  const frame = gizmoFrame(mesh)
  if (!frame) return []
  const [[left, top], [right, bottom]] = frame
  const centre = between(...frame, 0.5)
  const scaler = (id: string, [x, y]: Point, axis?: number): Handle => ({
    id: `scale-${id}`,
    hint: `Drag to scale the vertices${axis === undefined ? '' : ` along ${'XY'[axis]}`}`,
    color: axis === undefined ? WHITE : AXIS_COLORS[axis],
    shape: `M${x - 3.5} ${y - 3.5}h7v7h-7z`,
    begin: (origin) => scale(mesh, centre, pointOf(origin), axis),
  })
  const knob = pixelOf([centre[0], top - STALK_PIXELS])
  return [
    scaler('top-left', [left, top]),
    scaler('top-right', [right, top]),
    scaler('bottom-left', [left, bottom]),
    scaler('bottom-right', [right, bottom]),
    scaler('x', [right, centre[1]], 0),
    scaler('y', [centre[0], bottom], 1),
    {
      id: 'rotate-vertices',
      hint: 'Drag to rotate the vertices',
      color: WHITE,
      line: linePath([pixelOf([centre[0], top]), knob]),
      shape: circlePath(knob, 5),
      begin: (origin) => rotate(mesh, centre, pointOf(origin)),
    },
  ]
}

function scale(mesh: StagedMesh, centre: Point, origin: Point, onlyAxis: number | undefined): EditDrag {
  const armOf = (spot: Point): number[] =>
    [0, 1].map((axis) => ((onlyAxis ?? axis) === axis ? spot[axis] - centre[axis] : 0))
  const start = armOf(origin)
  return dragVertices(mesh, 'Scale', origin, (spot, snaps) => {
    const arm = armOf(spot)
    const free = (arm[0] * start[0] + arm[1] * start[1]) / (start[0] ** 2 + start[1] ** 2)
    const factor = snaps ? Math.round(free * 10) / 10 : free
    return {
      carry(from, pull) {
        const [x, y] = armOf(from).map((length) => length * (factor - 1) * pull)
        return [from[0] + x, from[1] + y]
      },
      readout: `${Math.round(factor * 100)}%`,
    }
  })
}

function rotate(mesh: StagedMesh, centre: Point, origin: Point): EditDrag {
  const angleAt = ([x, y]: Point): number => Math.atan2(y - centre[1], x - centre[0])
  let total = 0
  return dragVertices(mesh, 'Rotate', origin, (spot, snaps) => {
    const turned = angleAt(spot) - angleAt(origin)
    // Going round the centre adds whole turns, so that softly selected vertices never jump.
    total = turned + 2 * Math.PI * Math.round((total - turned) / (2 * Math.PI))
    const radians = snaps ? Math.round(total / SNAP_RADIANS) * SNAP_RADIANS : total
    return {
      carry(from, pull) {
        const [x, y] = [from[0] - centre[0], from[1] - centre[1]]
        const [cosine, sine] = [Math.cos(radians * pull), Math.sin(radians * pull)]
        return [centre[0] + cosine * x - sine * y, centre[1] + sine * x + cosine * y]
      },
      readout: `${(-radians / RADIANS_PER_DEGREE).toFixed(1)}°`,
    }
  })
}
