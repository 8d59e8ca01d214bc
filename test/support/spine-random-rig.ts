import { randomAnimation } from './spine-random-animation.ts'
import { byKey, Dice, INHERITS, times } from './spine-random.ts'

const PROPERTIES = ['rotate', 'x', 'y', 'scaleX', 'scaleY', 'shearY']
const SCALE_Y_MODES = ['none', 'uniform', 'volume']
const BONE_COUNT = 12
/** Bones before this one carry the paths, and only later ones are laid along them. */
const FIRST_FOLLOWER = 4

/** Spine 4.3 JSON with a constraint of each kind named, on mirrored, sheared and unevenly scaled bones. */
export function randomRig(seed: number, kinds: readonly string[]) {
  const dice = new Dice(seed)
  const bones = times(BONE_COUNT, (index) => randomBone(dice, index))
  const constraints = kinds.map((type, index) => ({
    type,
    name: `${type} ${index}`,
    skin: dice.chance(0.1),
    ...CONSTRAINTS[type](dice, bones, index),
  }))
  const attachments = randomAttachments(dice)
  const slots = Object.keys(attachments).map((name) => ({
    name,
    bone: dice.pick(name === 'path' ? bones.slice(0, FIRST_FOLLOWER) : bones).name,
    attachment: 'first',
    color: dice.color(),
    dark: name === 'weighted' ? dice.color(3) : undefined,
  }))
  const outfit = byKey([...new Set(kinds)], (type) =>
    constraints.filter((constraint) => constraint.type === type && constraint.skin).map(({ name }) => name),
  )
  const rig = {
    skeleton: { spine: '4.3.13', referenceScale: dice.between(50, 200) },
    bones,
    slots,
    constraints,
    skins: [
      { name: 'default', attachments },
      { name: 'outfit', ...outfit },
    ],
    events: { step: { int: 1 }, shout: { string: 'hey' } },
  }
  const names = ['a', 'b', 'c', ...constraints.flatMap(({ animation }) => animation ?? [])]
  return JSON.parse(
    JSON.stringify({ ...rig, animations: byKey(names, (name) => randomAnimation(dice, rig, name.length > 1)) }),
  )
}

function randomBone(dice: Dice, index: number) {
  const scale = () => dice.between(0.6, 1.5) * (dice.chance(0.2) ? -1 : 1)
  const scaleX = dice.chance(0.3) ? 1 : scale()
  return {
    name: `bone ${index}`,
    parent: index === 0 ? undefined : `bone ${dice.chance(0.4) ? index - 1 : Math.floor(dice.between(0, index))}`,
    ...{
      x: dice.around(80),
      y: dice.around(80),
      rotation: dice.around(200),
      length: dice.chance(0.1) ? 0 : dice.between(20, 90),
    },
    ...{ scaleX, scaleY: dice.chance() ? scale() : scaleX * dice.pick([1, 1, -1]) },
    ...(dice.chance(0.3) && { shearX: dice.around(25), shearY: dice.around(25) }),
    inherit: dice.chance(0.7) ? 'normal' : dice.pick(INHERITS),
  }
}

function randomAttachments(dice: Dice) {
  const plain = (count) => times(count * 2, () => dice.around(150))
  const weighted = (count, boneCount) =>
    times(count, () => [
      2,
      ...[0.3, 0.7].flatMap((weight) => [Math.floor(dice.between(0, boneCount)), ...plain(1), weight]),
    ]).flat()
  const mesh = (vertices) => ({ type: 'mesh', uvs: [0, 0, 1, 0, 0, 1], triangles: [0, 1, 2], hull: 3, vertices })
  const linked = () => ({ type: 'linkedmesh', source: 'first', timelines: dice.chance(), color: dice.color() })
  const region = () => ({
    ...{
      x: dice.around(50),
      y: dice.around(50),
      rotation: dice.around(180),
      scaleX: dice.around(2),
      scaleY: dice.around(2),
    },
    ...{ width: 40, height: 30, color: dice.color() },
  })
  const path = (knots) => ({
    ...{ type: 'path', closed: dice.chance(), constantSpeed: dice.chance(0.7), vertexCount: knots * 3 },
    vertices: dice.chance() ? plain(knots * 3) : weighted(knots * 3, FIRST_FOLLOWER),
    lengths: times(knots, (knot) => knot * 150 + dice.between(100, 200)),
  })
  return {
    region: { first: { ...region(), sequence: { count: 4, setup: 1 } }, second: region() },
    plain: { first: mesh(plain(3)), second: linked() },
    weighted: { first: mesh(weighted(3, BONE_COUNT)), second: linked() },
    path: { first: path(3), second: path(2) },
  }
}

function isWithin(bones, bone, ancestors): boolean {
  return bone !== undefined && (ancestors.includes(bone) || isWithin(bones, parentOf(bones, bone), ancestors))
}

function parentOf(bones, bone) {
  return bones.find(({ name }) => name === bone.parent)
}

function outside(dice: Dice, bones, driven): string {
  return dice.pick(bones.filter((bone) => !isWithin(bones, bone, driven))).name
}

/** A bone from `first` on, with a line of its descendants or with bones unrelated to it. */
function randomGroup(dice: Dice, bones, first: number) {
  const group = [dice.pick(bones.slice(first))]
  const isChain = dice.chance()
  for (const bone of bones.slice(bones.indexOf(group[0]) + 1)) {
    if ((isChain ? bone.parent === group.at(-1).name : !isWithin(bones, bone, group)) && dice.chance(0.6))
      group.push(bone)
  }
  return group
}

/** The size of a property's usual values. */
const sizeOf = (property) => (property.startsWith('scale') ? 1 : property === 'shearY' ? 20 : 80)

const CONSTRAINTS = {
  ik(dice: Dice, bones) {
    const last = dice.pick(bones.slice(1))
    // With a second bone of no length, the runtime's answer is rounding noise, or not a number.
    const driven =
      last.parent !== bones[0].name && last.length > 0 && dice.chance(0.8) ? [parentOf(bones, last), last] : [last]
    return {
      ...{
        bones: driven.map(({ name }) => name),
        target: outside(dice, bones, driven),
        scaleY: dice.pick(SCALE_Y_MODES),
      },
      ...{ mix: dice.mix(), softness: dice.pick([0, dice.between(0, 30)]) },
      ...byKey(['bendPositive', 'compress', 'stretch'], () => dice.chance()),
    }
  },
  transform(dice: Dice, bones) {
    const driven = randomGroup(dice, bones, 1)
    const mapTo = (from) => (to) => ({
      offset: to.startsWith('scale') ? dice.between(1, 1.5) : dice.around(sizeOf(to)),
      scale: (dice.around(0.2) * sizeOf(to)) / sizeOf(from),
      max: dice.between(0.5, 2) * sizeOf(to),
    })
    const isMapped = dice.chance()
    return {
      ...{
        bones: driven.map(({ name }) => name),
        source: outside(dice, bones, driven),
        clamp: isMapped && dice.chance(),
      },
      ...byKey(['localSource', 'localTarget', 'additive'], () => dice.chance()),
      ...byKey(['rotation', ...PROPERTIES.slice(1)], (name) => dice.around(sizeOf(name) / 3)),
      ...byKey(
        ['mixRotate', 'mixX', 'mixY', 'mixScaleX', 'mixScaleY', 'mixShearY'],
        () => dice.mix() * dice.pick([1, 1, 1, -0.5]),
      ),
      properties: byKey(dice.some(PROPERTIES, 0.7), (from) =>
        isMapped
          ? {
              offset: dice.around(sizeOf(from)),
              to: byKey([dice.pick(PROPERTIES), dice.pick(PROPERTIES)], mapTo(from)),
            }
          : { to: { [from]: {} } },
      ),
    }
  },
  path(dice: Dice, bones) {
    const positionMode = dice.pick(['fixed', 'percent'])
    const spacingMode = dice.pick(['length', 'fixed', 'percent', 'proportional'])
    return {
      ...{
        bones: randomGroup(dice, bones, FIRST_FOLLOWER).map(({ name }) => name),
        slot: 'path',
        positionMode,
        spacingMode,
      },
      ...{ rotateMode: dice.pick(['tangent', 'chain', 'chainScale']), rotation: dice.pick([0, dice.around(180)]) },
      position: dice.between(-0.3, 1.2) * (positionMode === 'fixed' ? 400 : 1),
      spacing:
        dice.between(0.05, 0.4) *
        dice.pick([1, 1, 1, -0.3]) *
        { length: 200, fixed: 200, percent: 1, proportional: 3 }[spacingMode],
      ...byKey(['mixRotate', 'mixX', 'mixY'], () => dice.mix()),
    }
  },
  // Stretching a bone of no length makes the runtime divide by rounding noise.
  physics: (dice: Dice, bones) => ({
    ...{ bone: dice.pick(bones.slice(1).filter(({ length }) => length > 0)).name, scaleY: dice.pick(SCALE_Y_MODES) },
    ...byKey(dice.some(['x', 'y', 'rotate', 'scaleX', 'shearX']), () => dice.between(0.1, 0.6)),
    ...{ limit: dice.pick([5000, 200]), fps: dice.pick([30, 60, 120]), mix: dice.mix() },
    ...{ inertia: dice.between(0, 0.7), strength: dice.between(40, 150), damping: dice.between(0.7, 0.95) },
    ...{ mass: dice.between(0.5, 3), wind: dice.around(20), gravity: dice.around(20) },
    ...byKey(['inertiaGlobal', 'massGlobal', 'windGlobal', 'mixGlobal'], () => dice.chance()),
  }),
  slider(dice: Dice, bones, index: number) {
    const property = dice.pick(PROPERTIES)
    const driver = { bone: dice.pick(bones).name, property, local: dice.chance(), from: dice.around(sizeOf(property)) }
    return {
      ...{ animation: `slid ${index}`, mix: dice.mix(), additive: dice.chance(), loop: dice.chance() },
      ...(dice.chance()
        ? { time: dice.between(0, 2) }
        : { ...driver, to: dice.between(0, 1), scale: dice.around(0.3 / sizeOf(property)) }),
    }
  },
}
