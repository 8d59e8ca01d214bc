import { useSelection } from '../../../state/selection.ts'
import { useZoning } from '../../../state/zoning.ts'
import { SELECTED_EDGES, SELECTED_VERTICES } from '../../colors.ts'
import type { Pixel } from '../../lens.ts'
import type { Stage } from '../../stage.ts'
import { circlePath, linePath } from '../handle.ts'
import { stageAnchors } from './zone-pointer.ts'

const OPEN_EDGES = '#ff7a3d'

export function paintZones(canvas: CanvasRenderingContext2D, stage: Stage): void {
  const zoning = useZoning()
  const stroke = (path: string, strokeStyle: string, lineWidth: number): void =>
    Object.assign(canvas, { strokeStyle, lineWidth }).stroke(new Path2D(path))
  const dot = (pixel: Pixel, fillStyle: string): void => {
    stroke(circlePath(pixel, 3.5), '#000', 2)
    Object.assign(canvas, { fillStyle }).fill(new Path2D(circlePath(pixel, 3.5)))
  }
  for (const { id, edges, open, corners, pixels } of stageAnchors(stage, useSelection().anchors)) {
    const pathOf = (some: typeof edges): string => some.map(([a, b]) => linePath([pixels[a], pixels[b]])).join('')
    stroke(pathOf(edges), '#fffc', 1.25)
    stroke(pathOf(open), OPEN_EDGES, 3)
    if (zoning.mode !== 'points') continue
    for (const at of corners) dot(pixels[at], zoning.points.get(id)?.includes(at) ? SELECTED_VERTICES : '#fff')
  }
  if (zoning.draft.length === 0) return
  const ahead = zoning.mode === 'draw' && zoning.pointer ? [zoning.pointer] : []
  stroke(linePath([...zoning.draft, ...ahead]), SELECTED_EDGES, 2)
  zoning.draft.forEach((pixel, at) => dot(pixel, at === 0 ? SELECTED_VERTICES : '#fff'))
}
