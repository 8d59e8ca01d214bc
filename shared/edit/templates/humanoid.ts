import { minBy, range } from '../../base/arrays.ts'
import { lerp, type Vec3 } from '../../math/vec3.ts'
import type { Body, Joint } from './body.ts'

const SLICES = 30

/** The height, as a share, at which the figure is narrowest in its upper half: the neck, under a head of any size. */
function neckOf(body: Body): number {
  const widths = new Float64Array(SLICES)
  for (const point of body.points) {
    const slice = Math.min(SLICES - 1, Math.floor(body.shareOf(point, 1) * SLICES))
    widths[slice] = Math.max(widths[slice], Math.abs(point[0] - body.at(0, 0.5)))
  }
  const candidates = range(SLICES).filter((slice) => slice >= SLICES * 0.5 && slice < SLICES * 0.9 && widths[slice] > 0)
  return ((minBy(candidates, (slice) => widths[slice]) ?? SLICES) + 0.5) / SLICES
}

/** For a figure that stands facing +Z, with its arms out or down. Heights are shares of its own. */
export function humanoid(body: Body): Joint[] {
  const height = body.size[1]
  const middle = body.at(0, 0.5)
  const up = (share: number): number => body.at(1, share)
  /** At the depth of whatever lies round that spot, as seen from the front. */
  const inside = (x: number, y: number): Vec3 => {
    const near = body.middleOf((point) => Math.hypot(point[0] - x, point[1] - y) < height * 0.05)
    return [x, y, near?.[2] ?? body.at(2, 0.5)]
  }
  const spine = (share: number): Vec3 => inside(middle, up(share))

  const reach = body.meanOf((point) => body.shareOf(point, 0) > 0.975) ?? [body.at(0, 1), up(0.5), 0]
  // With arms held out level, the shoulders are as high as the hands, whatever the size of the head.
  const isLevel = body.size[0] > height * 0.75 && body.shareOf(reach, 1) > 0.4
  const shoulders = isLevel ? body.shareOf(reach, 1) : Math.min(0.8, neckOf(body) - 0.05)
  const hips = shoulders * 0.65
  const shoulder = inside(middle + Math.min(height * 0.11, body.size[0] * 0.3), up(shoulders))
  const arm = (along: number): Vec3 => {
    const [x, y] = lerp(shoulder, reach, along)
    return inside(x, y)
  }
  const legAt = (share: number): Vec3 => {
    const slice = body.middleOf((point) => point[0] > middle && Math.abs(body.shareOf(point, 1) - share) < 0.04)
    return inside(slice?.[0] ?? middle + height * 0.055, up(share))
  }
  const [knee, ankle] = [legAt(hips * 0.52), legAt(hips * 0.14)]
  const toeDepth = Math.max(
    ankle[2],
    ...body.points.filter((point) => body.shareOf(point, 1) < 0.03).map((point) => point[2]),
  )
  const hip = inside((knee[0] + ankle[0]) / 2, up(hips * 0.95))
  const [waist, chest, neck, head] = [0.25, 0.6, 1.08, 1.25].map((share) =>
    spine(Math.min(0.95, hips + share * (shoulders - hips))),
  )
  const collar = lerp(spine(shoulders), shoulder, 0.25)
  return [
    ['hips', null, spine(hips), waist],
    ['spine', 'hips', waist, chest],
    ['chest', 'spine', chest, neck],
    ['neck', 'chest', neck, head],
    ['head', 'neck', head, [middle, up(1), head[2]]],
    ['shoulder.L', 'chest', collar, shoulder],
    ['upper arm.L', 'shoulder.L', shoulder, arm(0.4)],
    ['forearm.L', 'upper arm.L', arm(0.4), arm(0.76)],
    ['hand.L', 'forearm.L', arm(0.76), arm(1)],
    ['thigh.L', 'hips', hip, knee],
    ['shin.L', 'thigh.L', knee, ankle],
    ['foot.L', 'shin.L', ankle, [ankle[0], up(0), toeDepth]],
  ]
}
