import { range } from '../../../base/arrays.ts'
import { gather } from '../../../geometry/polygon-mesh.ts'
import type { Animation, Timeline } from '../../../rig/animation.ts'
import type { MeshAttachment } from '../../../rig/attachment.ts'
import type { Keys } from '../../../rig/keys.ts'
import type { Accessors } from './accessors.ts'
import { targetOf } from './channel-target.ts'
import type { SamplerJson } from './json.ts'
import { repairedKeys } from './keys.ts'
import { uniqueNames, type Reading } from './reading.ts'
import type { Skeleton } from './skeleton.ts'

const TYPES = { translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' } as const

export function readAnimations(
  reading: Reading,
  accessors: Accessors,
  { placed }: Skeleton,
  meshesByNode: ReadonlyMap<number, readonly MeshAttachment[]>,
): Animation[] {
  const names = uniqueNames(reading.json.animations.map(({ name }, index) => name || `animation ${index}`))
  return reading.json.animations.map(({ channels, samplers }, index) => {
    const name = names[index]
    const warn = (sentence: string): void => reading.warn(sentence, name)
    // Of two channels for one value, the later wins.
    const byTarget = new Map<string, Timeline[]>()
    let duration = 0

    channels.forEach((channel, at) => {
      const from = `animations[${index}].channels[${at}]`
      const place = `animations[${index}].samplers[${channel.sampler}]`
      const sampler = samplers.at(channel.sampler) ?? reading.fail(from, 'Its sampler is not in the file.')
      const times = accessors.floats(sampler.input, ['SCALAR'], place).data
      for (const time of times) if (time > duration && time < Infinity) duration = time
      const target = targetOf(channel)
      if (!target) {
        warn('Keys of % for anything but transforms and morphs were left out.')
        return
      }
      reading.get('nodes', target.node, from)
      const { node, path } = target
      const meshes = meshesByNode.get(node) ?? []
      const morphCount = meshes.at(0)?.morphs.length ?? 0
      const bone = placed.get(node)?.bone
      if (path === 'weights' ? morphCount === 0 : !bone) return

      const output = accessors.floats(sampler.output, [TYPES[path]], place)
      const tracks = path === 'weights' ? morphCount : 1
      const rows = times.length * (sampler.interpolation === 'CUBICSPLINE' ? 3 : 1)
      if (output.count !== rows * tracks)
        reading.fail(place, `It has ${output.count} values where its keys need ${rows * tracks}.`)
      // Samplers may share their data, but each timeline has its own keys.
      reading.spend((output.data.length * 8 + times.length * tracks * 5) * Math.max(1, meshes.length), place)
      const keys = splitTracks(sampler, times, output.data, tracks, output.size, warn)
      const timelines = keys.flatMap((track, morph): Timeline[] => {
        if (!track) return []
        if (path === 'weights')
          return meshes.map(({ morphs }) => ({ kind: 'morph', morph: morphs[morph].id, keys: track }))
        return bone ? [{ kind: 'bone3d', bone, property: path === 'translation' ? 'position' : path, keys: track }] : []
      })
      byTarget.set(`${node} ${path}`, timelines)
    })
    return {
      id: reading.ids.take('animation'),
      name,
      duration,
      timelines: [...byTarget.values()].flat(),
      exported: true,
    }
  })
}

/** The weights of a mesh's morphs lie side by side in one sampler. */
function splitTracks(
  { interpolation }: SamplerJson,
  times: Float32Array,
  values: Float32Array,
  tracks: number,
  channels: number,
  warn: (sentence: string) => void,
): (Keys | undefined)[] {
  return range(tracks).map((track) => {
    const output =
      tracks === 1
        ? values
        : gather(
            values,
            1,
            range(values.length / tracks).map((row) => row * tracks + track),
          )
    return repairedKeys({ interpolation, isRotation: channels === 4, channels, times, output }, warn)
  })
}
