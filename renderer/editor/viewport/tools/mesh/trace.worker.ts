import { expose } from 'comlink'
import { decodeImage } from '../../../../../shared/image/image-file.ts'
import type { Silhouette } from '../../../../../shared/image/silhouette.ts'
import { silhouetteOf, trace, type TraceOptions, type Tracing } from '../../../../../shared/image/trace.ts'
import type { Image } from '../../../../../shared/rig/material.ts'

let art: Silhouette | undefined

const jobs = {
  /** Decodes once, so that each change of a setting only traces. */
  load(images: readonly Image[]): void {
    art = silhouetteOf(images.map(({ name, bytes }) => decodeImage(name, bytes)))
  },

  trace(options: TraceOptions): Tracing | undefined {
    return art && trace(art, options)
  },
}

export type TraceJobs = typeof jobs

expose(jobs)
