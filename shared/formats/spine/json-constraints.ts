import {
  PHYSICS_SETTINGS,
  POSITION_MODES,
  ROTATE_MODES,
  SCALE_Y_MODES,
  SPACING_MODES,
  TRANSFORM_PROPERTIES,
} from '../../rig/constraint.ts'
import type { Constraint, PropertyMap, TransformConstraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { IDENTITY_MAPS, perProperty, PHYSICS_GAINS, recordOf, splitMixes } from './constraint-values.ts'
import { boneId, CONSTRAINT_KINDS, slotId, type JsonContext } from './json-context.ts'
import { NameIndex, type JsonNode } from './json-node.ts'
import { idAt } from './skeleton-data.ts'
import type { Version } from './version.ts'

type Kind = Constraint['kind']

const PHYSICS_DEFAULTS_42 = { inertia: 1, strength: 100, damping: 1, mass: 1, wind: 0, gravity: 0, mix: 1 }
const PHYSICS_DEFAULTS_43 = { ...PHYSICS_DEFAULTS_42, inertia: 0.5, damping: 0.85 }

/** The constraints of all kinds in one list, and their positions in it by name. */
export function listConstraints(
  root: JsonNode,
  version: Version,
): { listed: { kind: Kind; node: JsonNode }[]; indices: JsonContext['constraints'] } {
  const merged = root
    .at('constraints')
    .items()
    .map((node) => ({ kind: node.at('type').choice(CONSTRAINT_KINDS), node }))
  const byKind = CONSTRAINT_KINDS.flatMap((kind) =>
    root
      .at(kind)
      .items()
      .map((node) => ({ kind, node })),
  )
  const [listed, misplaced] = version === 43 ? [merged, byKind] : [byKind, merged]
  misplaced.at(0)?.node.fail('The file lists its constraints as another version of Spine does than the one it states.')
  const indices = {
    ik: new NameIndex('IK constraint'),
    transform: new NameIndex('transform constraint'),
    path: new NameIndex('path constraint'),
    physics: new NameIndex('physics constraint'),
    slider: new NameIndex('slider'),
  }
  listed.forEach(({ kind, node }, index) => indices[kind].add(node.at('name').text(), index))
  return { listed, indices }
}

export function parseConstraint(context: JsonContext, kind: Kind, node: JsonNode, index: number): Constraint {
  const { version } = context
  const base = { id: idAt('constraint', index), name: node.at('name').text(), needsSkin: node.at('skin').flag() }
  const bones = (): Id[] =>
    node
      .at('bones')
      .items()
      .map((bone) => boneId(context, bone))
  switch (kind) {
    case 'ik': {
      const [mix, softness, bendPositive, compress, stretch] = ikValues(node)
      const uniform = node.at('uniform').flag() ? 'uniform' : 'none'
      return {
        kind,
        ...base,
        bones: bones(),
        target: boneId(context, node.at('target')),
        mix,
        softness,
        bendPositive: bendPositive === 1,
        compress: compress === 1,
        stretch: stretch === 1,
        scaleY: version === 43 ? node.at('scaleY').choice(SCALE_Y_MODES, 'none') : uniform,
      }
    }
    case 'transform':
      return { kind, ...base, bones: bones(), ...parseTransform(context, node) }
    case 'path': {
      const [mixRotate, mixX, mixY] = pathMixes(node, version)
      return {
        kind,
        ...base,
        bones: bones(),
        slot: slotId(context, node.at(version === 43 ? 'slot' : 'target')),
        positionMode: node.at('positionMode').choice(POSITION_MODES, 'percent'),
        spacingMode: node.at('spacingMode').choice(SPACING_MODES, 'length'),
        rotateMode: node.at('rotateMode').choice(ROTATE_MODES, 'tangent'),
        ...recordOf(['rotation', 'position', 'spacing'], (key) => node.at(key).number(0)),
        mixRotate,
        mixX,
        mixY,
      }
    }
    case 'physics': {
      const defaults = version === 43 ? PHYSICS_DEFAULTS_43 : PHYSICS_DEFAULTS_42
      return {
        kind,
        ...base,
        bone: boneId(context, node.at('bone')),
        gains: recordOf(PHYSICS_GAINS, (key) => node.at(key).number(0)),
        scaleY: version === 43 ? node.at('scaleY').choice(SCALE_Y_MODES, 'none') : 'none',
        limit: node.at('limit').number(5000),
        stepsPerSecond: node.at('fps').number(60),
        settings: recordOf(PHYSICS_SETTINGS, (key) => node.at(key).number(defaults[key])),
        global: PHYSICS_SETTINGS.filter((key) => node.at(`${key}Global`).flag()),
      }
    }
    case 'slider': {
      const bone = node.at('bone')
      return {
        kind,
        ...base,
        animation: idAt('animation', context.animations.find(node.at('animation'))),
        time: bone.exists ? 0 : node.at('time').number(0),
        mix: node.at('mix').number(1),
        additive: node.at('additive').flag(),
        loop: node.at('loop').flag(),
        driver: bone.exists
          ? {
              bone: boneId(context, bone),
              property: node.at('property').choice(TRANSFORM_PROPERTIES),
              local: node.at('local').flag(),
              from: node.at('from').number(0),
              to: node.at('to').number(0),
              scale: node.at('scale').number(1),
            }
          : null,
      }
    }
  }
}

function parseTransform(
  context: JsonContext,
  node: JsonNode,
): Omit<TransformConstraint, 'kind' | 'id' | 'name' | 'needsSkin' | 'bones'> {
  const isOld = context.version < 43
  const maps = isOld ? IDENTITY_MAPS : node.at('properties').fields().flatMap(parseMaps)
  // 4.3 reads a mix only if its property is driven, which changes what the Y mixes fall back on.
  const mix = (property: PropertyMap['to'], key: string, fallback: number): number =>
    maps.some(({ to }) => to === property) ? node.at(key).number(fallback) : 0
  const [x, scaleX] = [mix('x', 'mixX', 1), mix('scaleX', 'mixScaleX', 1)]
  const [y, scaleY] = [mix('y', 'mixY', x), mix('scaleY', 'mixScaleY', scaleX)]
  return {
    source: boneId(context, node.at(isOld ? 'target' : 'source')),
    localSource: node.at(isOld ? 'local' : 'localSource').flag(),
    localTarget: node.at(isOld ? 'local' : 'localTarget').flag(),
    additive: node.at(isOld ? 'relative' : 'additive').flag(),
    clamp: !isOld && node.at('clamp').flag(),
    offsets: recordOf(TRANSFORM_PROPERTIES, (key) => node.at(key === 'rotate' ? 'rotation' : key).number(0)),
    mixes: isOld
      ? perProperty(transformMixes(node, context.version))
      : { rotate: mix('rotate', 'mixRotate', 1), x, y, scaleX, scaleY, shearY: mix('shearY', 'mixShearY', 1) },
    maps,
  }
}

function parseMaps(from: JsonNode): PropertyMap[] {
  return from
    .at('to')
    .fields()
    .map((to) => ({
      from: from.keyAmong(TRANSFORM_PROPERTIES),
      fromOffset: from.at('offset').number(0),
      to: to.keyAmong(TRANSFORM_PROPERTIES),
      toOffset: to.at('offset').number(0),
      scale: to.at('scale').number(1),
      max: to.at('max').number(1),
    }))
}

// The setup values and the keys of a constraint are written alike. These give them in the order of a key's channels.

export function ikValues(node: JsonNode): number[] {
  const flags = [node.at('bendPositive').flag(true), node.at('compress').flag(), node.at('stretch').flag()]
  return [node.at('mix').number(1), node.at('softness').number(0), ...flags.map(Number)]
}

export function pathMixes(node: JsonNode, version: Version): number[] {
  if (version === 38) return splitMixes([node.at('rotateMix').number(1), node.at('translateMix').number(1)])
  const x = node.at('mixX').number(1)
  return [node.at('mixRotate').number(1), x, node.at('mixY').number(x)]
}

export function transformMixes(node: JsonNode, version: Version): number[] {
  const scaleX = node.at(version === 38 ? 'scaleMix' : 'mixScaleX').number(1)
  const scaleY = version === 38 ? scaleX : node.at('mixScaleY').number(version === 43 ? 1 : scaleX)
  return [...pathMixes(node, version), scaleX, scaleY, node.at(version === 38 ? 'shearMix' : 'mixShearY').number(1)]
}
