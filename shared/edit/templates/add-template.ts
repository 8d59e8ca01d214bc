import { EditError } from '../../base/errors.ts'
import {
  IDENTITY,
  invertMatrix,
  matrixFromColumns,
  transformPoint,
  transformPoints,
  type Mat4,
} from '../../math/mat4.ts'
import { distance, scale, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { addBone } from '../bones/add-bone.ts'
import { poseAt, type Moment } from '../moment.ts'
import { Body, type Joint } from './body.ts'
import { humanoid } from './humanoid.ts'
import { quadruped } from './quadruped.ts'

export type Template = 'humanoid' | 'quadruped'

/** Adds a skeleton that is measured on the visible art, under the 2D rig's root. `ids` has the hips first. */
export function addTemplate(rig: Rig, template: Template, moment?: Moment): { rig: Rig; ids: Id[] } {
  const art = poseAt(rig, moment)
    .skin()
    .map(({ vertices }) => vertices)
  if (art.length === 0) throw new EditError('A template is fitted to the art or the mesh. Import that first.')
  const toWorld = template === 'quadruped' ? facingOf(new Body(art)) : IDENTITY
  const body = new Body(art.map((points) => transformPoints(invertMatrix(toWorld) ?? IDENTITY, points)))
  const joints = withPartners(template === 'humanoid' ? humanoid(body) : quadruped(body), body)

  const root = rig.space === '2d' ? (rig.bones.at(0)?.id ?? null) : null
  const ids = new Map<string | null, Id>()
  let next = rig
  for (const [name, parent, from, to] of joints) {
    const head = transformPoint(toWorld, from)
    const end = transformPoint(toWorld, to)
    // Flat or sparse art may give a bone no length, and then it could not be grabbed.
    const least = body.size[1] * 0.02
    const tail: Vec3 = distance(head, end) < least ? [head[0], head[1] + least, head[2]] : end
    const added = addBone(next, { name, parent: ids.get(parent) ?? root, head, tail }, moment)
    ids.set(name, added.id)
    next = added.rig
  }
  return { rig: next, ids: [...ids.values()] }
}

/** From a space in which the animal faces +Z. It lies along its longer side, with its head at the higher, fuller end. */
function facingOf(body: Body): Mat4 {
  const axis = body.size[0] > body.size[2] ? 0 : 2
  const upperCount = (isFar: boolean): number =>
    body.points.filter((point) => body.shareOf(point, 1) > 0.6 && body.shareOf(point, axis) > 0.5 === isFar).length
  const ahead = scale(axis === 0 ? [1, 0, 0] : [0, 0, 1], upperCount(true) >= upperCount(false) ? 1 : -1)
  return matrixFromColumns([ahead[2], 0, -ahead[0]], [0, 1, 0], ahead, ZERO)
}

function withPartners(joints: readonly Joint[], body: Body): Joint[] {
  // Seen exactly from the side, as in 2D, the far legs step back so that they can be told from the near ones.
  const step = body.size[0] === 0 ? body.size[2] * 0.05 : 0
  const across = ([x, y, z]: Vec3): Vec3 => [2 * body.at(0, 0.5) - x, y, z - step]
  const right = (name: string): string => name.replace(/\.L$/, '.R')
  const partners = joints
    .filter(([name]) => name !== right(name))
    .map(([name, parent, head, tail]): Joint => [right(name), parent && right(parent), across(head), across(tail)])
  return [...joints, ...partners]
}
