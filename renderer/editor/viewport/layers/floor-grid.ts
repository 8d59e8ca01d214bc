import * as THREE from 'three'
import { AXIS_COLORS } from '../colors.ts'

/** Cells from the centre to the rim, where the lines have faded out. */
const REACH = 14

/** The plane y = 0, in cells of a round size that suits the model. */
export class FloorGrid extends THREE.LineSegments {
  constructor() {
    const positions: number[] = []
    const colors: number[] = []
    for (let line = -REACH; line <= REACH; line++) {
      for (let step = -REACH; step < REACH; step++) {
        for (const axis of [0, 2]) {
          const { r, g, b } = new THREE.Color(line === 0 && axis === 0 ? AXIS_COLORS[0] : '#9aa3b5')
          for (const along of [step, step + 1]) {
            positions.push(axis === 0 ? along : line, 0, axis === 0 ? line : along)
            const fade = Math.max(0, 1 - Math.hypot(line, along) / REACH) ** 1.5
            colors.push(r, g, b, fade * (line === 0 ? 0.6 : 0.24))
          }
        }
      }
    }
    const geometry = new THREE.BufferGeometry()
      .setAttribute('position', new THREE.Float32BufferAttribute(positions, 3))
      .setAttribute('color', new THREE.Float32BufferAttribute(colors, 4))
    // Blended without being "transparent", it is drawn first, and so never across a model that reaches below it.
    const blending = { blending: THREE.CustomBlending, blendSrcAlpha: THREE.OneFactor }
    super(geometry, new THREE.LineBasicMaterial({ vertexColors: true, depthWrite: false, ...blending }))
    this.renderOrder = -1
  }

  /** Behind a 2D rig it stands upright. */
  suit(modelSize: number, isUpright: boolean): void {
    this.rotation.x = isUpright ? Math.PI / 2 : 0
    const wanted = modelSize / 9
    const power = 10 ** Math.floor(Math.log10(wanted))
    this.scale.setScalar(power * ([5, 2].find((step) => step * power <= wanted) ?? 1))
  }
}
