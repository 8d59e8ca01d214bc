// A polygon here is the outline of a 2D anchor: xyz per point, of which z is ignored.

export function polygonContains(points: Float32Array, x: number, y: number): boolean {
  let inside = false
  for (let a = points.length - 3, b = 0; b < points.length; a = b, b += 3) {
    if (points[a + 1] > y === points[b + 1] > y) continue
    const share = (y - points[a + 1]) / (points[b + 1] - points[a + 1])
    if (points[a] + share * (points[b] - points[a]) > x) inside = !inside
  }
  return inside
}

export function distanceToOutline(points: Float32Array, x: number, y: number): number {
  let nearest = Infinity
  for (let a = points.length - 3, b = 0; b < points.length; a = b, b += 3) {
    const spanX = points[b] - points[a]
    const spanY = points[b + 1] - points[a + 1]
    const along = ((x - points[a]) * spanX + (y - points[a + 1]) * spanY) / (spanX * spanX + spanY * spanY || 1)
    const share = Math.max(0, Math.min(1, along))
    nearest = Math.min(nearest, (x - points[a] - share * spanX) ** 2 + (y - points[a + 1] - share * spanY) ** 2)
  }
  return Math.sqrt(nearest)
}
