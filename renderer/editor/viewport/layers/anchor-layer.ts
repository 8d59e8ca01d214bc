import * as THREE from 'three'
import { skinMatrixOf } from '../../../../shared/bind/rebase.ts'
import { memoize } from '../../../../shared/base/memo.ts'
import { outlineOfShape } from '../../../../shared/edit/anchors/shapes.ts'
import { shellOf } from '../../../../shared/geometry/cage.ts'
import type { AnchorShape } from '../../../../shared/rig/binding.ts'
import { sourceMeshOf } from '../../../../shared/rig/shapes.ts'
import { drawnEdgePairs } from '../../../../shared/geometry/surface.ts'
import type { Shell } from '../../../../shared/geometry/shell.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId, isBoundMesh } from '../../../../shared/rig/queries.ts'
import { toThreeColor } from '../../../scene/materials.ts'
import { edgeMaterial } from './marks.ts'

export interface AnchorLook {
  readonly showsAnchors: boolean
  readonly selected: ReadonlySet<Id>
  readonly hidden: ReadonlySet<Id>
}

/** A polygon is drawn and picked as a shell of one face. */
const shellFor = memoize((shape: AnchorShape): Shell =>
  shape.kind === 'shell' ? shape : shellOf(outlineOfShape(shape).cage),
)

/** One see-through shell with its edges. */
export class AnchorView extends THREE.Mesh<THREE.BufferGeometry, THREE.MeshBasicMaterial> {
  readonly edges = new THREE.LineSegments(new THREE.BufferGeometry(), edgeMaterial('#fff', 1))
  private shell: Shell | undefined

  constructor(readonly anchor: Id) {
    super(
      new THREE.BufferGeometry(),
      new THREE.MeshBasicMaterial({ transparent: true, depthWrite: false, side: THREE.DoubleSide }),
    )
    this.matrixAutoUpdate = false
    this.renderOrder = this.edges.renderOrder = 3
    this.add(this.edges)
  }

  setShell(shell: Shell): void {
    if (shell === this.shell) return
    this.shell = shell
    const points = new THREE.BufferAttribute(shell.points, 3)
    for (const [object, index] of [
      [this, shell.triangles],
      [this.edges, drawnEdgePairs(shell)],
    ] as const) {
      object.geometry.dispose()
      object.geometry = new THREE.BufferGeometry().setAttribute('position', points)
      object.geometry.setIndex(new THREE.BufferAttribute(index, 1))
    }
  }

  override dispose(): void {
    for (const part of [this.geometry, this.material, this.edges.geometry, this.edges.material]) part.dispose()
    this.removeFromParent()
  }
}

/** Anchors, each carried along by its bone. Selected ones are drawn even when the others are not. */
export class AnchorLayer extends THREE.Group {
  readonly views = new Map<Id, AnchorView>()

  update(poser: Poser, shownMeshes: ReadonlySet<Id>, { showsAnchors, selected, hidden }: AnchorLook): void {
    const isFlat = poser.rig.space === '2d'
    const art = isFlat
      ? poser
          .drawOrder()
          .flatMap((slot) => poser.attachmentIn(slot) ?? [])
          .filter(({ id }) => !hidden.has(id))
      : []
    const shown = new Set([...shownMeshes, ...art.flatMap((item) => sourceMeshOf(poser.rig, item)?.id ?? [])])
    const unused = new Set(this.views.keys())
    for (const { id: mesh, binding } of poser.rig.attachments.filter(isBoundMesh)) {
      const { anchors } = binding.recipe
      const hasFocus = anchors.some(({ id, bone }) => selected.has(id) || selected.has(bone))
      for (const { id, bone, enabled, shape } of anchors) {
        const isSelected = selected.has(id)
        if (hidden.has(id) || !(isSelected || (showsAnchors && enabled && shown.has(mesh)))) continue
        unused.delete(id)
        const view = this.views.get(id) ?? new AnchorView(id)
        if (!view.parent) this.add(view)
        this.views.set(id, view)
        view.setShell(shellFor(shape))
        view.matrix.fromArray(skinMatrixOf(poser, binding, bone))
        view.matrixWorldNeedsUpdate = true

        const color = toThreeColor(byId(poser.rig.bones, bone).color)
        const isDimmed = hasFocus && !isSelected && !selected.has(bone)
        view.material.setValues({ color, depthTest: !isFlat, opacity: isSelected ? 0.16 : isDimmed ? 0 : 0.05 })
        view.edges.material.setValues({
          color: isSelected ? '#fff' : color,
          opacity: isDimmed ? 0.1 : isFlat ? 1 : isSelected ? 0.6 : 0.42,
          depthTest: !isSelected && !isFlat,
        })
      }
    }
    for (const id of unused) {
      this.views.get(id)?.dispose()
      this.views.delete(id)
    }
  }
}
