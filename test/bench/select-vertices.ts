import { pointsInOutline, pointsNear, unhiddenPoints } from '../../shared/geometry/screen-points.ts'
import { growVertices, linkedVertices, withTwins } from '../../shared/geometry/vertex-sets.ts'
import { tubeMesh } from '../support/arm-rig.ts'

function report(title: string, work: () => Uint32Array) {
  const times = Array.from({ length: 15 }, () => {
    const start = performance.now()
    if (work().length === 0) throw new Error('Nothing was selected.')
    return performance.now() - start
  })
  console.log(`  ${title}: first ${times[0].toFixed(1)} ms, median ${times.sort((a, b) => a - b)[7].toFixed(1)} ms`)
}

/** A tube of 200,000 vertices, 1,000 by 400 pixels on screen. */
export function run() {
  const { surface } = tubeMesh('tube', { length: 1000, radius: 200, rings: 500, sides: 400 })
  const points = surface.positions.map((value, at) => (at % 3 === 2 ? value / 1000 : value))
  const visible = (candidates: Uint32Array) => unhiddenPoints(points, candidates, [{ points, surface }])
  const lasso = Array.from({ length: 500 }, (_, at) => {
    const angle = (at / 500) * 2 * Math.PI
    return { x: 500 + 480 * Math.cos(angle), y: 250 * Math.sin(angle) }
  })
  const half = Uint32Array.from({ length: 100_000 }, (_, at) => at)
  report('join seams', () => withTwins(surface, half))
  report('visible vertices near the pointer', () => visible(pointsNear(points, { x: 500, y: 0 }, 24)))
  report('lasso, through', () => pointsInOutline(points, lasso))
  report('lasso, visible only', () => visible(pointsInOutline(points, lasso)))
  report('grow', () => growVertices(surface, half))
  report('linked', () => linkedVertices(surface, Uint32Array.of(0)))
}
