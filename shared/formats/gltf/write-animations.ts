import type { AnimationSampler, Document, GLTF, Node } from '@gltf-transform/core'
import { meanScale } from '../../math/mat4.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Animation } from '../../rig/animation.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { linearKeys, type Keys } from '../../rig/keys.ts'
import { indexOfId } from '../../rig/queries.ts'
import { addAccessor } from './accessors.ts'
import { fitTrack, type Track } from './fit-track.ts'

export interface AnimationTargets {
  /** In the setup pose. */
  readonly poser: Poser
  /** The bones' nodes in the rig's order, and then any other that stands still. There is at least one. */
  readonly joints: readonly Node[]
  readonly meshNodes: ReadonlyMap<MeshAttachment, Node>
  /** In world units. */
  readonly modelSize: number
}

interface Channel extends Track {
  readonly node: Node
  readonly path: GLTF.AnimationChannelTargetPath
}

/** Of the model's size for positions, and of 1 for quaternions, scales and morph weights. */
const BAKE_TOLERANCE = 2e-5
const PATHS = { position: 'translation', rotation: 'rotation', scale: 'scale' } as const

export function writeAnimation(document: Document, animation: Animation, targets: AnimationTargets): void {
  const channels = [...boneChannels(animation, targets), ...morphChannels(animation, targets)]
  // glTF has no animation without a channel, and a game may well ask for this one by name.
  if (channels.length === 0) {
    const [node] = targets.joints
    const sources = [linearKeys([0], node.getTranslation())]
    channels.push({ node, path: 'translation', sources, isRotation: false, tolerance: 0 })
  }

  const written = document.createAnimation(animation.name)
  const inputs = new Map<string, ReturnType<typeof addAccessor>>()
  function addSampler(channel: Channel): AnimationSampler {
    const { interpolation, times, values } = fitTrack(channel, animation.duration)
    const key = times.join()
    const input = inputs.get(key) ?? addAccessor(document, 'SCALAR', Float32Array.from(times))
    inputs.set(key, input)
    const type = channel.path === 'weights' ? 'SCALAR' : channel.isRotation ? 'VEC4' : 'VEC3'
    const output = addAccessor(document, type, Float32Array.from(values.flat()))
    const sampler = document.createAnimationSampler().setInterpolation(interpolation).setInput(input).setOutput(output)
    written.addSampler(sampler)
    return sampler
  }
  // Bones with the very same keys share a sampler, unless fitting them depends on the bone's tolerance.
  const shared = new Map<Keys, AnimationSampler>()
  for (const channel of channels) {
    const [keys] = channel.sources
    const isShared = channel.path !== 'weights' && !keys.handles
    const sampler = (isShared ? shared.get(keys) : undefined) ?? addSampler(channel)
    if (isShared) shared.set(keys, sampler)
    const target = document.createAnimationChannel().setTargetNode(channel.node).setTargetPath(channel.path)
    written.addChannel(target.setSampler(sampler))
  }
}

/** Of two timelines for the same value the later wins, as it does in the poser. */
function boneChannels({ timelines }: Animation, { poser, joints, modelSize }: AnimationTargets): Iterable<Channel> {
  const channels = new Map<string, Channel>()
  for (const timeline of timelines) {
    if (timeline.kind !== 'bone3d') continue
    const { property, keys } = timeline
    const index = indexOfId(poser.rig.bones, timeline.bone)
    const { parent } = poser.rig.bones[index]
    const parentScale = (parent === null ? 1 : meanScale(poser.boneMatrix(parent))) || 1
    channels.set(`${index} ${property}`, {
      node: joints[index],
      path: PATHS[property],
      sources: [keys],
      isRotation: property === 'rotation',
      tolerance: BAKE_TOLERANCE * (property === 'position' ? modelSize / parentScale : 1),
    })
  }
  return channels.values()
}

/** glTF keys all the morphs of a mesh together, so those without keys hold their setup weight. */
function morphChannels({ timelines }: Animation, { meshNodes }: AnimationTargets): Channel[] {
  const keyed = new Map<Id, Keys>()
  for (const timeline of timelines) if (timeline.kind === 'morph') keyed.set(timeline.morph, timeline.keys)
  return [...meshNodes]
    .filter(([{ morphs }]) => morphs.some(({ id }) => keyed.has(id)))
    .map(([{ morphs }, node]) => {
      const sources = morphs.map(({ id, weight }) => keyed.get(id) ?? linearKeys([0], [weight]))
      return { node, path: 'weights', sources, isRotation: false, tolerance: BAKE_TOLERANCE }
    })
}
