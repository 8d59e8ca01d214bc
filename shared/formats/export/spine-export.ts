import * as v from 'valibot'
import { EditError } from '../../base/errors.ts'
import { extensionOf, safeFileName, stemOf } from '../../base/paths.ts'
import { listNames } from '../../base/words.ts'
import { scaleRig } from '../../edit/scale-rig.ts'
import { DEFAULT_ATLAS_SETTINGS } from '../../rig/atlas-settings.ts'
import { atlasSettingsSchema } from '../../rig/schema-atlas.ts'
import { namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import type { PackedAtlas } from '../atlas/pack-atlas.ts'
import { packRigAtlas } from '../atlas/pack-rig.ts'
import { parseAtlas } from '../atlas/parse-atlas.ts'
import { frameRegionName, spritePaths } from '../atlas/region-names.ts'
import { NO_FILES, type WriteResult } from '../files.ts'
import { readSpine } from '../spine/read-spine.ts'
import { parseVersion } from '../spine/version.ts'
import { SPINE_VERSIONS, type SpineVersion } from '../spine/write/versions.ts'
import { writeSpineBinary, writeSpineJson, writeSpineJsonByKey } from '../spine/write/write-spine.ts'
import { exportedRig } from './exported-rig.ts'
import type { Job, PagePreview, Trial, Written } from './job.ts'
import { spineMeasure } from './spine-difference.ts'

interface Skeleton {
  /** Undefined when it has the file to itself. */
  readonly key: string | undefined
  /** Of its atlas. */
  readonly stem: string
  readonly project: Rig
  /** What is written of the project. */
  readonly rig: Rig
  readonly warnings: readonly string[]
}

/** The skeleton's file, and an atlas for each skeleton in it. */
export async function write(job: Job): Promise<Written> {
  const { fileName } = job
  const skeletons = skeletonsOf(job)
  const { bytes, warnings } = writeSkeletons(skeletons, job)
  const atlases = job.skipAtlas ? [] : await packAll(skeletons, job)
  return {
    files: [{ path: fileName, bytes }, ...atlases.flatMap(({ files }) => files)],
    warnings: [...warnings, ...[...skeletons, ...atlases].flatMap((part) => part.warnings)],
    readBack: () => Promise.all(skeletons.map((skeleton, at) => trialOf(skeleton, bytes, atlases.at(at), job))),
  }
}

export async function packPages(job: Job): Promise<PagePreview> {
  const atlases = await packAll(skeletonsOf(job), job)
  const pages = atlases.flatMap((atlas) => atlas.pages)
  return {
    pages: pages.map(({ path, bytes, width, height, regions, coverage }) => {
      return { path, bytes, width, height, coverage, regionCount: regions.length }
    }),
    warnings: atlases.flatMap(({ warnings }) => warnings),
  }
}

function versionOf({ spine = SPINE_VERSIONS[0] }: Job): SpineVersion {
  const version = SPINE_VERSIONS.find((known) => known === spine)
  if (!version) throw new EditError(`Sinew cannot write Spine "${spine}". Choose from ${SPINE_VERSIONS.join(', ')}.`)
  return version
}

function skeletonsOf({ rig, fileName, skins, key, skeletons = [], scale = 1 }: Job): Skeleton[] {
  const stem = stemOf(fileName)
  const own = { project: rig, ...exportedRig(rig, skins) }
  if (extensionOf(fileName) !== 'json' || (skeletons.length === 0 && key === undefined)) {
    return [{ ...own, key: undefined, stem }]
  }
  const others = skeletons.map((other) => {
    if (other.rig.space !== '2d')
      throw new EditError(`The skeleton "${other.key}" is 3D, and Spine holds only 2D rigs.`)
    const project = scaleRig(other.rig, scale)
    return { key: other.key, project, ...exportedRig(project) }
  })
  const all = [{ ...own, key: key ?? stem }, ...others]
  const repeated = all.find((one, at) => all.findIndex((other) => other.key === one.key) < at)
  if (repeated) throw new EditError(`Two skeletons have the key "${repeated.key}". Give each its own.`)
  return all.map((one) => ({ ...one, stem: one.key === stem ? stem : `${stem}-${safeFileName(one.key)}` }))
}

function writeSkeletons(skeletons: readonly Skeleton[], job: Job): WriteResult {
  const options = { version: versionOf(job), bakeDifferences: job.bakeDifferences }
  const [first] = skeletons
  if (first.key === undefined) {
    return (extensionOf(job.fileName) === 'skel' ? writeSpineBinary : writeSpineJson)(first.rig, options)
  }
  return writeSpineJsonByKey(new Map(skeletons.map(({ key = '', rig }) => [key, rig])), options)
}

async function packAll(skeletons: readonly Skeleton[], job: Job): Promise<PackedAtlas[]> {
  const checked = v.safeParse(atlasSettingsSchema, { ...DEFAULT_ATLAS_SETTINGS, ...job.atlas })
  if (!checked.success) {
    const [issue] = checked.issues
    throw new EditError(`The atlas setting "${v.getDotPath(issue) ?? ''}" cannot be used: ${issue.message}.`)
  }
  const version = parseVersion(job.fileName, versionOf(job), 'version', [])
  const atlases: PackedAtlas[] = []
  for (const [index, { rig, stem }] of skeletons.entries()) {
    const onProgress = (share: number): void => job.onProgress?.((index + share) / skeletons.length)
    const look = index === 0 ? job.look : undefined
    atlases.push(await packRigAtlas(rig, { stem, version, settings: checked.output, look, onProgress }))
  }
  return atlases
}

async function trialOf(
  skeleton: Skeleton,
  bytes: Uint8Array,
  atlas: PackedAtlas | undefined,
  job: Job,
): Promise<Trial> {
  const { project, rig, key, stem } = skeleton
  const { rig: exported } = await readSpine({ name: job.fileName, bytes, neighbours: NO_FILES }, { skeletonKey: key })
  // The writer may have to rename a skin, but keeps their order.
  const skins = rig.skins
    .slice(1)
    .map(({ name }, at) => ({ project: [name], exported: namesOf(exported.skins.slice(at + 1, at + 2)) }))
  const text = atlas?.pages.length ? atlas.files.find(({ path }) => path === `${stem}.atlas`) : undefined
  const regions = text && parseAtlas(text.path, text.bytes)
  const absent = regions ? regionsWanted(exported).filter((name) => !regions.has(name)) : []
  return {
    project,
    exported,
    looks: [{ project: [], exported: [] }, ...skins],
    measure: spineMeasure(project, exported, spritePaths(rig)),
    mismatches: absent.length > 0 ? [`The atlas lacks ${listNames(absent)}, which the skeleton shows.`] : [],
  }
}

function regionsWanted({ attachments }: Rig): string[] {
  const sprites = attachments.flatMap((attachment) => spriteOf(attachment) ?? [])
  return [...new Set(sprites.flatMap((one) => one.images.map((_, frame) => frameRegionName(one.path, one, frame))))]
}
