import { FileError } from '../../../shared/base/errors.ts'
import type { PlayerFile } from '../../../shared/formats/html/embed.ts'

/** For the worker, which lies in `assets`. The build copies the player's scripts beside that folder. */
export async function readPlayer(name: PlayerFile): Promise<Uint8Array> {
  const response = await fetch(`../player/${name}`).catch(() => undefined)
  if (!response?.ok) throw new FileError(name, 'This part of Sinew is missing. Install Sinew again.')
  return new Uint8Array(await response.arrayBuffer())
}
