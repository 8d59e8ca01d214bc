import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { FileError } from '../../shared/base/errors.ts'
import type { PlayerFile } from '../../shared/formats/html/embed.ts'

/** Built code lies in a folder beside the player's, wherever it is installed. The second is for running from source. */
const FOLDERS = [join(import.meta.dirname, '..', 'player'), join(import.meta.dirname, '..', '..', 'out', 'player')]

export async function readPlayer(name: PlayerFile): Promise<Uint8Array> {
  for (const folder of FOLDERS) {
    const bytes = await readFile(join(folder, name)).catch(() => undefined)
    if (bytes) return bytes
  }
  throw new FileError(name, 'This part of Sinew is missing. Install Sinew again, or run "npm run build" in its source.')
}
