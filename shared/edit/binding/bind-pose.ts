import { range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { listNames, uniqueName } from '../../base/words.ts'
import { invertMatrix, multiplyMatrices, IDENTITY, type Mat4 } from '../../math/mat4.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, constraintsOn, isBoundMesh, namesOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { addAnimation } from '../animations.ts'
import { setLocal } from '../bone-locals.ts'
import { localFor, worldFor } from '../bones/world-locals.ts'
import { keyValue } from '../key-values.ts'
import { SETUP, type Moment } from '../moment.ts'
import { isSameMatrix } from '../parts/spaces.ts'
import { differences } from '../pose-bones.ts'
import { isPlacedPerBone } from '../rebase.ts'
import { withAnimation } from '../replace.ts'
import { poseReaching } from './bind-moment.ts'

/** Keys and imported bind matrices are 32-bit numbers, so a pose never comes back exactly. */
const TOLERANCE = 1e-4
const MOST_FRAMES_SEARCHED = 2000

function skinMatricesOf(poser: Poser, { bones }: Binding): Mat4[] {
  return bones.map(({ bone, inverseBind }) => multiplyMatrices(poser.boneMatrix(bone), inverseBind))
}

/** The bones that would carry a vertex elsewhere than most of the mesh's bones do. */
function strayBones(poser: Poser, binding: Binding): Id[] {
  const matrices = skinMatricesOf(poser, binding)
  const isNear = (a: Mat4, b: Mat4): boolean => isSameMatrix(a, b, TOLERANCE)
  const common = matrices.some((matrix) => isNear(IDENTITY, matrix)) ? IDENTITY : matrices[0]
  return binding.bones.filter((_, at) => !isNear(common, matrices[at])).map(({ bone }) => bone)
}

/** Why the mesh's vertices would move in this pose as their weights change; undefined when they would stay. */
export function whyWeightsMove(poser: Poser, mesh: BoundMesh): string | undefined {
  const strays = strayBones(poser, mesh.binding).map((id) => byId(poser.rig.bones, id).name)
  if (strays.length > 0) {
    return `${listNames(strays, 2)} ${strays.length === 1 ? 'has' : 'have'} moved since "${mesh.name}" was bound`
  }
  return isPlacedPerBone(poser.rig, mesh) ? `"${mesh.name}" came with a separate position for each bone` : undefined
}

/** The present moment, the setup pose or a frame that shows the mesh's bind pose, in that order of preference. */
export function findBindMoment(rig: Rig, id: Id, present: Moment = SETUP): Moment | undefined {
  const { binding } = boundMeshById(rig, id)
  const poser = poseReaching(rig, present, id)
  const frames = rig.animations.flatMap(({ id: animation, duration }) =>
    range(Math.min(MOST_FRAMES_SEARCHED, Math.ceil(duration * rig.frameRate - 1e-3) + 1)).map((frame) => ({
      animation,
      time: frame / rig.frameRate,
    })),
  )
  return [present, SETUP, ...frames].find(({ animation, time }) => {
    poser.seek(animation === null ? null : byId(rig.animations, animation), time)
    return strayBones(poser, binding).length === 0
  })
}

/** Adds an animation, the last, whose first frame is the mesh's bind pose. Constraints on its bones are keyed off. */
export function keyBindPose(rig: Rig, id: Id): Rig {
  const { name, binding } = boundMeshById(rig, id)
  const added = addAnimation(rig)
  const animation = added.animations[added.animations.length - 1]
  const moment = { animation: animation.id, time: 0 }
  const title = uniqueName(`${name} bind pose`, new Set(namesOf(rig.animations)))
  let next = withAnimation(added, { ...animation, name: title, exported: false })

  const wanted = new Map(binding.bones.map(({ bone, inverseBind }) => [bone, invertMatrix(inverseBind)]))
  const worlds = new Map<Id | null, Mat4>()
  for (const own of rig.bones) {
    const { id: bone, parent, setup } = own
    const [space, world] = [worlds.get(parent) ?? IDENTITY, wanted.get(bone)]
    const local = (world && localFor(space, world, setup, own)) ?? setup
    worlds.set(bone, worldFor(space, local, own))
    next = setLocal(next, bone, differences(local, setup), moment)
  }
  const carriers = new Set<Id | null>(wanted.keys())
  for (const bone of rig.bones.toReversed()) if (carriers.has(bone.id)) carriers.add(bone.parent)
  const constraints = new Set([...carriers].flatMap((bone) => (bone === null ? [] : constraintsOn(rig, bone))))
  return [...constraints].reduce((done, constraint) => keyOff(done, constraint, moment), next)
}

function keyOff(rig: Rig, { id, kind }: Constraint, moment: Moment): Rig {
  if (kind !== 'ik' && kind !== 'transform' && kind !== 'path') return rig
  const values = { ik: [0, 0, 1, 0, 0], transform: [0, 0, 0, 0, 0, 0], path: [0, 0, 0] }[kind]
  const property = kind === 'path' ? 'pathMix' : kind
  const ones = values.map(() => 1)
  return keyValue(rig, moment, { kind: 'constraint', constraint: id, property }, values, ones)
}

function boundMeshById(rig: Rig, id: Id): BoundMesh {
  const mesh = byId(rig.attachments, id)
  if (!isBoundMesh(mesh)) throw new EditError(`"${mesh.name}" is not bound, so it has no bind pose.`)
  return mesh
}
