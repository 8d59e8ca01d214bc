import * as THREE from 'three'
import { drawnEdgePairs } from '../../../../shared/geometry/surface.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import type { Weights } from '../../../../shared/rig/weights.ts'
import type { MeshView } from '../../../scene/mesh-view.ts'
import type { Shading } from '../../state/view.ts'
import { CLAY, SELECTED_EDGES, SELECTED_VERTICES } from '../colors.ts'
import { dotMaterial, edgeMaterial } from './marks.ts'
import { changedWedges, paintWeights } from './weight-colors.ts'

export interface MeshLook {
  readonly shading: Shading
  readonly showsEdges: boolean
  readonly rig: Rig
  /** The bones whose weights the heat map shows. */
  readonly heatBones: readonly Id[]
  readonly selected: ReadonlySet<Id>
  readonly vertices: ReadonlyMap<Id, Uint32Array>
}

const SOLID = new THREE.MeshStandardMaterial({ color: CLAY, roughness: 0.62, side: THREE.DoubleSide })
const WEIGHTS = new THREE.MeshLambertMaterial({ color: '#e2e2e2', vertexColors: true, side: THREE.DoubleSide })
const EDGES = { over: edgeMaterial('#0c0d10', 0.3), alone: edgeMaterial('#c9cfda', 0.22) }
const CHOSEN_EDGES = edgeMaterial(SELECTED_EDGES, 0.42)
const DOTS = [dotMaterial(SELECTED_VERTICES, false), dotMaterial(SELECTED_VERTICES, true)]

/** The editor's other ways to draw one mesh. They share its buffers and its skinning. */
class MeshDressing extends THREE.Group {
  private readonly shaded = new THREE.Mesh<THREE.BufferGeometry, THREE.Material>()
  private readonly edges = new THREE.LineSegments()
  private readonly dotGeometry = new THREE.BufferGeometry()
  private readonly dots = DOTS.map((material) => new THREE.Points(this.dotGeometry, material))
  private paintedWeights: Weights | undefined
  private paintedFrom: readonly unknown[] = []
  private dotted: Uint32Array | undefined

  constructor(private readonly view: MeshView) {
    super()
    for (const object of [this.shaded, this.edges, ...this.dots]) {
      object.geometry.setAttribute('position', view.positions).setAttribute('skinVertex', view.vertices)
      object.geometry.boundingSphere = view.geometry.boundingSphere
      object.frustumCulled = false
      this.add(object)
    }
    this.shaded.geometry.setAttribute('normal', view.normals).setIndex(view.geometry.index)
    for (const dots of this.dots) dots.material = view.skin.dress(dots.material)
    for (const mark of [this.edges, ...this.dots]) mark.renderOrder = 2
  }

  update(look: MeshLook): void {
    const { attachment, skin } = this.view
    const isSelected = look.selected.has(attachment.id)
    this.shaded.visible = look.shading === 'solid' || look.shading === 'weights'
    this.shaded.material = skin.dress(look.shading === 'weights' ? WEIGHTS : SOLID)
    if (look.shading === 'weights') this.paint(look)

    this.edges.visible = isSelected || look.showsEdges || look.shading === 'wireframe'
    this.edges.material = skin.dress(isSelected ? CHOSEN_EDGES : EDGES[look.shading === 'wireframe' ? 'alone' : 'over'])
    if (this.edges.visible && !this.edges.geometry.index) {
      this.edges.geometry.setIndex(new THREE.BufferAttribute(drawnEdgePairs(attachment.surface), 1))
    }
    this.mark(look.vertices.get(attachment.id))
  }

  override dispose(): void {
    for (const geometry of [this.shaded.geometry, this.edges.geometry, this.dotGeometry]) geometry.dispose()
    this.removeFromParent()
  }

  private paint({ rig, heatBones }: MeshLook): void {
    const { attachment, positions } = this.view
    const inputs = [attachment.binding?.bones, rig.bones, rig.slots, heatBones.join()]
    const isSameLook = inputs.every((input, at) => input === this.paintedFrom[at])
    const [before, after] = [this.paintedWeights, attachment.binding?.weights]
    if (isSameLook && before === after) return
    this.paintedFrom = inputs
    this.paintedWeights = after
    const { geometry } = this.shaded
    if (!geometry.hasAttribute('color')) geometry.setAttribute('color', positions.clone())
    const colors = geometry.getAttribute('color') as THREE.BufferAttribute
    const spans =
      isSameLook && before && after ? changedWedges(attachment.surface, before, after) : [[0, colors.count] as const]
    paintWeights(rig, attachment, heatBones, colors.array as Float32Array, spans)
    for (const [start, end] of spans) colors.addUpdateRange(start * 3, (end - start) * 3)
    colors.needsUpdate = true
  }

  private mark(vertices: Uint32Array | undefined): void {
    for (const dots of this.dots) dots.visible = vertices !== undefined
    if (!vertices || vertices === this.dotted) return
    this.dotted = vertices
    const { positions, wedgeVertices } = this.view.attachment.surface
    const wedgeOf = new Uint32Array(positions.length / 3)
    wedgeVertices.forEach((vertex, wedge) => (wedgeOf[vertex] = wedge))
    const index = this.dotGeometry.index ?? new THREE.BufferAttribute(new Uint32Array(wedgeOf.length), 1)
    index.set(vertices.map((vertex) => wedgeOf[vertex])).needsUpdate = true
    this.dotGeometry.setIndex(index).setDrawRange(0, vertices.length)
  }
}

/** Solid, wireframe and weight shading, edges, and the marks of what is selected. */
export class MeshLayer extends THREE.Group {
  private readonly dressings = new Map<MeshView, MeshDressing>()

  /** Hides each view that it stands in for. */
  update(views: readonly MeshView[], look: MeshLook): void {
    const shown = new Set(views)
    for (const [view, dressing] of this.dressings) {
      if (shown.has(view)) continue
      dressing.dispose()
      this.dressings.delete(view)
    }
    for (const view of views) {
      const dressing = this.dressings.get(view) ?? new MeshDressing(view)
      if (!dressing.parent) this.add(dressing)
      this.dressings.set(view, dressing)
      dressing.update(look)
      view.visible = look.shading === 'textured'
    }
  }
}
