import { SOLID_VALUES } from '../../../edit/bake/driven-bones.ts'
import { leewaysOf, radiiOf } from '../../../edit/bake/leeway.ts'
import type { Probe } from '../../../edit/bake/probe.ts'
import { bakeProbes } from '../../../edit/bake/sample-motion.ts'
import { ZERO } from '../../../math/vec3.ts'
import type { Poser } from '../../../pose/poser.ts'
import type { Animation, Bone3DTimeline, Timeline } from '../../../rig/animation.ts'
import type { Transform3D } from '../../../rig/bone.ts'
import type { Id } from '../../../rig/id.ts'
import { indexOfId } from '../../../rig/queries.ts'
import type { Rig } from '../../../rig/rig.ts'
import { hasInheritSwitch } from '../build-document.ts'
import { InheritingNodes, WAYS, type Way } from './inheriting-nodes.ts'
import { NodeTree } from './node-tree.ts'

/** Keys for the `node`th of the values that stand in for a bone. */
interface Baked extends Pick<Bone3DTimeline, 'property' | 'keys'> {
  readonly bone: number
  readonly node: number
}

/** A 3D rig without inherit switches that plays as the poser's does. `sheared` names the bones that no nodes can serve. */
export function withPlainInheritance(poser: Poser, tolerance: number): { rig: Rig; sheared: string[] } {
  const { rig } = poser
  const ways = new Map(
    rig.bones.flatMap((bone, index): [number, Way][] => (hasInheritSwitch(bone) ? [[index, 'direct']] : [])),
  )
  if (ways.size === 0) return { rig, sheared: [] }
  const radii = radiiOf(rig)
  const reaches = radii.slice()
  for (const [index, { parent, setup }] of [...rig.bones.entries()].reverse()) {
    const above = indexOfId(rig.bones, parent)
    if (above >= 0)
      reaches[above] = Math.max(reaches[above], reaches[index] + Math.hypot(...(setup as Transform3D).position))
  }
  const nodes = new InheritingNodes(
    poser,
    ways,
    Array.from(reaches, (reach) => Math.min(1e-2, tolerance / (4 * reach))),
  )
  const showSetup = (): void => {
    poser.seek(null)
    nodes.settle()
  }
  const escalate = (): boolean => {
    const failed = [...nodes.failed].filter((bone) => ways.get(bone) !== 'loose')
    for (const bone of failed) ways.set(bone, WAYS[WAYS.indexOf(ways.get(bone) ?? 'direct') + 1])
    if (failed.length > 0) nodes.failed.clear()
    return failed.length > 0
  }
  let baked: Baked[][]
  do {
    do showSetup()
    while (escalate())
    const setups = new Map(nodes.values)
    baked = rig.animations.map((animation) => bakeAnimation(poser, nodes, setups, animation, radii, tolerance))
  } while (escalate())
  showSetup()

  const tree = new NodeTree(rig)
  const ids = new Map<number, Id[]>()
  rig.bones.forEach((old, index) => {
    const bone = { ...old, inheritRotation: true, inheritScale: true }
    const [way, values] = [ways.get(index), nodes.values.get(index) ?? [old.setup as Transform3D]]
    if (!way || way === 'direct') {
      ids.set(index, [bone.id])
      tree.addBone(bone, bone.parent, values[0])
      return
    }
    const first = way === 'framed' ? [tree.addHelper(`${bone.name} unscaled`, bone.parent, values[0])] : []
    const frame = tree.addHelper(`${bone.name} frame`, first.at(0) ?? null, values[first.length])
    ids.set(index, [...first, frame])
    tree.addBone(bone, frame, { ...(bone.setup as Transform3D), position: ZERO })
  })
  const isReplaced = (line: Timeline): boolean => {
    const way = line.kind === 'bone3d' ? ways.get(indexOfId(rig.bones, line.bone)) : undefined
    return way !== undefined && (way === 'direct' || ('property' in line && line.property === 'position'))
  }
  const animations = rig.animations.map((animation, at) => {
    const made = baked[at].map(({ bone, node, property, keys }): Timeline => {
      return { kind: 'bone3d', bone: ids.get(bone)?.[node] ?? '', property, keys }
    })
    return { ...animation, timelines: [...animation.timelines.filter((line) => !isReplaced(line)), ...made] }
  })
  const bones = [...tree.bones.values()].map((bone) => {
    return { ...bone, needsSkin: rig.bones[indexOfId(rig.bones, bone.id)]?.needsSkin ?? false }
  })
  return { rig: { ...rig, bones, animations }, sheared: [...nodes.failed].map((bone) => rig.bones[bone].name) }
}

/** Leaves out the values that stay as in the setup pose. */
function bakeAnimation(
  poser: Poser,
  nodes: InheritingNodes,
  setups: ReadonlyMap<number, readonly Transform3D[]>,
  animation: Animation,
  radii: Float64Array,
  tolerance: number,
): Baked[] {
  const leeways = leewaysOf(poser, animation, radii, new Set(setups.keys()), tolerance)
  const channels = [...setups].flatMap(([bone, own]) =>
    own.flatMap((setup, node) =>
      SOLID_VALUES.map(
        ({ property, size, blend, leeway }): Probe & Omit<Baked, 'keys'> & { rest: readonly number[] } => {
          const rest = setup[property]
          const share =
            property === 'scale'
              ? leeways[bone].stretch * (Math.min(...rest.map(Math.abs)) || 1)
              : leeways[bone][leeway]
          const read = (out: Float64Array, at: number): void =>
            out.set(nodes.values.get(bone)?.[node][property] ?? rest, at)
          return { bone, node, property, rest, size, blend, tolerance: share / own.length, read }
        },
      ),
    ),
  )
  return bakeProbes(nodes, animation, channels).flatMap((keys, index) => {
    const { bone, node, property, rest, tolerance: allowed } = channels[index]
    const isStill = keys.values.every((value, at) => Math.abs(value - rest[at % rest.length]) <= allowed / 4)
    return isStill ? [] : [{ bone, node, property, keys }]
  })
}
