import { combineVertices, withTwins, type Combination } from '../../../../../shared/geometry/vertex-sets.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { vertexCountOf } from '../../../../../shared/rig/queries.ts'
import { useSelection } from '../../../state/selection.ts'
import { useVertexPicking } from '../../../state/vertex-picking.ts'
import { useWeighting } from '../../../state/weighting.ts'
import { pixelDistance, type Pixel } from '../../lens.ts'
import type { ToolViewport } from '../tool-viewport.ts'
import type { Drag, Press } from '../pointer.ts'
import { nearestVertex, verticesInOutline } from './screen-meshes.ts'

type Vertices = ReadonlyMap<Id, Uint32Array>

const CLICK_REACH_PIXELS = 9
/** With more vertices than this within reach, a click on a bone cannot have meant one of them. */
const MOST_AIMED_AT = 3
const LASSO_STEP_PIXELS = 3
/** With more vertices than this, the selection changes only when the button is released. */
const MOST_FOLLOWED_LIVE = 20_000

function combinationOf({ mod, shift }: Press): Combination {
  return mod && shift ? 'remove' : mod || shift ? 'add' : 'replace'
}

function select(before: Vertices, found: Vertices, how: Combination): void {
  const after = new Map(how === 'replace' ? [] : before)
  for (const mesh of useWeighting().meshes) {
    const given = withTwins(mesh.surface, found.get(mesh.id) ?? new Uint32Array())
    if (given.length === 0) continue
    after.set(mesh.id, combineVertices(vertexCountOf(mesh), before.get(mesh.id) ?? new Uint32Array(), given, how))
  }
  useSelection().selectVertices(after)
}

/** False when there were none. */
export function dropVertices(): boolean {
  const selection = useSelection()
  if (selection.vertexCount === 0) return false
  selection.selectVertices(new Map())
  return true
}

/** What is left to the viewport picks a bone or a mesh, and that keeps the vertices. */
export function clickVertex(press: Press, viewport: ToolViewport): boolean {
  const how = combinationOf(press)
  const near = press.alt ? undefined : nearestVertex(useVertexPicking().reachable, press.pixel, CLICK_REACH_PIXELS)
  if (viewport.bonesAt(press.pixel).length > 0 && (!near || near.crowd > MOST_AIMED_AT)) return false
  if (near) {
    select(useSelection().vertices, new Map([[near.mesh.id, Uint32Array.of(near.vertex)]]), how)
    return true
  }
  const item = viewport.itemsAt(press.pixel).at(0)
  if (item && !useWeighting().attachments.some(({ id }) => id === item.id)) return false
  // A near miss while adding or removing changes nothing.
  return how === 'replace' ? dropVertices() : !press.alt
}

export function dragOutline(press: Press): Drag {
  const [picking, selection] = [useVertexPicking(), useSelection()]
  const [before, origin] = [selection.vertices, press.pixel]
  const isLive = picking.screen.targets.reduce((sum, { mesh }) => sum + vertexCountOf(mesh), 0) <= MOST_FOLLOWED_LIVE
  const apply = (): void => select(before, verticesInOutline(picking.reachable, picking.outline), combinationOf(press))
  picking.outline = [origin]
  return {
    move(pixel: Pixel) {
      const { outline, shape } = picking
      if (shape === 'box') picking.outline = [origin, { x: pixel.x, y: origin.y }, pixel, { x: origin.x, y: pixel.y }]
      else if (pixelDistance(outline[outline.length - 1], pixel) >= LASSO_STEP_PIXELS)
        picking.outline = [...outline, pixel]
      if (isLive) apply()
    },
    finish() {
      apply()
      picking.outline = []
    },
    cancel() {
      selection.selectVertices(before)
      picking.outline = []
    },
  }
}
