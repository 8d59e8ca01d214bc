import { readFileSync } from 'node:fs'
import { getHeapSpaceStatistics } from 'node:v8'
import * as spine from 'spine-core-4.3'
import { createMixer } from '../../shared/pose/mixer/mixer.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { rigFrom } from '../support/spine-compare.ts'
import { officialSkeleton } from '../support/spine-runtimes.ts'
import { upgradeTo43 } from '../support/spine-upgrade.ts'

const CASES = [
  ['spineboy', 'run'],
  ['raptor', 'walk'],
  ['tank', 'drive'],
]
const DELTA = 1 / 60
/** Long enough to go through a whole animation, and short enough that many batches run undisturbed. */
const BATCH_FRAMES = 240
const WARM_UP_BATCHES = 100
const BATCHES = 200

function sinewFrame(rig, animation) {
  const poser = createPoser(rig)
  const mixer = createMixer(poser)
  mixer.setAnimation(0, animation, true)
  return () => {
    mixer.step(DELTA)
    poser.skin()
  }
}

/** What a renderer must ask of it for the same result, leaving out the colours that ours also gives. */
function officialFrame(json, animation) {
  const skeleton = officialSkeleton('4.3', json)
  const state = new spine.AnimationState(new spine.AnimationStateData(skeleton.data))
  const vertices = new Float32Array(4096)
  const { RegionAttachment, MeshAttachment, ClippingAttachment, Physics } = spine
  state.setAnimation(0, animation, true)
  return () => {
    state.update(DELTA)
    state.apply(skeleton)
    skeleton.update(DELTA)
    skeleton.updateWorldTransform(Physics.update)
    const slots = skeleton.drawOrder.appliedPose
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]
      const { attachment } = slot.appliedPose
      if (!attachment || !slot.bone.active) continue
      if (attachment instanceof RegionAttachment) {
        attachment.computeWorldVertices(slot, attachment.getOffsets(slot.appliedPose), vertices, 0, 2)
      } else if (attachment instanceof MeshAttachment || attachment instanceof ClippingAttachment) {
        attachment.computeWorldVertices(skeleton, slot, 0, attachment.worldVerticesLength, vertices, 0, 2)
      }
    }
  }
}

function microsecondsPerFrame(frame) {
  const start = performance.now()
  for (let count = 0; count < BATCH_FRAMES; count++) frame()
  return ((performance.now() - start) * 1000) / BATCH_FRAMES
}

/** The growth of the young heap over a batch. The median leaves out batches in which it was collected. */
function bytesPerBatch(frame) {
  const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size
  const growths = Array.from({ length: 31 }, () => {
    const before = used()
    for (let count = 0; count < BATCH_FRAMES; count++) frame()
    return used() - before
  })
  return percentile(
    growths.filter((growth) => growth >= 0),
    0.5,
  )
}

function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)]
}

/** `examples` is the folder of Spine's 4.2 examples. */
export async function race(examples) {
  for (const [name, animation] of CASES) {
    const json = upgradeTo43(JSON.parse(readFileSync(`${examples}${name}/${name}-pro.json`, 'utf8')))
    const frames = [sinewFrame(await rigFrom(json), animation), officialFrame(json, animation)]
    // The two take turns, so that whatever else the machine does falls on both.
    const batches = Array.from({ length: WARM_UP_BATCHES + BATCHES }, () => frames.map(microsecondsPerFrame))
    const [ours, theirs] = [0, 1].map((side) =>
      percentile(
        batches.slice(WARM_UP_BATCHES).map((times) => times[side]),
        0.1,
      ),
    )
    // Reading the heap's size takes some of it, and less once that code is warm.
    const overhead = Math.min(...[1, 2, 3].map(() => bytesPerBatch(() => {})))
    const [ourBytes, theirBytes] = frames.map((frame) =>
      (Math.max(0, bytesPerBatch(frame) - overhead) / BATCH_FRAMES).toFixed(0),
    )
    console.log(
      `    ${name}-pro, ${animation}: Sinew ${ours.toFixed(1)} µs and ${ourBytes} bytes, ` +
        `spine-core 4.3 ${theirs.toFixed(1)} µs and ${theirBytes} bytes; ${(theirs / ours).toFixed(2)} times as fast`,
    )
  }
}
