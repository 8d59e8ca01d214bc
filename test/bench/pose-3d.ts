import { getHeapSpaceStatistics } from 'node:v8'
import { AnimationClip, AnimationMixer, Bone, Group, QuaternionKeyframeTrack, VectorKeyframeTrack } from 'three'
import { multiplyQuats } from '../../shared/math/quat.ts'
import { add } from '../../shared/math/vec3.ts'
import { createMixer } from '../../shared/pose/mixer/mixer.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import { anyPoint, anyRotation, bone, follow, ik, solidRig, swing } from '../support/solid-rig.ts'
import { Dice, times } from '../support/spine-random.ts'

const DELTA = 1 / 60
const SECONDS = 2
const KEY_TIMES = times(30 * SECONDS + 1, (key) => key / 30)
const BATCH_FRAMES = 120
const WARM_UP_BATCHES = 100
const BATCHES = 200

const linkOf = (limb, link) => `limb${limb}link${link}`

/** 200 bones: a root, 19 targets and 18 limbs of ten. Each has position, rotation and scale keys at 30 a second. */
function animatedRig() {
  const dice = new Dice(1)
  const limbs = times(18, (limb) =>
    times(10, (link) => {
      const position = link > 0 ? [10, 0, 0] : anyPoint(dice, 30)
      const limit = limb === 0 && link === 1 ? { kind: 'hinge', axis: [0, 0, 1], min: 0, max: 150 } : undefined
      return bone(
        linkOf(limb, link),
        link > 0 ? linkOf(limb, link - 1) : 'root',
        { position, rotation: anyRotation(dice, 0.6) },
        { limit },
      )
    }),
  )
  const targets = times(19, (at) =>
    bone(`target${at}`, 'root', { position: add(limbs[at % 18][0].setup.position, anyPoint(dice, 11)) }),
  )
  const bones = [bone('root', null), ...targets, ...limbs.flat()]
  const timelines = bones.flatMap(({ id, setup }) => {
    const values = {
      position: () => add(setup.position, anyPoint(dice, 0.3)),
      rotation: () => multiplyQuats(setup.rotation, anyRotation(dice, 0.2)),
      scale: () => Array(3).fill(dice.between(0.98, 1.02)),
    }
    return Object.entries(values).map(([property, value]) => ({
      kind: 'bone3d',
      bone: id,
      property,
      keys: linearKeys(KEY_TIMES, KEY_TIMES.flatMap(value)),
    }))
  })
  return solidRig(bones, [], {
    animations: [{ id: 'dance', name: 'dance', duration: SECONDS, exported: true, timelines }],
  })
}

/** Six two-bone IKs with poles, two of five bones, six transforms, and a chain of six that swings and collides. */
function twentyConstraints() {
  const named = (kind, limb) => ({ id: `${kind}${limb}`, name: `${kind}${limb}` })
  const reach = (limb, count) =>
    ik(
      times(count, (link) => linkOf(limb, link)),
      { ...named('ik', limb), target: `target${limb}`, pole: 'target18' },
    )
  const colliders = times(6, (limb) => linkOf(limb, 0))
  return [
    ...times(8, (limb) => reach(limb, limb < 6 ? 2 : 5)),
    ...times(6, (limb) => follow([linkOf(limb, 2)], { ...named('follow', limb), source: `target${limb}` })),
    ...times(6, (link) => swing(linkOf(17, link), { gravity: 30 }, { collide: true, colliders })),
  ]
}

function sinewFrame(rig) {
  const mixer = createMixer(createPoser(rig))
  mixer.setAnimation(0, 'dance', true)
  return () => mixer.step(DELTA)
}

function threeFrame({ bones, animations }) {
  const scene = new Group()
  for (const { id, parent } of bones)
    (parent ? scene.getObjectByName(parent) : scene).add(Object.assign(new Bone(), { name: id }))
  const tracks = animations[0].timelines.map(({ bone: id, property, keys }) =>
    property === 'rotation'
      ? new QuaternionKeyframeTrack(`${id}.quaternion`, keys.times, keys.values)
      : new VectorKeyframeTrack(`${id}.${property}`, keys.times, keys.values),
  )
  const mixer = new AnimationMixer(scene)
  mixer.clipAction(new AnimationClip('dance', SECONDS, tracks)).play()
  return () => {
    mixer.update(DELTA)
    scene.updateMatrixWorld()
  }
}

function microsecondsPerFrame(frame) {
  const start = performance.now()
  for (let count = 0; count < BATCH_FRAMES; count++) frame()
  return ((performance.now() - start) * 1000) / BATCH_FRAMES
}

const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)]

/** The growth of the young heap. The median leaves out batches in which it was collected. */
function bytesPerFrame(frame) {
  const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size
  const growths = times(31, () => {
    const before = used()
    for (let count = 0; count < BATCH_FRAMES; count++) frame()
    return (used() - before) / BATCH_FRAMES
  })
  return percentile(
    growths.filter((growth) => growth >= 0),
    0.5,
  )
}

export function run() {
  const rig = animatedRig()
  const turning = {
    ...rig,
    animations: rig.animations.map((own) => ({
      ...own,
      timelines: own.timelines.filter(({ property }) => property === 'rotation'),
    })),
  }
  const frames = [
    sinewFrame(rig),
    threeFrame(rig),
    sinewFrame(turning),
    threeFrame(turning),
    sinewFrame({ ...rig, constraints: twentyConstraints() }),
  ]
  // They take turns, so that whatever else the machine does falls on all.
  const batches = times(WARM_UP_BATCHES + BATCHES, () => frames.map(microsecondsPerFrame)).slice(WARM_UP_BATCHES)
  const costs = frames.map((_, side) =>
    percentile(
      batches.map((batch) => batch[side]),
      0.1,
    ),
  )
  const overhead = Math.min(...times(3, () => bytesPerFrame(() => {})))
  const figures = frames.map(
    (frame, side) =>
      `${costs[side].toFixed(1)} µs and ${Math.max(0, bytesPerFrame(frame) - overhead).toFixed(0)} bytes`,
  )
  const race = (ours) =>
    `Sinew ${figures[ours]}, three.js ${figures[ours + 1]}; ${(costs[ours + 1] / costs[ours]).toFixed(2)} times as fast`
  console.log('  A frame of 200 bones; the targets are twice as fast as three.js, and under 100 µs with constraints')
  console.log(`    600 timelines: ${race(0)}`)
  console.log(`    Rotations only: ${race(2)}`)
  console.log(`    600 timelines and 20 constraints: Sinew ${figures[4]}`)
}
