import { expose, transfer } from 'comlink'
import { runSolves } from '../../../shared/edit/auto/solve-meshes.ts'
import type { FileSource, ReadResult, RigWithWarnings, WriteResult } from '../../../shared/formats/files.ts'
import type { ArtFile, ArtResult } from '../../../shared/formats/images/art-file.ts'
import { readArt } from '../../../shared/formats/images/read-art.ts'
import { rereadArt } from '../../../shared/formats/images/reread-art.ts'
import { readRig, writeRig } from '../../../shared/formats/index.ts'
import { locateTextures } from '../../../shared/formats/mqo/locate-textures.ts'
import { readMotions } from '../../../shared/formats/mqo/read-motions.ts'
import { locateSpineArt } from '../../../shared/formats/spine/locate-art.ts'
import type { Rig } from '../../../shared/rig/rig.ts'

/** Awaiting a comlink proxy, or reading any other property of it, would ask the page. */
function plainSource(remote: FileSource): FileSource {
  return { list: (folder) => remote.list(folder), read: (path) => remote.read(path) }
}

const jobs = {
  read(
    name: string,
    bytes: Uint8Array,
    neighbours: FileSource,
    encoding: string | undefined,
    report: (share: number) => void,
  ): Promise<ReadResult> {
    let reported = 0
    const onProgress = (share: number): void => {
      if (share - reported >= 0.01) report((reported = share))
    }
    return readRig({ name, bytes, neighbours: plainSource(neighbours) }, { encoding, onProgress })
  },

  readArt(files: readonly ArtFile[], onProgress: (share: number) => void): Promise<ArtResult> {
    return readArt(files, onProgress)
  },

  rereadArt,

  solveWeights: runSolves,

  async write(rig: Rig, name: string): Promise<WriteResult> {
    const result = await writeRig(rig, name)
    return transfer(result, [result.bytes.buffer])
  },

  readMotions(rig: Rig, name: string, bytes: Uint8Array, encoding?: string): RigWithWarnings {
    return readMotions(rig, { name, bytes }, { encoding })
  },

  locateTextures(rig: Rig, folder: FileSource): Promise<RigWithWarnings> {
    return (rig.space === '2d' ? locateSpineArt : locateTextures)(rig, plainSource(folder))
  },
}

export type FileJobs = typeof jobs

expose(jobs)
