// A page that holds a host and no editor, so that a test can call the host directly.

import { connectHost } from '../../../../renderer/editor/hosts/connect-host.ts'
import type { FileRef } from '../../../../shared/host/host.ts'

const host = connectHost()

const bare = {
  host,
  /** Files that were dropped, or that the host asked for. */
  files: [] as FileRef[],
  commands: [] as string[],
  saveSucceeds: true,
  startWorker: () => new Worker(new URL('./kernel.worker.ts', import.meta.url), { type: 'module' }),
  text: (bytes?: Uint8Array) => bytes && new TextDecoder().decode(bytes),
  bytes: (text: string) => new TextEncoder().encode(text),
}

declare global {
  interface Window {
    bare: typeof bare
  }
}

window.bare = bare
window.addEventListener('dragover', (event) => event.preventDefault())
window.addEventListener('drop', async (event) => {
  event.preventDefault()
  bare.files = await host.acceptDrop(event.dataTransfer!)
})
host.listen({
  runCommand: (id) => bare.commands.push(id),
  openFile: (file) => bare.files.push(file),
  saveBeforeClosing: async () => bare.saveSucceeds,
})
