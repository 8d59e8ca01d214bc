import { groupBy } from '../../../base/arrays.ts'
import { setupValuesOf } from '../../../pose/constraint-values.ts'
import { TRANSFORM_PROPERTIES, type Constraint, type PropertyMap } from '../../../rig/constraint.ts'
import type { Id } from '../../../rig/id.ts'
import { byId } from '../../../rig/queries.ts'
import { PHYSICS_GAINS } from '../constraint-values.ts'
import { CONSTRAINT_KINDS } from '../json-context.ts'
import type { Version } from '../version.ts'
import { listOf, mapOf, unless, type JsonFields, type JsonValue } from './json-text.ts'
import { ofKinds, type Writing } from './writing.ts'

/** The top-level lists: one in 4.3, and one for each kind before. */
export function constraintLists(writing: Writing): JsonFields {
  const { constraints } = writing.rig
  const write = (constraint: Constraint, place: JsonFields): JsonFields => ({
    name: constraint.name,
    ...place,
    skin: unless(constraint.needsSkin, false),
    ...constraintFields(writing, constraint),
  })
  if (writing.version === 43) return { constraints: listOf(constraints, (item) => write(item, { type: item.kind })) }
  return Object.fromEntries(
    CONSTRAINT_KINDS.map((kind) => [
      kind,
      listOf(ofKinds(constraints, kind), (item) => write(item, { order: constraints.indexOf(item) })),
    ]),
  )
}

function constraintFields({ rig, version }: Writing, constraint: Constraint): JsonFields {
  const boneName = (id: Id): string => byId(rig.bones, id).name
  const isOld = version < 43
  switch (constraint.kind) {
    case 'ik':
      return {
        bones: constraint.bones.map(boneName),
        target: boneName(constraint.target),
        ...ikFields(setupValuesOf(constraint)),
        ...(isOld
          ? { uniform: unless(constraint.scaleY === 'uniform', false) }
          : { scaleY: unless(constraint.scaleY, 'none') }),
      }
    case 'transform': {
      const [source, additive] = [boneName(constraint.source), unless(constraint.additive, false)]
      const [localSource, localTarget] = [unless(constraint.localSource, false), unless(constraint.localTarget, false)]
      const offsets = TRANSFORM_PROPERTIES.map((key): [string, JsonValue] => [
        key === 'rotate' ? 'rotation' : key,
        unless(constraint.offsets[key], 0),
      ])
      const clamp = unless(constraint.clamp, false)
      return {
        bones: constraint.bones.map(boneName),
        ...(isOld
          ? { target: source, local: localTarget, relative: additive }
          : { source, localSource, localTarget, additive, clamp, properties: properties(constraint.maps) }),
        ...Object.fromEntries(offsets),
        ...mixFields(setupValuesOf(constraint), version),
      }
    }
    case 'path':
      return {
        bones: constraint.bones.map(boneName),
        [isOld ? 'target' : 'slot']: byId(rig.slots, constraint.slot).name,
        positionMode: unless(constraint.positionMode, 'percent'),
        spacingMode: unless(constraint.spacingMode, 'length'),
        rotateMode: unless(constraint.rotateMode, 'tangent'),
        rotation: unless(constraint.rotation, 0),
        position: unless(constraint.position, 0),
        spacing: unless(constraint.spacing, 0),
        ...mixFields([constraint.mixRotate, constraint.mixX, constraint.mixY], version),
      }
    case 'physics':
      return {
        bone: boneName(constraint.bone),
        ...Object.fromEntries(PHYSICS_GAINS.map((key) => [key, unless(constraint.gains[key], 0)])),
        scaleY: isOld ? undefined : unless(constraint.scaleY, 'none'),
        limit: unless(constraint.limit, 5000),
        fps: unless(constraint.stepsPerSecond, 60),
        // All of them, since their defaults changed in 4.3.
        ...constraint.settings,
        ...Object.fromEntries(constraint.global.map((key) => [`${key}Global`, true])),
      }
    case 'slider': {
      const { driver } = constraint
      return {
        animation: byId(rig.animations, constraint.animation).name,
        mix: unless(constraint.mix, 1),
        additive: unless(constraint.additive, false),
        loop: unless(constraint.loop, false),
        ...(driver ? { ...driver, bone: boneName(driver.bone) } : { time: constraint.time }),
      }
    }
  }
}

function properties(maps: readonly PropertyMap[]): JsonValue {
  const driven = ({ to, toOffset, scale, max }: PropertyMap): [string, JsonValue] => [
    to,
    { offset: unless(toOffset, 0), scale: unless(scale, 1), max: unless(max, 1) },
  ]
  const bySource = groupBy(maps, ({ from }) => from)
  return (
    mapOf(bySource, ([from, own]) => [from, { offset: unless(own[0].fromOffset, 0), to: mapOf(own, driven) }]) ?? {}
  )
}

// The setup values and the keys of a constraint are written alike. These take them in the order of a key's channels.

export function ikFields([mix, softness, bendPositive, compress, stretch]: readonly number[]): JsonFields {
  return {
    mix: unless(mix, 1),
    softness: unless(softness, 0),
    bendPositive: unless(bendPositive !== 0, true),
    compress: unless(compress !== 0, false),
    stretch: unless(stretch !== 0, false),
  }
}

/** A path's three, or a transform constraint's six. None is left out, as the versions disagree about the defaults. */
export function mixFields(mixes: readonly number[], version: Version): JsonFields {
  const [mixRotate, mixX, mixY, mixScaleX, mixScaleY, mixShearY] = mixes
  return version === 38
    ? { rotateMix: mixRotate, translateMix: mixX, scaleMix: mixScaleX, shearMix: mixShearY }
    : { mixRotate, mixX, mixY, mixScaleX, mixScaleY, mixShearY }
}
