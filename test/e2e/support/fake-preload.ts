import { readFile } from 'node:fs/promises'

/** What the page and the test process use to reach each other in place of Electron's IPC. */
export interface Wiring {
  fakeInvoke(channel: string, args: unknown[]): Promise<unknown>
  fakeReceive(channel: string, args: unknown[]): void
  /** By file name, since Chromium does not tell a page where a dropped file lies. */
  fakeDroppedPaths: Record<string, string>
}

/** A script that runs the built preload as the sandbox does: as CommonJS, with nothing to require but `electron`. */
export async function preloadInPage(preloadScript: string): Promise<string> {
  const source = await readFile(preloadScript, 'utf8')
  return `(${runPreload})(function (require, exports, module) {\n${source}\n})`
}

/** Runs in the page, and so may use nothing from this module. */
function runPreload(preload: (require: (name: string) => unknown, exports: object, module: object) => void): void {
  const wiring = window as unknown as Wiring
  const listeners: [string, (...args: unknown[]) => void][] = []
  wiring.fakeDroppedPaths = {}
  wiring.fakeReceive = (channel, args) => {
    for (const [wanted, listener] of listeners) if (wanted === channel) listener({}, ...args)
  }

  // The bridge passes functions and files through, and copies the rest. Like Electron's, it throws on a proxy.
  const cross = (value: unknown) =>
    typeof value === 'function' || value instanceof File ? value : structuredClone(value)

  const electron = {
    contextBridge: {
      exposeInMainWorld(name: string, api: Record<string, (...args: unknown[]) => unknown>) {
        const calls = Object.entries(api).map(([key, call]) => [key, (...args: unknown[]) => call(...args.map(cross))])
        Object.defineProperty(window, name, { value: Object.freeze(Object.fromEntries(calls)) })
      },
    },
    ipcRenderer: {
      invoke: (channel: string, ...args: unknown[]) => wiring.fakeInvoke(channel, args),
      on: (channel: string, listener: (...args: unknown[]) => void) => listeners.push([channel, listener]),
    },
    webUtils: {
      getPathForFile(file: unknown) {
        if (!(file instanceof File)) throw new TypeError('getPathForFile expects a File.')
        return wiring.fakeDroppedPaths[file.name] ?? ''
      },
    },
  }

  const module = { exports: {} }
  preload(
    (name) => {
      if (name !== 'electron') throw new Error(`A sandboxed preload cannot require "${name}".`)
      return electron
    },
    module.exports,
    module,
  )
}
