import { countVertices } from '../base/words.ts'
import type { Moment } from '../edit/moment.ts'
import { clamp } from '../math/scalar.ts'
import type { Poser } from '../pose/poser.ts'
import type { Animation } from '../rig/animation.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import type { Id } from '../rig/id.ts'
import { sourceMeshOf } from '../rig/shapes.ts'
import type { Finding, FindingOf } from './finding.ts'
import { gapOf } from './seams.ts'
import { strainOf } from './strain.ts'

/** Triangles times frames, for one set of skins. Past this, frames are skipped evenly. */
const MOST_WORK = 8e6
const LEAST_FRAMES = 8
const MOST_FRAMES = 2000

export interface Wardrobe {
  readonly poser: Poser
  readonly skins: readonly Id[]
  /** The meshes to watch. */
  readonly meshes: ReadonlySet<MeshAttachment>
  readonly seams: readonly FindingOf<'seam'>[]
  /** Of the model. */
  readonly size: number
}

/** Plays the animations, and gives each mesh's worst flip and stretch, and each seam with the frame of its widest gap. */
export function findMotionFaults(wardrobe: Wardrobe, onProgress?: (share: number) => void): Finding[] {
  const { poser, skins, meshes, seams, size } = wardrobe
  const { rig } = poser
  const worst = new Map<unknown, { severity: number; finding: Finding }>(
    seams.map((seam) => [seam, { severity: 1e-4 * size, finding: seam }]),
  )
  const frames = framesToPlay(wardrobe)
  frames.forEach(({ animation, frame }, at) => {
    onProgress?.(at / frames.length)
    const moment: Moment = { animation: animation.id, time: frame / rig.frameRate, skins }
    poser.seek(animation, moment.time)
    for (const { attachment, vertices: posed, color } of poser.skin()) {
      const mesh = sourceMeshOf(rig, attachment)
      if (!mesh || !meshes.has(mesh) || color[3] === 0) continue
      const isDeformed = animation.timelines.some((line) => line.kind === 'deform' && line.attachment === mesh.id)
      if (!mesh.binding && !isDeformed) continue
      const strains = strainOf(poser, mesh, posed, size)
      // A deform key stretches a mesh on purpose.
      for (const kind of isDeformed ? (['flip'] as const) : (['flip', 'stretch'] as const)) {
        const { severity, vertices } = strains[kind]
        if (!(severity > (worst.get(kind + mesh.id)?.severity ?? 1))) continue
        const found = vertices()
        const extent = countVertices(found.length)
        const message =
          kind === 'flip'
            ? `"${mesh.name}" folds over in "${animation.name}" at frame ${frame} (${extent}).`
            : `"${mesh.name}" stretches in "${animation.name}" at frame ${frame} (${extent}).`
        worst.set(kind + mesh.id, { severity, finding: { kind, mesh: mesh.id, vertices: found, moment, message } })
      }
    }
    for (const seam of seams) {
      const severity = gapOf(poser, seam)
      if (severity > (worst.get(seam)?.severity ?? 0)) worst.set(seam, { severity, finding: { ...seam, moment } })
    }
  })
  return Array.from(worst.values(), ({ finding }) => finding)
}

function framesToPlay({ poser: { rig }, meshes, seams }: Wardrobe): { animation: Animation; frame: number }[] {
  if (meshes.size + seams.length === 0) return []
  const triangleCount = [...meshes].reduce((sum, { surface }) => sum + surface.triangles.length / 3, 1)
  const lastOf = ({ duration }: Animation): number => Math.floor(duration * rig.frameRate + 0.02)
  const total = rig.animations.reduce((sum, animation) => sum + lastOf(animation), 1)
  return rig.animations.flatMap((animation) => {
    const last = lastOf(animation)
    const affordable = Math.floor((last * MOST_WORK) / (total * triangleCount))
    const steps = Math.min(last, clamp(affordable, LEAST_FRAMES, MOST_FRAMES))
    return Array.from({ length: steps + 1 }, (_, step) => ({
      animation,
      frame: Math.round((step * last) / (steps || 1)),
    }))
  })
}
