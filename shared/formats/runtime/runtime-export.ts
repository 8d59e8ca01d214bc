import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import { exportedRig } from '../export/exported-rig.ts'
import type { Job, PagePreview, Trial, Written } from '../export/job.ts'
import { spineMeasure } from '../export/spine-difference.ts'
import { pageRig, type PagingResult } from './page-rig.ts'
import { readRuntime } from './read-runtime.ts'
import { writeRuntime } from './write-runtime.ts'

/** The .rig, and a 2D rig's pages beside it. */
export async function write(job: Job): Promise<Written> {
  const paged = await prepare(job, false)
  const bytes = writeRuntime(paged)
  return {
    files: [{ path: job.fileName, bytes }, ...paged.packed.map(({ path, bytes }) => ({ path, bytes }))],
    warnings: paged.warnings,
    readBack: () => Promise.resolve([trialOf(job, paged.rig, bytes)]),
  }
}

export async function packPages(job: Job): Promise<PagePreview> {
  const { packed, warnings } = await prepare(job, false)
  const pages = packed.map(({ path, bytes, width, height, regions, coverage }) => {
    return { path, bytes, width, height, coverage, regionCount: regions.length }
  })
  return { pages, warnings }
}

/** Pages are named "hero.rig.png", so that they never replace those of a Spine export in the same folder. */
export async function prepare(job: Job, embed: boolean): Promise<PagingResult> {
  const { fileName, skins, atlas, look, onProgress } = job
  const { rig, warnings } = exportedRig(job.rig, skins)
  // A file that was asked for with one skin starts in it.
  const worn = skins?.length === 1 && rig.skins.length === 2 ? { wornSkins: [rig.skins[1].id] } : {}
  const paged = await pageRig({ ...rig, ...worn }, { stem: fileName, atlas, look, embed, onProgress })
  return { ...paged, warnings: [...warnings, ...paged.warnings] }
}

/** `written` is what `bytes` were made from. */
export function trialOf({ rig: project, fileName }: Job, written: Rig, bytes: Uint8Array): Trial {
  const exported = readRuntime(bytes, fileName).rig
  const paths = new Map<Id, string>(written.attachments.map((one) => [one.id, spriteOf(one)?.path ?? '']))
  const looks = [[], ...written.skins.slice(1).map(({ name }) => [name])]
  return {
    project,
    exported,
    looks: looks.map((skins) => ({ project: skins, exported: skins })),
    measure: spineMeasure(project, exported, paths),
  }
}
