import { expose, transfer } from 'comlink'
import { runSolves } from '../../../shared/edit/auto/solve-meshes.ts'
import type { ExportResult } from '../../../shared/formats/export/export-rig.ts'
import type { ExportOptions, PagePreview } from '../../../shared/formats/export/job.ts'
import type { FileSource, ReadResult, RigWithWarnings } from '../../../shared/formats/files.ts'
import { influenceLimitEffect } from '../../../shared/formats/gltf/influence-limit.ts'
import type { ArtFile, ArtResult } from '../../../shared/formats/images/art-file.ts'
import type { rereadArt } from '../../../shared/formats/images/reread-art.ts'
import { readRig } from '../../../shared/formats/index.ts'
import { locateTextures } from '../../../shared/formats/mqo/locate-textures.ts'
import { readMotions } from '../../../shared/formats/mqo/read-motions.ts'
import type { Packing } from '../../../shared/formats/project/pack-entries.ts'
import { readProject } from '../../../shared/formats/project/read-project.ts'
import { writeProject } from '../../../shared/formats/project/write-project.ts'
import { locateSpineArt } from '../../../shared/formats/spine/locate-art.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { addBatch, type Piece } from './pieces.ts'
import { readPlayer } from './player-files.ts'

/** Awaiting a comlink proxy, or reading any other property of it, would ask the page. */
function plainSource(remote: FileSource): FileSource {
  return { list: (folder) => remote.list(folder), read: (path) => remote.read(path) }
}

/** Each report is a message to the page. */
function sparingly(report: (share: number) => void): (share: number) => void {
  let reported = 0
  return (share) => {
    if (share - reported >= 0.01) report((reported = share))
  }
}

/** The rig that is arriving in pieces. */
let received = {}

const jobs = {
  readProject: (name: string, bytes: Uint8Array): ReadResult => readProject({ name, bytes }),

  read(
    name: string,
    bytes: Uint8Array,
    neighbours: FileSource,
    encoding: string | undefined,
    report: (share: number) => void,
  ): Promise<ReadResult> {
    return readRig({ name, bytes, neighbours: plainSource(neighbours) }, { encoding, onProgress: sparingly(report) })
  },

  async readArt(files: readonly ArtFile[], onProgress: (share: number) => void): Promise<ArtResult> {
    const { readArt } = await import('../../../shared/formats/images/read-art.ts')
    return readArt(files, onProgress)
  },

  async rereadArt(...given: Parameters<typeof rereadArt>): ReturnType<typeof rereadArt> {
    return (await import('../../../shared/formats/images/reread-art.ts')).rereadArt(...given)
  },

  solveWeights: runSolves,

  receive(batch: readonly Piece[]): void {
    addBatch(received, batch)
  },

  writeReceived(name: string, packing: Packing): Uint8Array {
    const rig = received as Rig
    received = {}
    const { bytes } = writeProject(rig, name, packing)
    return transfer(bytes, [bytes.buffer])
  },

  async export(
    rig: Rig,
    output: string,
    options: ExportOptions,
    look: FileSource | undefined,
    report: (share: number) => void,
  ): Promise<ExportResult> {
    const { exportRig } = await import('../../../shared/formats/export/export-rig.ts')
    return exportRig(rig, output, {
      ...options,
      look: look && plainSource(look),
      readPlayer,
      proof: true,
      onProgress: sparingly(report),
    })
  },

  async previewPages(rig: Rig, output: string, options: ExportOptions, look?: FileSource): Promise<PagePreview> {
    const { previewPages } = await import('../../../shared/formats/export/export-rig.ts')
    return previewPages(rig, output, { ...options, look: look && plainSource(look) })
  },

  influenceLimitEffect,

  readMotions(rig: Rig, name: string, bytes: Uint8Array, encoding?: string): RigWithWarnings {
    return readMotions(rig, { name, bytes }, { encoding })
  },

  locateTextures(rig: Rig, folder: FileSource): Promise<RigWithWarnings> {
    return (rig.space === '2d' ? locateSpineArt : locateTextures)(rig, plainSource(folder))
  },
}

export type FileJobs = typeof jobs

expose(jobs)
