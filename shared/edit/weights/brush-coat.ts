import { bucketByKey } from '../../base/arrays.ts'
import { memoize } from '../../base/memo.ts'
import { meshNeighbours, type Neighbours } from '../../geometry/mesh-neighbours.ts'
import { mirrorVertices } from '../../geometry/mirror-vertices.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { Id } from '../../rig/id.ts'
import type { Influence } from '../../rig/weights.ts'
import { twinOf } from '../bones/live-mirror.ts'
import type { Reach } from './brush-reach.ts'
import { fadeAt, needsBone, type Brush } from './brush-settings.ts'
import { sumOf, valueIn } from './paint-layer.ts'
import type { WeightDraft } from './weight-draft.ts'

/** Smoothing hands a vertex no new bone with less weight than this, or every bone would creep over the whole mesh. */
const LEAST_NEW_WEIGHT = 0.002

/** Per vertex, those that have it as their partner. Going this way round leaves no holes where two sides differ. */
export const echoesOf = memoize((surface: Surface) => {
  const { leaders } = meshNeighbours(surface)
  const keys = mirrorVertices({ surface }).map((partner) => (partner < 0 ? leaders.length : leaders[partner]))
  return bucketByKey(keys, leaders.length + 1)
})

/**
 * One stroke's paint on one mesh. A vertex keeps the most cover that any dab gave it, so the result depends neither on
 * the pointer's speed nor on going over a place twice. Only smoothing builds up.
 */
export class Coat {
  private readonly neighbours: Neighbours
  private readonly bone: number
  /** The bone for the mirrored side, or −1 when that side is left alone. */
  private readonly twin: number
  private readonly mask: ReadonlySet<number> | undefined
  /** By the leader of the vertices in one place: the cover for the bone, and for its twin. */
  private readonly covers = [new Map<number, number>(), new Map<number, number>()]

  constructor(
    readonly draft: WeightDraft,
    private readonly brush: Brush,
    bone: Id | undefined,
    mask: Uint32Array | undefined,
  ) {
    this.neighbours = meshNeighbours(draft.mesh.surface)
    this.mask = mask && new Set(mask.map((vertex) => this.neighbours.leaders[vertex]))
    const usesBone = bone !== undefined && needsBone(brush.mode)
    this.bone = usesBone ? draft.numberOf(bone) : 0
    const twin = usesBone ? draft.numberOf(twinOf(draft.rig, bone)?.id ?? bone) : 0
    this.twin = brush.mirrors && !(usesBone && draft.isLocked(twin)) ? twin : -1
  }

  dab(reach: Reach, pressure: number): void {
    const {
      brush,
      mask,
      neighbours: { leaders },
    } = this
    const smooths = brush.mode === 'smooth'
    if (smooths) this.covers[0].clear()
    const echoes = this.twin < 0 ? undefined : echoesOf(this.draft.mesh.surface)
    const changed = new Set<number>()
    const cover = (side: number, leader: number, amount: number): void => {
      if (!(amount > (this.covers[side].get(leader) ?? 0))) return
      this.covers[side].set(leader, amount)
      changed.add(leader)
    }
    reach.forEach((distance, vertex) => {
      const leader = leaders[vertex]
      if (mask && !mask.has(leader)) return
      const amount = fadeAt(brush, distance) * pressure
      cover(0, leader, amount)
      if (!echoes) return
      for (let at = echoes.starts[leader]; at < echoes.starts[leader + 1]; at++) {
        cover(this.twin === this.bone ? 0 : 1, leaders[echoes.items[at]], amount)
      }
    })
    if (smooths) this.smooth([...changed])
    else for (const leader of changed) this.forTwins(leader, (vertex) => this.paint(vertex, leader))
  }

  private forTwins(leader: number, act: (vertex: number) => void): void {
    let vertex = leader
    do act(vertex)
    while ((vertex = this.neighbours.nextTwins[vertex]) !== leader)
  }

  private paint(vertex: number, leader: number): void {
    const { draft, bone, twin, brush } = this
    const [own, mirrored] = [this.covers[0].get(leader) ?? 0, this.covers[1].get(leader) ?? 0]
    draft.revert(vertex)
    if (brush.mode === 'erase') draft.erase(vertex, own * brush.strength)
    else if (mirrored === 0) draft.setWeight(vertex, bone, this.aim(vertex, bone, own))
    else if (own === 0) draft.setWeight(vertex, twin, this.aim(vertex, twin, mirrored))
    else {
      // Both at once, since whichever came second would take from the first.
      const pair = [
        { bone, value: this.aim(vertex, bone, own) },
        { bone: twin, value: this.aim(vertex, twin, mirrored) },
      ]
      const all = draft.influencesOf(vertex)
      const others = all.filter((other) => other.bone !== bone && other.bone !== twin && !draft.isLocked(other.bone))
      const rest = Math.max(0, 1 - sumOf(all.filter((other) => draft.isLocked(other.bone))) - sumOf(pair))
      const scale = rest / (sumOf(others) || 1)
      draft.setAll(vertex, [...pair, ...others.map((other) => ({ bone: other.bone, value: other.value * scale }))])
    }
  }

  private aim(vertex: number, bone: number, cover: number): number {
    const { mode, strength } = this.brush
    const old = this.draft.weightOf(vertex, bone)
    return Math.max(
      0,
      Math.min(1, old + cover * (mode === 'add' ? strength : mode === 'remove' ? -strength : strength - old)),
    )
  }

  /** Every vertex is worked out before any is changed, so the order does not matter. */
  private smooth(changed: readonly number[]): void {
    const {
      draft,
      neighbours: { starts, items, leaders },
    } = this
    const known = new Map<number, Influence[]>()
    const read = (vertex: number): Influence[] => {
      let influences = known.get(vertex)
      if (!influences) known.set(vertex, (influences = draft.influencesOf(vertex)))
      return influences
    }
    const results = changed.map((leader) => {
      const share = (this.covers[0].get(leader) ?? 0) * this.brush.strength
      const mixed: { bone: number; value: number }[] = []
      const mixIn = (influences: Influence[], amount: number): void => {
        for (const { bone, value } of influences) {
          let at = 0
          while (at < mixed.length && mixed[at].bone !== bone) at++
          if (at < mixed.length) mixed[at].value += value * amount
          else mixed.push({ bone, value: value * amount })
        }
      }
      // The vertex counts among its own neighbours, or full strength would swap weights back and forth.
      let count = 1
      for (let at = starts[leader]; at < starts[leader + 1]; at++) if (leaders[items[at]] === items[at]) count++
      const own = read(leader)
      mixIn(own, 1 - share + share / count)
      for (let at = starts[leader]; at < starts[leader + 1]; at++) {
        if (leaders[items[at]] === items[at]) mixIn(read(items[at]), share / count)
      }
      return mixed.filter(({ bone, value }) => value >= LEAST_NEW_WEIGHT || valueIn(own, bone) > 0)
    })
    changed.forEach((leader, at) => this.forTwins(leader, (vertex) => draft.setAll(vertex, results[at])))
  }
}
