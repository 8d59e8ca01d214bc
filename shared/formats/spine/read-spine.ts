import type { InputFile, ReadOptions, ReadResult } from '../files.ts'
import { decodeGuessing } from '../text.ts'
import { buildRig } from './build-rig.ts'
import { spineStem } from './file-names.ts'
import { locateSpineArt } from './locate-art.ts'
import { parseSkeletonJson } from './parse-json.ts'

export async function readSpine(file: InputFile, { atlas }: ReadOptions = {}): Promise<ReadResult> {
  const warnings: string[] = []
  const data = parseSkeletonJson(file.name, decodeGuessing(file.bytes), warnings)
  const bare = buildRig(file.name, spineStem(file.name), data, warnings)
  const art = await locateSpineArt(bare, file.neighbours, { atlas, imagesPath: data.imagesPath })
  return { rig: art.rig, warnings: [...warnings, ...art.warnings] }
}
