import { minBy } from '../../../../../shared/base/arrays.ts'
import { EditError } from '../../../../../shared/base/errors.ts'
import { skinMatrixOf } from '../../../../../shared/bind/rebase.ts'
import { makeEach } from '../../../../../shared/edit/anchors/add-anchors.ts'
import {
  addAnchorPoint,
  cutAnchor,
  moveAnchorPoints,
  toBindSpace,
} from '../../../../../shared/edit/anchors/reshape-anchor.ts'
import { drawnShape, outlineOfShape, type Outline } from '../../../../../shared/edit/anchors/shapes.ts'
import { anchorById } from '../../../../../shared/edit/zones.ts'
import { pointList } from '../../../../../shared/geometry/cage.ts'
import { gapToSegment, shareAlong, type Point } from '../../../../../shared/geometry/plane.ts'
import { transformPoint, transformPoints } from '../../../../../shared/math/mat4.ts'
import { add, addScaled, AXES, cross, dot, lerp, scale, subtract, type Vec3 } from '../../../../../shared/math/vec3.ts'
import { useNotices } from '../../../state/notices.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useZoning } from '../../../state/zoning.ts'
import { pixelDistance, type Pixel } from '../../lens.ts'
import type { Stage } from '../../stage.ts'
import type { ToolViewport } from '../tool-viewport.ts'
import { editRig } from '../edit-drag.ts'
import { slideFreely } from '../move-gizmo.ts'
import type { Drag, Press } from '../pointer.ts'
import { matrixSubject, type Subject } from '../subject.ts'
import { applyMade, createAnchors, whyNoNewAnchor } from './zone-actions.ts'

const PICK_PIXELS = 8

export interface StagedAnchor extends Outline {
  readonly id: string
  readonly world: readonly Vec3[]
  readonly pixels: readonly Pixel[]
}

export function stageAnchors({ poser, lens }: Stage, ids: readonly string[] = useZoning().anchors): StagedAnchor[] {
  return ids.map((id) => {
    const { mesh, anchor } = anchorById(poser.rig, id)
    const world = pointList(transformPoints(skinMatrixOf(poser, mesh.binding, anchor.bone), anchor.shape.points))
    return { id, ...outlineOfShape(anchor.shape), world, pixels: world.map((point) => lens.project(point)) }
  })
}

export function pointSubject(stage: Stage): Subject | undefined {
  const [{ points }, { moment }] = [useZoning(), usePlayback()]
  const places = stageAnchors(stage).flatMap(({ id, world }) => (points.get(id) ?? []).map((at) => world[at]))
  if (places.length === 0) return undefined
  const axes = AXES.slice(0, stage.poser.rig.space === '2d' ? 2 : 3)
  return matrixSubject(
    'Points',
    scale(places.reduce(add), 1 / places.length),
    axes,
    (matrix) => (rig) =>
      [...points].reduce((next, [id, chosen]) => moveAnchorPoints(next, id, chosen, matrix, moment), rig),
  )
}

export function clickZones({ pixel, mod, shift }: Press, viewport: ToolViewport): boolean {
  const [zoning, stage] = [useZoning(), viewport.stage()]
  if (zoning.mode === 'draw' && !whyNoNewAnchor()) {
    const closes = [zoning.draft.at(0), zoning.draft.at(-1)].some(
      (end) => end && pixelDistance(end, pixel) < PICK_PIXELS,
    )
    if (!closes) zoning.draft = [...zoning.draft, pixel]
    else useNotices().attempt(() => finishPolygon(stage))
    return true
  }
  if (zoning.mode !== 'points') return false
  const anchors = stageAnchors(stage)
  const isHit = pointsUnder(anchors, pixel)
  if (isHit) {
    selectPoints(anchors, (anchor, at) => isHit(anchor, at) !== ((mod || shift) && isSelected(anchor, at)))
    return true
  }
  const flat = ({ x, y }: Pixel): Point => [x, y]
  const edges = anchors.flatMap(({ id, edges: own, pixels }) =>
    own.map((edge) => ({ id, edge, line: [flat(pixel), flat(pixels[edge[0]]), flat(pixels[edge[1]])] as const })),
  )
  const nearest = minBy(edges, ({ line }) => gapToSegment(...line))
  if (nearest && gapToSegment(...nearest.line) < PICK_PIXELS / 2) {
    const { rig, point } = addAnchorPoint(useProject().rig, nearest.id, nearest.edge, shareAlong(...nearest.line))
    useProject().edit('Add Anchor Point', () => rig)
    zoning.points = new Map([[nearest.id, [point]]])
    return true
  }
  const hadPoints = zoning.points.size > 0
  zoning.points = new Map()
  return hadPoints
}

export function dragZones({ pixel: origin, mod, shift }: Press, viewport: ToolViewport): Drag | undefined {
  const zoning = useZoning()
  if (zoning.anchors.length === 0 || zoning.mode === 'move' || zoning.mode === 'draw') return undefined
  usePlayback().pause()
  const stage = viewport.stage()
  if (zoning.mode === 'knife') {
    const cancel = (): void => void (zoning.draft = [])
    const finish = (): void => {
      useNotices().attempt(() => cut(stage, origin, zoning.draft[1]))
      cancel()
    }
    return { move: (pixel) => (zoning.draft = [origin, pixel]), finish, cancel }
  }
  const [anchors, before] = [stageAnchors(stage), zoning.points]
  const isHit = pointsUnder(anchors, origin)
  if (isHit) {
    if (!anchors.some((anchor) => anchor.corners.some((at) => isHit(anchor, at) && isSelected(anchor, at))))
      selectPoints(anchors, isHit)
    const subject = pointSubject(stage)
    return subject && editRig(slideFreely(stage.lens, subject, origin))
  }
  const finish = (): void => void (viewport.box.value = null)
  return {
    move(pixel) {
      viewport.box.value = [origin, pixel]
      const isBoxed = ({ x, y }: Pixel): boolean =>
        (x - origin.x) * (x - pixel.x) <= 0 && (y - origin.y) * (y - pixel.y) <= 0
      selectPoints(
        anchors,
        ({ id, pixels }, at) => isBoxed(pixels[at]) || ((mod || shift) && !!before.get(id)?.includes(at)),
      )
    },
    finish,
    cancel() {
      zoning.points = before
      finish()
    },
  }
}

type PointTest = (anchor: StagedAnchor, at: number) => boolean

const isSelected: PointTest = ({ id }, at) => useZoning().points.get(id)?.includes(at) ?? false

function selectPoints(anchors: readonly StagedAnchor[], test: PointTest): void {
  const lists = anchors.map((anchor) => [anchor.id, anchor.corners.filter((at) => test(anchor, at))] as const)
  useZoning().points = new Map(lists.filter(([, list]) => list.length > 0))
}

/** The nearest point, with any that lie exactly behind it. */
function pointsUnder(anchors: readonly StagedAnchor[], pixel: Pixel): PointTest | undefined {
  const spot = minBy(
    anchors.flatMap(({ corners, pixels }) => corners.map((at) => pixels[at])),
    (other) => pixelDistance(other, pixel),
  )
  return spot && pixelDistance(spot, pixel) < PICK_PIXELS
    ? ({ pixels }, at) => pixelDistance(pixels[at], spot) < 0.5
    : undefined
}

function finishPolygon({ poser, lens }: Stage): void {
  const { draft } = useZoning()
  createAnchors((mesh, bone) => {
    const toBind = toBindSpace(poser, mesh, bone.id)
    const ringAt = (reference: Vec3): Vec3[] =>
      draft.map((pixel) => transformPoint(toBind, lens.pointUnder(pixel, reference)))
    if (poser.rig.space === '2d') return drawnShape(ringAt(lens.orbit.target))
    const carried = pointList(transformPoints(skinMatrixOf(poser, mesh.binding, bone.id), mesh.surface.positions))
    const depths = Float64Array.from(carried, (point) => dot(subtract(lens.eye, point), lens.back)).sort()
    const [near, far] = [depths[0], depths[depths.length - 1]]
    const room = (far - near) / 20 + lens.orbit.distance / 100
    const [front, back] = [Math.max(near - room, lens.isFlat ? -Infinity : room), far + room]
    return drawnShape(ringAt(addScaled(lens.eye, lens.back, -front)), ringAt(addScaled(lens.eye, lens.back, -back)))
  })
}

function cut({ poser, lens }: Stage, from: Pixel, to: Pixel): void {
  const { anchors, splits } = useZoning()
  const [start, end] = [from, to].map((pixel) => lens.pointUnder(pixel, lens.orbit.target))
  const made = makeEach(useProject().rig, anchors, (rig, id) => {
    const { mesh, anchor } = anchorById(rig, id)
    const toBind = toBindSpace(poser, mesh, anchor.bone)
    const [a, b, c] = [start, end, add(start, lens.towardsEye(start))].map((point) => transformPoint(toBind, point))
    return cutAnchor(rig, id, { point: lerp(a, b, 0.5), normal: cross(subtract(b, a), subtract(c, a)) }, splits)
  })
  if (made.ids.length === 0) throw new EditError('The knife missed. Drag it across a selected anchor.')
  applyMade(splits ? 'Split Anchor' : 'Cut Anchor', made)
}
