import { expose } from 'comlink'
import { decodeImage } from '../../../../../shared/image/image-file.ts'
import type { Pixels } from '../../../../../shared/image/pixels.ts'
import type { Silhouette } from '../../../../../shared/image/silhouette.ts'
import { silhouetteOf, trace, type TraceOptions, type Tracing } from '../../../../../shared/image/trace.ts'
import type { Image } from '../../../../../shared/rig/material.ts'

let decoded: Pixels[] = []
let art: { cutoff: number; silhouette: Silhouette } | undefined

const jobs = {
  /** Decodes once, so that each change of a setting only traces. */
  load(images: readonly Image[]): void {
    decoded = images.map(({ name, bytes }) => decodeImage(name, bytes))
  },

  trace(options: TraceOptions, cutoff: number): Tracing {
    if (art?.cutoff !== cutoff) art = { cutoff, silhouette: silhouetteOf(decoded, cutoff) }
    if (cutoff > 0 && !art.silhouette.cells.includes(1)) art = { cutoff, silhouette: silhouetteOf(decoded) }
    return trace(art.silhouette, options)
  },
}

export type TraceJobs = typeof jobs

expose(jobs)
