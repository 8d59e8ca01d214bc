import type { Rig } from '../../../../shared/rig/rig.ts'
import { shapeOf } from '../../../../shared/rig/shapes.ts'
import type { Recolor } from '../../../scene/sprite-batch.ts'
import type { MeshLook } from './mesh-layer.ts'
import { paintWeights } from './weight-colors.ts'

const CLAY_BRIGHTNESS = 0.8

/** Solid and weight shading for 2D art, which keeps its silhouette. */
export function spriteShading(rig: Rig, { shading, heatBones }: MeshLook): Recolor | undefined {
  if (shading === 'textured') return undefined
  return ({ attachment }) => {
    const colors = new Float32Array((shapeOf(rig, attachment)?.surface.wedgeVertices.length ?? 0) * 3)
    if (shading === 'weights') paintWeights(rig, attachment, heatBones, colors)
    else colors.fill(CLAY_BRIGHTNESS)
    return colors
  }
}
