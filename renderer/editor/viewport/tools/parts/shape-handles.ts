import { range } from '../../../../../shared/base/arrays.ts'
import { moveVertices } from '../../../../../shared/edit/mesh/move-vertices.ts'
import { poseAt } from '../../../../../shared/edit/moment.ts'
import { transformAttachment } from '../../../../../shared/edit/parts/place-attachment.ts'
import type { LineShape } from '../../../../../shared/edit/parts/shape-points.ts'
import { composeMatrix, matrixAbout } from '../../../../../shared/math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../../../../shared/math/scalar.ts'
import { add, addScaled, distance, dot, normalize, pointAt, subtract } from '../../../../../shared/math/vec3.ts'
import type { Vec3 } from '../../../../../shared/math/vec3.ts'
import type { PointAttachment } from '../../../../../shared/rig/attachment.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useShapes } from '../../../state/shapes.ts'
import { SELECTED_VERTICES, toHex } from '../../colors.ts'
import { guideLineOf, pixelsOf } from '../../layers/outline-painter.ts'
import type { Lens, Pixel } from '../../lens.ts'
import type { Stage } from '../../stage.ts'
import { circlePath, formatLength, snapLength, type EditDrag, type Handle } from '../handle.ts'
import { worldAt } from './draw-shape.ts'

/** The cosine above which a knot's two handles count as one straight line. */
const STRAIGHT = 0.999
const SNAP_DEGREES = 15

/** The corner or knot that a handle stands for. */
export function cornerOfHandle(handle: string | undefined): number | undefined {
  return handle?.startsWith('corner-') ? Number(handle.slice('corner-'.length)) : undefined
}

export function lineHandles(stage: Stage, shape: LineShape): Handle[] {
  const pixels = pixelsOf(stage, shape.id)
  const isPath = shape.kind === 'path'
  const noun = isPath ? 'knot' : 'corner'
  const corners = range(pixels.length / (isPath ? 3 : 1)).map((corner): Handle => {
    const point = isPath ? corner * 3 + 1 : corner
    return {
      id: `corner-${corner}`,
      hint: `Drag to move the ${noun}; Alt+click removes it`,
      color: corner === useShapes().corner ? SELECTED_VERTICES : toHex(shape.color),
      shape: circlePath(pixels[point], 4.5),
      begin(origin) {
        useShapes().chosenCorner = corner
        return dragPoints(shape, isPath ? 'Move Knot' : 'Move Corner', point, (start, pixel, snaps) => {
          const shift = shiftOf(stage.lens, start(point), origin, pixel, snaps)
          return (isPath ? [point - 1, point, point + 1] : [point]).map((own) => [own, add(start(own), shift)])
        })
      },
    }
  })
  const tangents = range(isPath ? pixels.length : 0).filter((point) => point % 3 !== 1)
  return [...tangents.map((point) => tangentHandle(stage.lens, shape, point, pixels[point])), ...corners]
}

export function pointHandles(stage: Stage, point: PointAttachment): Handle[] {
  const { lens, poser } = stage
  const [base, tip] = guideLineOf(stage, point)
  const [origin, ahead] = [0, 1].map((index) => pointAt(poser.verticesOf(point.id), index))
  const degreesTo = ([x, y]: Vec3): number => Math.atan2(y - origin[1], x - origin[0]) / RADIANS_PER_DEGREE
  const move = (pressed: Pixel): EditDrag => ({
    label: 'Move Point',
    to(pixel, snaps) {
      const shift = shiftOf(lens, origin, pressed, pixel, snaps)
      return {
        edit: (rig) => transformAttachment(rig, point.id, composeMatrix(shift), usePlayback().moment),
        readout: formatPlace(add(origin, shift)),
      }
    },
  })
  const aim = (): EditDrag => ({
    label: 'Rotate Point',
    to(pixel, snaps) {
      const free = degreesTo(worldAt(lens, pixel))
      const degrees = snaps ? Math.round(free / SNAP_DEGREES) * SNAP_DEGREES : free
      const half = ((degrees - degreesTo(ahead)) * RADIANS_PER_DEGREE) / 2
      const turn = matrixAbout(origin, [0, 0, Math.sin(half), Math.cos(half)])
      return {
        edit: (rig) => transformAttachment(rig, point.id, turn, usePlayback().moment),
        readout: `${degrees.toFixed(1)}°`,
      }
    },
  })
  return [
    { id: 'aim', hint: 'Drag to aim the point', color: '#fff', shape: circlePath(tip, 3), begin: aim },
    {
      id: 'place',
      hint: 'Drag to move the point',
      color: toHex(point.color),
      shape: circlePath(base, 4.5),
      begin: move,
    },
  ]
}

function tangentHandle(lens: Lens, path: LineShape, point: number, at: Pixel): Handle {
  const knot = point - (point % 3) + 1
  const opposite = 2 * knot - point
  return {
    id: `tangent-${point}`,
    hint: 'Drag to bend the path; with Ctrl, the other handle stays where it is',
    color: '#fff',
    shape: circlePath(at, 3),
    begin: (origin) =>
      dragPoints(path, 'Bend Path', point, (start, pixel, isAlone) => {
        const moved = add(start(point), subtract(worldAt(lens, pixel), worldAt(lens, origin)))
        const across = (handle: Vec3): Vec3 => normalize(subtract(start(knot), handle))
        const isSmooth = -dot(across(start(point)), across(start(opposite))) > STRAIGHT
        if (isAlone || !isSmooth) return [[point, moved]]
        const mirrored = addScaled(start(knot), across(moved), distance(start(knot), start(opposite)))
        return [
          [point, moved],
          [opposite, mirrored],
        ]
      }),
  }
}

/** `placesAt` gives the points that move, from where all of them were when the drag began. */
function dragPoints(
  { id }: LineShape,
  label: string,
  held: number,
  placesAt: (start: (point: number) => Vec3, pixel: Pixel, mod: boolean) => [number, Vec3][],
): EditDrag {
  const moment = usePlayback().momentToEdit()
  const start = poseAt(useProject().rig, moment).verticesOf(id)
  return {
    label,
    to(pixel, mod) {
      const wanted = start.slice()
      for (const [point, place] of placesAt((own) => pointAt(start, own), pixel, mod)) wanted.set(place, point * 3)
      return { edit: (rig) => moveVertices(rig, id, wanted, moment), readout: formatPlace(pointAt(wanted, held)) }
    },
  }
}

function shiftOf(lens: Lens, start: Vec3, origin: Pixel, pixel: Pixel, snaps: boolean): Vec3 {
  const free = add(start, subtract(worldAt(lens, pixel), worldAt(lens, origin)))
  const [x, y] = free.map((value) => snapLength(value, lens.unitsPerPixel(start), snaps))
  return [x - start[0], y - start[1], 0]
}

function formatPlace([x, y]: Vec3): string {
  return `${formatLength(x)}, ${formatLength(y)}`
}
