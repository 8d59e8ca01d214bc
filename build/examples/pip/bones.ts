import type { Vec3 } from '../../../shared/math/vec3.ts'
import { withTwin, type Bone } from '../mikoto/skeleton.ts'

const FRONT: Vec3 = [0, 0, 1]
const UP: Vec3 = [0, 1, 0]

/** A joint, then the name, radius and tip of each bone that follows from it. */
type Link = readonly [name: string, radius: number, tip: Vec3]

function chain(parent: string | undefined, start: Vec3, up: Vec3, links: readonly Link[]): Bone[] {
  return links.map(([name, radius, tip], index) => {
    const before = index > 0 ? links[index - 1] : undefined
    return { name, parent: before?.[0] ?? parent, head: before?.[2] ?? start, tip, radius, up }
  })
}

export const ANKLE: Vec3 = [11.5, 12, 0]

/** Parents come first. Only the tail is bound by its capsules, so those are sized to hold all of it. */
export const BONES: readonly Bone[] = [
  ...chain(undefined, [0, 52, 0], FRONT, [
    ['hips', 8, [0, 65, 0]],
    ['spine', 9, [0, 79, 0]],
    ['chest', 12, [0, 99, 0]],
    ['head', 28, [0, 142, 0]],
  ]),
  ...chain('head', [18, 143, -2], FRONT, [['ear[L]', 11, [33, 181, -2]]]).flatMap(withTwin),
  ...chain('chest', [7, 93, 16], FRONT, [['scarf', 5, [11, 77, 20]]]),
  ...chain('chest', [14, 88, 0], FRONT, [
    ['upper arm[L]', 7, [28, 74, -1]],
    ['forearm[L]', 5, [40, 62, 0]],
    ['hand[L]', 6, [50, 52, 1]],
  ]).flatMap(withTwin),
  ...chain('hips', [10, 51, 0], FRONT, [
    ['thigh[L]', 8, [11, 32, 1.5]],
    ['shin[L]', 7, ANKLE],
  ]).flatMap(withTwin),
  ...chain('shin[L]', ANKLE, UP, [['foot[L]', 7, [11.5, 4, 17]]]).flatMap(withTwin),
  ...chain('hips', [0, 53, -12], UP, [
    ['tail 1', 15, [0, 53, -35]],
    ['tail 2', 21, [0, 71, -54]],
    ['tail 3', 21, [0, 103, -62]],
  ]),
]
