import { changedBy } from '../../../edit/bake/footprints.ts'
import { leewaysOf, radiiOf, type Leeway } from '../../../edit/bake/leeway.ts'
import type { Probe } from '../../../edit/bake/probe.ts'
import { bakeProbes } from '../../../edit/bake/sample-motion.ts'
import { quatFromAxisAngle, type Quat } from '../../../math/quat.ts'
import { RADIANS_PER_DEGREE } from '../../../math/scalar.ts'
import { AXES, ZERO } from '../../../math/vec3.ts'
import { LOCAL_SIZE, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, X, Y } from '../../../pose/locals.ts'
import type { Poser } from '../../../pose/poser.ts'
import type { Animation } from '../../../rig/animation.ts'
import type { Id } from '../../../rig/id.ts'
import { LINEAR, type Keys } from '../../../rig/keys.ts'
import { NodeLocals } from './node-locals.ts'
import type { NodeTree } from './node-tree.ts'

// A node cannot shear, but two can. Axes at the angles m − h and m + h are
//   turn(m) × scale(√2 cos h, √2 sin h) × turn(−45°),
// which changes smoothly with the shear. The first node has the first two factors; the bone's own has the last, and the
// bone's scale. Without shear h is 45°, and one node does.

const PARTS = ['position', 'angle', 'skew', 'scale'] as const
type Part = (typeof PARTS)[number]
/** By animation. A part that stays as in the setup pose is absent. */
type Motion = Map<Id, Partial<Record<Part, Keys>>>

/** A node turns the short way between two keys. */
const MOST_DEGREES_PER_KEY = 120

/** Adds a node for each bone, with the bone's id, and keys that play its constraints, physics and inherit mode too. */
export function addFlatBones(tree: NodeTree, poser: Poser, tolerance: number): void {
  const { rig } = poser
  const constrained = new Set(rig.constraints.flatMap((constraint) => changedBy(rig, constraint)))
  const switching = rig.animations.flatMap(({ timelines }) =>
    timelines.flatMap((line) => (line.kind === 'bone2d' && line.property === 'inherit' ? [line.bone] : [])),
  )
  const derived = rig.bones.flatMap(({ id, setup }, index) => {
    const isPlain = setup.space === '2d' && setup.inherit === 'normal' && !switching.includes(id)
    return poser.isBoneActive(id) && (!isPlain || constrained.has(id)) ? [index] : []
  })
  const locals = new NodeLocals(poser, derived, radiiOf(rig), tolerance)
  const { setups, motions } = locals.untilSettled(() => {
    locals.showSetup()
    const setup = locals.values.slice()
    const found = rig.bones.map((): Motion => new Map())
    for (const animation of rig.animations) if (animation.exported) sample(locals, animation, setup, found)
    return { setups: setup, motions: found }
  })

  rig.bones.forEach((bone, index) => {
    // The axes of a bone that no worn skin has are zero.
    if (!poser.isBoneActive(bone.id)) {
      tree.addBone(bone, null, { scale: [0, 0, 1] })
      return
    }
    const [[x, y], [angle], skew, scale] = PARTS.map((part) => partOf(setups, index, part))
    const motion = [...motions[index]]
    const isSheared = Math.abs(skew[0] - 1) + Math.abs(skew[1] - 1) > 1e-6 || motion.some(([, parts]) => parts.skew)
    const parent = locals.loose.has(index) ? null : bone.parent
    const lead = isSheared ? 45 : 0
    const placed = { position: [x, y, 0], rotation: turn(angle + lead) } as const
    const outer = isSheared
      ? tree.addHelper(`${bone.name} shear`, parent, { ...placed, scale: [skew[0], skew[1], 1] })
      : bone.id
    const own = isSheared ? { position: ZERO, rotation: turn(-lead) } : placed
    tree.addBone(bone, isSheared ? outer : parent, { ...own, scale: [scale[0], scale[1], 1] })
    for (const [animation, parts] of motion) {
      if (parts.position) tree.key(animation, outer, 'position', withDepth(parts.position, 0))
      if (parts.angle) tree.key(animation, outer, 'rotation', turnKeys(parts.angle, lead))
      if (parts.skew) tree.key(animation, outer, 'scale', withDepth(parts.skew, 1))
      if (parts.scale) tree.key(animation, bone.id, 'scale', withDepth(parts.scale, 1))
    }
  })
}

function sample(locals: NodeLocals, animation: Animation, setups: Float64Array, motions: Motion[]): void {
  const { poser, radii, tolerance, values } = locals
  const keyed = animation.timelines.flatMap((line) =>
    line.kind === 'bone2d' && poser.isBoneActive(line.bone) ? [poser.evaluator.layout.boneIndex(line.bone)] : [],
  )
  const moving = new Set([...keyed, ...locals.derived])
  const leeways = leewaysOf(poser, animation, radii, moving, tolerance)
  const channels = [...moving].flatMap((bone) =>
    PARTS.map((part): Probe & { bone: number; part: Part } => ({
      bone,
      part,
      size: part === 'angle' ? 1 : 2,
      blend: part === 'angle' ? 'angle' : 'straight',
      tolerance: toleranceOf(leeways[bone], part),
      read: (out, at) => readPart(values, bone * LOCAL_SIZE, part, out, at),
    })),
  )
  bakeProbes(locals, animation, channels).forEach((keys, index) => {
    const { bone, part, size, tolerance: allowed } = channels[index]
    const setup = partOf(setups, bone, part)
    if (keys.values.every((value, at) => Math.abs(value - setup[at % size]) <= allowed / 4)) return
    motions[bone].set(animation.id, { ...motions[bone].get(animation.id), [part]: keys })
  })
}

function toleranceOf({ position, degrees, stretch, scale }: Leeway, part: Part): number {
  return { position, angle: degrees, skew: stretch, scale }[part]
}

function partOf(locals: Float64Array, bone: number, part: Part): Float64Array {
  const out = new Float64Array(2)
  readPart(locals, bone * LOCAL_SIZE, part, out, 0)
  return out
}

function readPart(locals: Float64Array, from: number, part: Part, out: Float64Array, at: number): void {
  const shear = locals[from + SHEAR_Y] - locals[from + SHEAR_X]
  if (part === 'angle') out[at] = locals[from + ROTATION] + locals[from + SHEAR_X] + shear / 2
  else if (part === 'skew') {
    const half = (45 + shear / 2) * RADIANS_PER_DEGREE
    out[at] = shear === 0 ? 1 : Math.SQRT2 * Math.cos(half)
    out[at + 1] = shear === 0 ? 1 : Math.SQRT2 * Math.sin(half)
  } else {
    out[at] = locals[from + (part === 'position' ? X : SCALE_X)]
    out[at + 1] = locals[from + (part === 'position' ? Y : SCALE_Y)]
  }
}

function turn(degrees: number): Quat {
  return quatFromAxisAngle(AXES[2], degrees * RADIANS_PER_DEGREE)
}

function withDepth(keys: Keys, z: number): Keys {
  const values = new Float32Array(keys.times.length * 3).fill(z)
  keys.times.forEach((_, key) => values.set(keys.values.subarray(key * 2, key * 2 + 2), key * 3))
  return { ...keys, values }
}

function turnKeys(angles: Keys, lead: number): Keys {
  const [times, values, curves]: number[][] = [[], [], []]
  angles.times.forEach((time, key) => {
    const sweeps = key < angles.times.length - 1 && angles.curves[key] === LINEAR
    const [span, change] = sweeps ? [angles.times[key + 1] - time, angles.values[key + 1] - angles.values[key]] : [0, 0]
    const pieces = Math.ceil(Math.abs(change) / MOST_DEGREES_PER_KEY) || 1
    for (let piece = 0; piece < pieces; piece++) {
      times.push(time + (span * piece) / pieces)
      values.push(...turn(angles.values[key] + lead + (change * piece) / pieces))
      curves.push(angles.curves[key])
    }
  })
  return {
    times: Float32Array.from(times),
    values: Float32Array.from(values),
    curves: Uint8Array.from(curves),
    handles: null,
  }
}
