import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import * as spine41 from 'spine-core-4.1'
import * as spine42 from 'spine-core-4.2'
import * as spine43 from 'spine-core-4.3'

// Spine's own runtimes, as oracles. They are only ever called.

const require = createRequire(import.meta.url)

const LOADERS = {
  '3.8': () => {
    require('@pixi-spine/base').settings.yDown = false
    return require('@pixi-spine/runtime-3.8')
  },
  // Its modules import one another without extensions, which Node refuses.
  '4.0': () =>
    new Function(`${readFileSync(require.resolve('spine-core-4.0/dist/iife/spine-core.js'))};return spine`)(),
  '4.1': () => spine41,
  '4.2': () => spine42,
  '4.3': () => spine43,
  // What the 3.8 port needs to read an atlas.
  pixi: () => require('@pixi/core'),
  'pixi-spine': () => require('@pixi-spine/base'),
}
const loaded = {}

export function runtimeOf(version: string) {
  return (loaded[version] ??= LOADERS[version]())
}

/** Has an image of every name, untrimmed, so that a region's corners are those of its whole image. */
const ATLAS = {
  findRegion: (name) => ({
    name,
    ...{ u: 0, v: 0, u2: 1, v2: 1, x: 0, y: 0, offsetX: 0, offsetY: 0, degrees: 0 },
    ...{ width: 1, height: 1, originalWidth: 1, originalHeight: 1 },
  }),
}

/** `source` is the bytes of a `.skel` file, or parsed JSON. */
export function officialSkeleton(version: string, source, skins: readonly string[] = [], atlas = ATLAS) {
  const spine = runtimeOf(version)
  const loader = new spine.AtlasAttachmentLoader(atlas)
  const data =
    source instanceof Uint8Array
      ? new spine.SkeletonBinary(loader).readSkeletonData(new Uint8Array(source))
      : new spine.SkeletonJson(loader).readSkeletonData(structuredClone(source))
  return wearing(version, data, skins)
}

export function wearing(version: string, data, skins: readonly string[]) {
  const spine = runtimeOf(version)
  const skeleton = new spine.Skeleton(data)
  if (skins.length > 0) {
    const outfit = new spine.Skin('outfit')
    for (const name of skins) outfit.addSkin(data.findSkin(name))
    skeleton.setSkin(outfit)
  }
  resetOfficial(skeleton)
  return skeleton
}

function resetOfficial(skeleton) {
  if (skeleton.setupPose) skeleton.setupPose()
  else skeleton.setToSetupPose()
  // Older versions keep a deform when the setup attachment is the one already shown.
  for (const slot of skeleton.slots) (slot.pose ?? slot).deform.length = 0
}

/** Timelines only, from the setup pose. */
export function animateOfficial(skeleton, animation: string | null, time: number, previousTime = time) {
  resetOfficial(skeleton)
  const found = animation === null ? null : skeleton.data.findAnimation(animation)
  if (skeleton.setupPose)
    found?.apply(skeleton, previousTime, time, false, null, 1, spine43.MixFrom.setup, false, false, false)
  else found?.apply(skeleton, previousTime, time, false, null, 1, spine42.MixBlend.setup, spine42.MixDirection.mixIn)
}

export function seekOfficial(skeleton, animation: string | null, time: number) {
  animateOfficial(skeleton, animation, time)
  skeleton.updateWorldTransform(spine43.Physics.none)
}

/** The active bones as [xx, xy, yx, yy, x, y], and the visible regions and meshes from back to front. */
export function officialPose(version: string, skeleton) {
  const spine = runtimeOf(version)
  const bones = skeleton.bones
    .filter((bone) => bone.active)
    .map((bone) => {
      const { a, b, c, d, worldX, worldY } = bone.appliedPose ?? bone
      const m = bone.matrix
      return { name: bone.data.name, matrix: m ? [m.a, m.b, m.c, m.d, m.tx, m.ty] : [a, c, b, d, worldX, worldY] }
    })
  const slots = (skeleton.drawOrder.appliedPose ?? skeleton.drawOrder).flatMap((slot) => {
    const pose = slot.appliedPose ?? slot
    const attachment = pose.getAttachment()
    const isRegion = attachment instanceof spine.RegionAttachment
    if (!slot.bone.active || !(isRegion || attachment instanceof spine.MeshAttachment)) return []
    const vertices = new Float32Array(isRegion ? 8 : attachment.worldVerticesLength)
    if (isRegion && version === '3.8') attachment.updateOffset()
    if (isRegion && version === '4.3')
      attachment.computeWorldVertices(slot, attachment.getOffsets(pose), vertices, 0, 2)
    else if (isRegion) attachment.computeWorldVertices(version < '4.1' ? slot.bone : slot, vertices, 0, 2)
    else if (version === '4.3') attachment.computeWorldVertices(skeleton, slot, 0, vertices.length, vertices, 0, 2)
    else attachment.computeWorldVertices(slot, 0, vertices.length, vertices, 0, 2)
    const color = ['r', 'g', 'b', 'a'].map((channel) => pose.color[channel] * attachment.color[channel])
    const dark = pose.darkColor ? [pose.darkColor.r, pose.darkColor.g, pose.darkColor.b] : null
    const frame = version === '4.3' ? attachment.sequence.resolveIndex(pose) : 0
    const region = version === '4.3' ? attachment.sequence.regions[frame] : attachment.region
    return [{ name: slot.data.name, attachment: attachment.name, vertices, color, dark, frame, region: region?.name }]
  })
  return { bones, slots }
}
