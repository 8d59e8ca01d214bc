import { lerp, type Vec3 } from '../../math/vec3.ts'
import type { Body, Joint } from './body.ts'

/** For an animal that stands facing +Z. The legs are found where it touches the ground, and the rest from them. */
export function quadruped(body: Body): Joint[] {
  const middle = body.at(0, 0.5)
  const isLow = (point: Vec3): boolean => body.shareOf(point, 1) < 0.12
  const between = body.middleOf(isLow)?.[2] ?? body.at(2, 0.5)
  const pawOf = (side: number): Vec3 =>
    body.meanOf((point) => isLow(point) && point[0] >= middle && (point[2] - between) * side > 0) ?? [
      body.at(0, 0.75),
      body.at(1, 0),
      body.at(2, 0.5 + side * 0.25),
    ]
  const [hind, front] = [pawOf(-1), pawOf(1)]
  const stride = front[2] - hind[2]
  const belly = body.middleOf((point) => Math.abs(point[2] - between) < stride * 0.15)?.[1] ?? body.at(1, 0.6)
  const ground = body.at(1, 0)
  const back = (z: number): Vec3 => [middle, belly + (belly - ground) * 0.12, z]
  const endOf = (passes: (share: number) => boolean): Vec3 => {
    const [, y, z] = body.meanOf((point) => passes(body.shareOf(point, 2))) ?? back(between)
    return [middle, y, z]
  }
  const [nose, tip] = [endOf((share) => share > 0.97), endOf((share) => share < 0.03)]
  const [hips, waist, chest, withers] = [0, 0.33, 0.66, 1].map((along) => back(hind[2] + along * stride))
  const skull = lerp(withers, nose, 0.5)
  const tail = (along: number): Vec3 => lerp(hips, tip, 0.2 + 0.8 * along)

  const leg = (name: string, parent: string, [x, , z]: Vec3, bend: number): Joint[] => {
    const joint = (up: number, ahead: number): Vec3 => [x, ground + up * (belly - ground), z + ahead * (belly - ground)]
    const [top, knee, ankle] = [joint(1, 0), joint(0.55, 0.07 * bend), joint(0.2, -0.04)]
    return [
      [`${name} thigh.L`, parent, top, knee],
      [`${name} shin.L`, `${name} thigh.L`, knee, ankle],
      [`${name} paw.L`, `${name} shin.L`, ankle, joint(0, 0.06)],
    ]
  }
  return [
    ['hips', null, hips, waist],
    ['spine', 'hips', waist, chest],
    ['chest', 'spine', chest, withers],
    ['neck', 'chest', withers, skull],
    ['head', 'neck', skull, nose],
    ['tail 1', 'hips', tail(0), tail(1 / 3)],
    ['tail 2', 'tail 1', tail(1 / 3), tail(2 / 3)],
    ['tail 3', 'tail 2', tail(2 / 3), tail(1)],
    ...leg('front', 'chest', front, -1),
    ...leg('hind', 'hips', hind, 1),
  ]
}
