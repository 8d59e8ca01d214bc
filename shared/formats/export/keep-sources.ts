import { FileError } from '../../base/errors.ts'
import { baseName, foldName } from '../../base/paths.ts'
import type { Rig } from '../../rig/rig.ts'
import type { FileSource, OutputFile } from '../files.ts'
import { checksumOf } from '../images/checksum.ts'

/** Refuses to put a page such as "hero.png" in the place of the artist's own "hero.png" that the rig was made from. */
export async function checkKeepsSources(rig: Rig, files: readonly OutputFile[], folder: FileSource): Promise<void> {
  const sources = rig.images.flatMap(({ source }) => source ?? [])
  for (const { path } of files) {
    const namesakes = sources.filter(({ file }) => foldName(baseName(file)) === foldName(path))
    const present = namesakes.length > 0 ? await folder.read(path) : undefined
    if (!present) continue
    const checksum = checksumOf(present)
    if (namesakes.some((source) => source.checksum === checksum)) {
      throw new FileError(
        path,
        "The rig's art comes from this file, and a page would replace it. Export to another name or folder.",
      )
    }
  }
}
