import { EditError } from '../../../../../shared/base/errors.ts'
import { slideVertices } from '../../../../../shared/edit/mesh/edit-vertices.ts'
import { moveVertices } from '../../../../../shared/edit/mesh/move-vertices.ts'
import { poseAt } from '../../../../../shared/edit/moment.ts'
import { between, type Point } from '../../../../../shared/geometry/plane.ts'
import { byId } from '../../../../../shared/rig/queries.ts'
import { useMeshEditing } from '../../../state/mesh-editing.ts'
import { usePlayback } from '../../../state/playback.ts'
import type { Edit } from '../../../state/project.ts'
import { formatLength, snapLength, type EditDrag } from '../handle.ts'
import { pointOf, type StagedMesh } from './staged-mesh.ts'

/** Where a drag takes a spot on screen, when it pulls on it with a share of its strength. */
export interface Motion {
  carry(spot: Point, pull: number): Point
  readonly readout: string
}

/** Per vertex, where it goes on screen. */
type Targets = ReadonlyMap<number, Point>

/** Drags the selected vertices: the art with them in Deform mode, and else over the art. */
export function dragVertices(
  mesh: StagedMesh,
  verb: string,
  origin: Point,
  motionTo: (spot: Point, snaps: boolean) => Motion,
): EditDrag {
  const { mode, vertices } = useMeshEditing()
  const pulls = mesh.pullsOf(vertices)
  const side = mesh.mirror?.sideOf(mesh.toImage(origin)) ?? 0
  const editFor = (mode === 'deform' ? deforming : sliding)(mesh, pulls, side)
  return {
    label: `${verb} Vertices`,
    to(pixel, snaps) {
      const motion = motionTo(pointOf(pixel), snaps)
      const targets = new Map([...pulls].map(([vertex, pull]) => [vertex, motion.carry(mesh.spots[vertex], pull)]))
      return { edit: editFor(targets), readout: motion.readout }
    },
  }
}

export function shiftVertices(mesh: StagedMesh, origin: Point): EditDrag {
  const { lens } = mesh.stage
  const units = lens.unitsPerPixel(lens.orbit.target)
  return dragVertices(mesh, useMeshEditing().mode === 'deform' ? 'Deform' : 'Slide', origin, (spot, snaps) => {
    const [x, y] = [0, 1].map((axis) => snapLength((spot[axis] - origin[axis]) * units, units, snaps))
    return {
      carry: (from, pull) => between(from, [from[0] + x / units, from[1] + y / units], pull),
      readout: `${formatLength(x)}, ${formatLength(-y)}`,
    }
  })
}

function shiftsFrom(points: readonly Point[], targets: Targets): Map<number, Point> {
  return new Map([...targets].map(([vertex, [x, y]]) => [vertex, [x - points[vertex][0], y - points[vertex][1]]]))
}

function deforming(mesh: StagedMesh, pulls: ReadonlyMap<number, number>, side: number): (targets: Targets) => Edit {
  const { id, stage, mirror } = mesh
  const { rig } = stage.poser
  const moment = usePlayback().momentToEdit()
  if (moment.animation !== null && !stage.attachments.some((shown) => shown.id === id)) {
    throw new EditError(`"${byId(rig.attachments, id).name}" is not shown on this frame. Show it first, to deform it.`)
  }
  // The screen may show physics, which an edit knows nothing of, so only the shifts are taken from it.
  const start = poseAt(rig, moment).verticesOf(id)
  const units = stage.lens.unitsPerPixel(stage.lens.orbit.target)
  const normal = mesh.mirrorNormal()
  return (targets) => {
    const shifts = shiftsFrom(mesh.spots, targets)
    const wanted = start.slice()
    for (const [vertex, [x, y]] of mirror?.mirrorShifts(shifts, pulls, side, normal) ?? shifts) {
      wanted[vertex * 3] += x * units
      wanted[vertex * 3 + 1] -= y * units
    }
    return (before) => moveVertices(before, id, wanted, moment)
  }
}

function sliding(mesh: StagedMesh, pulls: ReadonlyMap<number, number>, side: number): (targets: Targets) => Edit {
  const { id, mirror, layout } = mesh
  const { points } = layout
  return (targets) => {
    const own = shiftsFrom(points, new Map([...targets].map(([at, spot]) => [at, mesh.toImage(spot, points[at])])))
    const shifts = mirror?.mirrorShifts(own, pulls, side, mirror.axis === 0 ? [1, 0] : [0, 1]) ?? own
    const places = new Map<number, Point>(
      [...shifts].map(([at, [x, y]]) => [at, [points[at][0] + x, points[at][1] + y]]),
    )
    return (before) => slideVertices(before, id, places)
  }
}
