import type { Influences } from '../../rig/weights.ts'

/** In place of a bound bone, for a vertex without weights, which stays where it is in the model. */
export const NO_BONE = -1
/** In place of an influence that the binding does not have. */
export const NO_SOURCE = -1

/** Per run: its first bone, its second, where its pairs end, and 1 if it adds to vertices that an earlier run began. */
export const RUN_SIZE = 4

/**
 * A binding's influences two by two, in runs that share both bones. Skinning then reads a matrix once per run instead
 * of once per influence. A vertex with an odd number of influences gets another of no weight.
 */
export interface InfluenceRuns {
  readonly runs: Int32Array
  /** Per pair. */
  readonly vertices: Int32Array
  /** Per influence: its position in the binding's weights, its bone's position in the binding, and its weight. */
  readonly sources: Int32Array
  readonly bones: Int32Array
  readonly weights: Float64Array
}

interface Run {
  readonly bones: readonly [number, number]
  readonly adds: boolean
  readonly vertices: number[]
  readonly sources: number[]
}

export function runsOf({ starts, bones, values }: Influences): InfluenceRuns {
  const beginning = new Map<number, Run>()
  const adding = new Map<number, Run>()
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    const own: number[] = []
    for (let source = starts[vertex]; source < starts[vertex + 1]; source++) own.push(source)
    own.sort((a, b) => bones[a] - bones[b])
    for (let at = 0; at === 0 || at < own.length; at += 2) {
      const first = at < own.length ? bones[own[at]] : NO_BONE
      const second = at + 1 < own.length ? bones[own[at + 1]] : first
      const known = at === 0 ? beginning : adding
      const key = first * 2 ** 16 + second
      const run = known.get(key) ?? { bones: [first, second], adds: at > 0, vertices: [], sources: [] }
      known.set(key, run)
      run.vertices.push(vertex)
      run.sources.push(own.at(at) ?? NO_SOURCE, own.at(at + 1) ?? NO_SOURCE)
    }
  }

  const all = [...beginning.values(), ...adding.values()]
  const sources = new Int32Array(all.flatMap((run) => run.sources))
  const pairBones = new Int32Array(all.flatMap((run) => run.sources.map((_, at) => run.bones[at % 2])))
  let end = 0
  return {
    runs: new Int32Array(all.flatMap((run) => [...run.bones, (end += run.vertices.length), Number(run.adds)])),
    vertices: new Int32Array(all.flatMap((run) => run.vertices)),
    sources,
    bones: pairBones,
    weights: Float64Array.from(sources, (source, at) =>
      source !== NO_SOURCE ? values[source] : Number(pairBones[at] === NO_BONE && at % 2 === 0),
    ),
  }
}
