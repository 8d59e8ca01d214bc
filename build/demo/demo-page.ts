import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { readPlayer } from '../../electron/files/player-files.ts'
import { loadRig } from '../../electron/library/index.ts'
import { toBase64 } from '../../shared/base/base64.ts'
import { exportRig } from '../../shared/formats/export/export-rig.ts'
import type { OutputFile } from '../../shared/formats/files.ts'
import { PLAYER_SCRIPT } from '../../shared/formats/html/embed.ts'
import { ROOT } from '../folders.js'

/** The demo page, the player, and an export of each example that the page names. */
export async function demoFiles(): Promise<OutputFile[]> {
  const page = await readFile(join(import.meta.dirname, 'index.html'), 'utf8')
  const names = new Set(Array.from(page.matchAll(/skeleton="([\w-]+)\.rig"/g), ([, name]) => name))
  const rigFiles: Record<string, string> = {}
  const pages: OutputFile[] = []
  for (const name of names) {
    const rig = await loadRig(join(ROOT, 'examples', name, `${name}.sinew`))
    for (const { path, bytes } of (await exportRig(rig, `${name}.rig`)).files) rigFiles[path] = toBase64(bytes)
    pages.push(...(await exportRig(rig, `${name}.html`, { readPlayer })).files)
  }
  const encoder = new TextEncoder()
  return [
    { path: 'index.html', bytes: encoder.encode(page) },
    { path: 'rigs.js', bytes: encoder.encode(`const RIG_FILES = ${JSON.stringify(rigFiles)}\n`) },
    { path: PLAYER_SCRIPT, bytes: await readPlayer(PLAYER_SCRIPT) },
    ...pages,
  ]
}
