import { minBy } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { stemOf } from '../../base/paths.ts'
import { listNames, uniqueName } from '../../base/words.ts'
import { distance, type Vec3 } from '../../math/vec3.ts'
import type { Animation, Bone3DTimeline } from '../../rig/animation.ts'
import type { Bone } from '../../rig/bone.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { linearKeys, type Keys } from '../../rig/keys.ts'
import { namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { InputFile, ReadOptions, RigWithWarnings } from '../files.ts'
import { bakePlacement, isUnmoved, keysOf, UNMOVED, type Placement } from './motion-keys.ts'
import { boneNameOf, FRAME_RATE, parseMotions, type Motion, type Track } from './parse-motions.ts'
import { nameIndex } from './roles.ts'

type BoneKeys = Record<Track['property'], Map<Id, Keys>>

/** As a share of a bone's length: roots whose heads are this near share a joint. */
const SAME_JOINT = 1e-4

/** Adds the motions of an .mkm or .mks file to the rig as animations. */
export function readMotions(
  rig: Rig,
  file: Pick<InputFile, 'name' | 'bytes'>,
  options: ReadOptions = {},
): RigWithWarnings {
  const { motions, warnings: faults } = parseMotions(file.name, file.bytes, options.encoding)
  if (motions.length === 0) throw new FileError(file.name, 'It holds no motion. Choose another file.')
  if (rig.space !== '3d' || rig.bones.length === 0) {
    throw new FileError(file.name, 'A motion needs a 3D rig with bones. Open the model that it was made for first.')
  }
  const bonesNamed = nameIndex(rig.bones, ({ name }) => name)
  const boneOf = (track: Track): Bone | undefined =>
    bonesNamed(boneNameOf(track)).find(({ parent }) => track.property === 'rotation' || parent === null)

  const ids = new IdSource(rig.nextId)
  const taken = new Set(namesOf(rig.animations))
  const strays = new Set<string>()
  const skipped: string[] = []
  const animations = motions.flatMap((outer): Animation[] => {
    const motion = minBy([...outer.inner, outer], ({ tracks }) => -tracks.filter(boneOf).length) ?? outer
    const keys: BoneKeys = { position: new Map(), rotation: new Map() }
    for (const track of motion.tracks) {
      const bone = boneOf(track)
      if (bone) keys[track.property].set(bone.id, keysOf(track, motion.loops || outer.loops))
      else strays.add(track.name)
    }
    if (keys.position.size + keys.rotation.size === 0) {
      skipped.push(outer.name)
      return []
    }
    const roots = rig.bones.filter(({ parent }) => parent === null)
    moveSharedHeads(roots, keys.position)
    if (motion !== outer) placeRoots(roots, keys, placementOf(outer, motion.name))

    const name = uniqueName(outer.name.trim() || stemOf(file.name), taken)
    const lastKey = [...outer.tracks, ...motion.tracks].reduce((last, track) => Math.max(last, endOf(track)), 0)
    const duration = (outer.endFrame || lastKey) / FRAME_RATE
    taken.add(name)
    return [{ id: ids.take('animation'), name, duration, timelines: timelinesOf(rig.bones, keys), exported: true }]
  })

  if (animations.length === 0) {
    const problem =
      strays.size === 0
        ? 'Its motions have no keys. Choose another file.'
        : `None of its tracks fits this skeleton: it moves ${listNames([...strays], 4)}, but the bones are ` +
          `${listNames(namesOf(rig.bones), 4)}. Open the model that it was made for, or rename the bones.`
    throw new FileError(file.name, problem)
  }
  const warnings = [...faults]
  if (strays.size > 0) warnings.push(`These tracks of ${file.name} fit no bone: ${listNames([...strays])}.`)
  if (skipped.length > 0) warnings.push(`These motions of ${file.name} move no bone: ${listNames(skipped)}.`)
  return { rig: { ...rig, nextId: ids.next, animations: [...rig.animations, ...animations] }, warnings }
}

function endOf({ keys }: Track): number {
  return keys[keys.length - 1].frame
}

function headOf({ setup }: Bone): Vec3 {
  return setup.space === '3d' ? setup.position : [setup.x, setup.y, 0]
}

/** Mikoto keys a joint, and names the track after just one of the roots that start there. */
function moveSharedHeads(roots: readonly Bone[], positions: Map<Id, Keys>): void {
  const keyed = roots.filter(({ id }) => positions.has(id))
  for (const root of roots.filter(({ id }) => !positions.has(id))) {
    const leader = keyed.find((other) => distance(headOf(other), headOf(root)) <= SAME_JOINT * root.length)
    const keys = leader && positions.get(leader.id)
    if (keys) positions.set(root.id, keys)
  }
}

/** The tracks beside a model's motion that bear its name move the whole model. */
function placementOf(outer: Motion, modelName: string): Placement {
  const keysFor = (property: Track['property']): Keys => {
    const track = outer.tracks.find((other) => other.name === modelName && other.property === property)
    return track ? keysOf(track, outer.loops) : UNMOVED[property]
  }
  return { position: keysFor('position'), rotation: keysFor('rotation') }
}

function placeRoots(roots: readonly Bone[], keys: BoneKeys, model: Placement): void {
  if (isUnmoved(model)) return
  for (const { id, setup } of roots) {
    if (setup.space !== '3d') continue
    const { position, rotation } = bakePlacement(model, {
      position: keys.position.get(id) ?? linearKeys([0], setup.position),
      rotation: keys.rotation.get(id) ?? linearKeys([0], setup.rotation),
    })
    keys.position.set(id, position)
    keys.rotation.set(id, rotation)
  }
}

function timelinesOf(bones: readonly Bone[], boneKeys: BoneKeys): Bone3DTimeline[] {
  return bones.flatMap(({ id: bone }) =>
    (['position', 'rotation'] as const).flatMap((property): Bone3DTimeline[] => {
      const keys = boneKeys[property].get(bone)
      return keys ? [{ kind: 'bone3d', bone, property, keys }] : []
    }),
  )
}
