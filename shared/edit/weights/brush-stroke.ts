import { EditError } from '../../base/errors.ts'
import { meshNeighbours } from '../../geometry/mesh-neighbours.ts'
import { patchesOf } from '../../geometry/surface-patches.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { Poser } from '../../pose/poser.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { byId, isBoundMesh, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import { Coat, echoesOf } from './brush-coat.ts'
import { reachAlong, reachThrough, touchOf, type Beam, type Touch } from './brush-reach.ts'
import { needsBone, type Brush, type BrushMode } from './brush-settings.ts'
import { poseSurface, type PosedSurface } from './brush-surface.ts'
import { WeightDraft } from './weight-draft.ts'

export interface BrushTarget {
  readonly meshes: readonly MeshAttachment[]
  readonly bone: Id | undefined
  /** When any of the meshes has selected vertices, only those are painted. */
  readonly mask?: ReadonlyMap<Id, Uint32Array>
}

/** The meshes that the brush can work on or, with none, what to do about it. */
export function paintableMeshes(rig: Rig, { meshes, bone }: BrushTarget, mode: BrushMode): BoundMesh[] | string {
  if (meshes.length === 0) return 'Select a mesh to paint. An image must be converted to a mesh first.'
  const bound = meshes.filter(isBoundMesh)
  if (bound.length === 0) return 'Bind the mesh to bones first, in the Weights panel.'
  const on = bound.filter(({ binding }) => !binding.recipe.off?.includes('painted'))
  if (on.length === 0) return 'Painted weights are switched off. Switch them on to paint.'
  if (!needsBone(mode)) return on
  if (bone === undefined) return 'Click the bone whose weights you want to paint.'
  const { name } = byId(rig.bones, bone)
  const using = on.filter(({ binding }) => binding.bones.some((other) => other.bone === bone))
  if (using.length === 0)
    return `${on.length === 1 ? `"${on[0].name}" is not` : 'No mesh here is'} bound to "${name}". Bind it, or pick another bone.`
  const free = using.filter(({ binding }) => binding.bones.some((other) => other.bone === bone && !other.locked))
  if (free.length === 0) return `The weights of "${name}" are locked. Unlock them first.`
  const shared = free.filter(({ binding }) => binding.bones.some((other) => other.bone !== bone && !other.locked))
  return shared.length > 0 ? shared : `No bone can share weight with "${name}". Bind or unlock another bone.`
}

/** Builds the indexes that the first dab on a surface would otherwise wait for. */
export function prepareBrush(surface: Surface, mirrors: boolean): void {
  patchesOf(surface)
  meshNeighbours(surface)
  if (mirrors) echoesOf(surface)
}

export interface ShownMesh {
  readonly mesh: BoundMesh
  readonly posed: PosedSurface
}

/** Those of the meshes that are on screen, from back to front. Meshes that share a surface must be used in turn. */
export function* shownMeshes(
  poser: Poser,
  wanted: (mesh: Id, shownAs: Id) => boolean,
): Generator<ShownMesh & { shownAs: Id }> {
  for (const slot of poser.drawOrder()) {
    const shown = poser.attachmentIn(slot)
    const mesh = sourceMeshOf(poser.rig, shown)
    if (shown && mesh && isBoundMesh(mesh) && wanted(mesh.id, shown.id)) {
      yield { mesh, shownAs: shown.id, posed: poseSurface(poser, mesh, shown.id) }
    }
  }
}

/** The mesh that the brush meets first. In 2D all are equally deep, and the one drawn last wins. */
export function firstTouch(
  poser: Poser,
  beam: Beam,
  wanted: (mesh: Id, shownAs: Id) => boolean,
): (ShownMesh & { touch: Touch }) | undefined {
  let best: (ShownMesh & { touch: Touch; shownAs: Id }) | undefined
  let isLatestPosed = true
  for (const shown of shownMeshes(poser, wanted)) {
    if (shown.posed === best?.posed) isLatestPosed = false
    const touch = touchOf(shown.posed, beam)
    if (!touch) continue
    const deeper = best && poser.rig.space === '3d' ? touch.depth - best.touch.depth : 0
    if (best && (touch.miss - best.touch.miss || deeper) > 0) continue
    best = { ...shown, touch }
    isLatestPosed = true
  }
  if (best && !isLatestPosed) poseSurface(poser, best.mesh, best.shownAs)
  return best
}

/** From pressing the brush down to lifting it. */
export class Stroke {
  private readonly ids: ReadonlySet<Id>
  private readonly isMasked: boolean
  private readonly coats = new Map<Id, Coat>()

  constructor(
    private readonly rig: Rig,
    private readonly target: BrushTarget,
    private readonly brush: Brush,
    private readonly hidden: ReadonlySet<Id> = new Set(),
  ) {
    const meshes = paintableMeshes(rig, target, brush.mode)
    if (typeof meshes === 'string') throw new EditError(meshes)
    const masked = meshes.filter(({ id }) => target.mask?.has(id))
    this.isMasked = masked.length > 0
    this.ids = new Set((this.isMasked ? masked : meshes).map(({ id }) => id))
  }

  /** `poser` is the picture that the user aims at, with or without this stroke's paint. Pressure is from 0 to 1. */
  dab(poser: Poser, beam: Beam, pressure: number = 1): void {
    const { wanted } = this
    if (this.brush.reach === 'through') {
      for (const { mesh, posed } of shownMeshes(poser, wanted)) {
        const reach = reachThrough(posed, beam)
        if (reach.size > 0) this.coatOf(mesh.id).dab(reach, pressure)
      }
      return
    }
    const first = firstTouch(poser, beam, wanted)
    if (first) this.coatOf(first.mesh.id).dab(reachAlong(first.posed, beam, first.touch), pressure)
  }

  /** Whether the ring is on anything that this stroke could paint. */
  touches(poser: Poser, beam: Beam): boolean {
    return firstTouch(poser, beam, this.wanted) !== undefined
  }

  /** The rig with the stroke so far. */
  result(): Rig {
    return [...this.coats.values()].reduce((rig, { draft }) => draft.commit(this.brush, rig), this.rig)
  }

  private readonly wanted = (mesh: Id, shownAs: Id): boolean => this.ids.has(mesh) && !this.hidden.has(shownAs)

  private coatOf(id: Id): Coat {
    const { rig, brush, target } = this
    const coat =
      this.coats.get(id) ??
      new Coat(new WeightDraft(rig, id), brush, target.bone, this.isMasked ? target.mask?.get(id) : undefined)
    this.coats.set(id, coat)
    return coat
  }
}
