import { BRIDGE_NAME, type DesktopBridge } from '../../../shared/host/desktop-bridge.ts'
import type { Host } from '../../../shared/host/host.ts'
import { createBrowserHost } from './browser/browser-host.ts'
import { createDesktopHost } from './desktop-host.ts'

declare global {
  interface Window {
    readonly [BRIDGE_NAME]?: DesktopBridge<File>
  }
}

/** Electron when its preload has run, else the browser. Call it once. */
export function connectHost(): Host<DataTransfer> {
  const bridge = window[BRIDGE_NAME]
  return bridge ? createDesktopHost(bridge) : createBrowserHost()
}
