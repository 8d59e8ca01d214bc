import { SOLID_VALUES } from '../../../edit/bake/driven-bones.ts'
import { leewaysOf, radiiOf } from '../../../edit/bake/leeway.ts'
import type { Probe } from '../../../edit/bake/probe.ts'
import { bakeProbes } from '../../../edit/bake/sample-motion.ts'
import { LOCAL_SIZE, unpackLocal3D } from '../../../pose/locals.ts'
import type { Poser } from '../../../pose/poser.ts'
import type { Animation, Bone3DTimeline, Timeline } from '../../../rig/animation.ts'
import type { Rig } from '../../../rig/rig.ts'
import { hasInheritSwitch } from '../build-document.ts'
import { NodeLocals } from './node-locals.ts'

/** Keys a 3D rig's bones to undo what their switches kept from them. `sheared` names those that no keys could serve. */
export function withPlainInheritance(poser: Poser, tolerance: number): { rig: Rig; sheared: string[] } {
  const { rig } = poser
  const switched = rig.bones.flatMap((bone, index) => (hasInheritSwitch(bone) ? [index] : []))
  if (switched.length === 0) return { rig, sheared: [] }
  const locals = new NodeLocals(poser, switched, radiiOf(rig), tolerance)
  const animations = locals.untilSettled(() => {
    const baked = rig.animations.map((animation) => bakeAnimation(locals, animation))
    locals.showSetup()
    return baked
  })
  const bones = rig.bones.map((bone, index) => {
    if (!hasInheritSwitch(bone)) return bone
    const parent = locals.loose.has(index) ? null : bone.parent
    return { ...bone, parent, setup: unpackLocal3D(locals.values, index), inheritRotation: true, inheritScale: true }
  })
  return { rig: { ...rig, bones, animations }, sheared: [...locals.failed].map((bone) => rig.bones[bone].name) }
}

function bakeAnimation(locals: NodeLocals, animation: Animation): Animation {
  const { poser, derived, radii, tolerance, values } = locals
  const leeways = leewaysOf(poser, animation, radii, new Set(derived), tolerance)
  const channels = derived.flatMap((index) =>
    SOLID_VALUES.filter(({ property }) => property !== 'position' || locals.loose.has(index)).map(
      ({ property, offset, size, blend, leeway }): Probe & Omit<Bone3DTimeline, 'kind' | 'keys'> => {
        const start = index * LOCAL_SIZE + offset
        const read = (out: Float64Array, at: number): void => out.set(values.subarray(start, start + size), at)
        return { bone: poser.rig.bones[index].id, property, size, blend, tolerance: leeways[index][leeway], read }
      },
    ),
  )
  const baked = bakeProbes(locals, animation, channels).map((keys, at): Timeline => {
    const { bone, property } = channels[at]
    return { kind: 'bone3d', bone, property, keys }
  })
  // Of two timelines for the same value the later wins.
  return { ...animation, timelines: [...animation.timelines, ...baked] }
}
