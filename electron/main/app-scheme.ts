import { NOT_FOUND, serveEditorFile } from '../files/editor-files.ts'
import type { ElectronApi } from './electron-api.ts'

const SCHEME = 'app'
const HOST = 'sinew'

export const EDITOR_URL = `${SCHEME}://${HOST}/index.html`

/** Schemes whose contents never leave the process. */
const LOCAL_URL = /^(blob|data|devtools):/

/** Dragging a number may lock the pointer, and a report may be copied. */
const PERMISSIONS: readonly string[] = ['pointerLock', 'clipboard-sanitized-write']

export function isOurUrl(url: string): boolean {
  // Node gives "null" as the origin of a scheme that it does not know.
  return url.startsWith(`${SCHEME}://${HOST}/`)
}

/** Must be called before the app is ready. */
export function registerScheme({ protocol }: ElectronApi): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

/** Serves the editor from `editorFolder`, and shuts the page off from everything else. */
export function serveOnlyTheEditor({ protocol, session }: ElectronApi, editorFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = isOurUrl(url) ? await serveEditorFile(editorFolder, new URL(url).pathname) : NOT_FOUND
    return new Response(body, init)
  })

  const { defaultSession } = session
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !isOurUrl(url) && !LOCAL_URL.test(url) })
  })
  defaultSession.setPermissionRequestHandler((_page, permission, decide) => decide(PERMISSIONS.includes(permission)))
  defaultSession.setPermissionCheckHandler((_page, permission) => PERMISSIONS.includes(permission))
  // For each language the spelling checker would download a dictionary.
  defaultSession.setSpellCheckerLanguages([])
}
