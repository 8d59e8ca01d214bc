export const RADIANS_PER_DEGREE = Math.PI / 180

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value
}
