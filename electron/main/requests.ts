import * as v from 'valibot'
import { UserError } from '../../shared/base/errors.ts'
import type { DesktopRequests, Outcome, RequestName } from '../../shared/host/desktop-bridge.ts'
import type { MenuItem } from '../../shared/host/host.ts'
import { isOurUrl } from './app-scheme.ts'
import type { ElectronApi, Window } from './electron-api.ts'

type Arguments<Name extends RequestName> = Parameters<DesktopRequests[Name]>
type Result<Name extends RequestName> =
  ReturnType<DesktopRequests[Name]> extends undefined ? unknown : ReturnType<DesktopRequests[Name]>

export type Handlers = {
  readonly [Name in RequestName]: (...args: Arguments<Name>) => Result<Name> | Promise<Result<Name>>
}

const text = v.string()
const filter = v.object({ name: text, extensions: v.array(v.pipe(text, v.regex(/^[\w.*]+$/))) })
const copyId = v.pipe(text, v.regex(/^[\w-]+$/))
const copyLabel = v.object({ name: text, time: v.number(), fingerprint: v.optional(text) })
const menuItems: v.GenericSchema<readonly MenuItem[]> = v.array(
  v.variant('kind', [
    v.object({ kind: v.literal('separator') }),
    v.object({ kind: v.literal('submenu'), label: text, items: v.lazy(() => menuItems) }),
    v.object({
      kind: v.literal('command'),
      id: text,
      label: text,
      shortcut: v.optional(text),
      enabled: v.boolean(),
      checked: v.optional(v.boolean()),
    }),
  ]),
)

/** The page handles other people's files, so what it sends is checked like any other input. */
const ARGUMENTS: { readonly [Name in RequestName]: v.GenericSchema<unknown, Arguments<Name>> } = {
  listen: v.tuple([]),
  chooseFiles: v.tuple([text, v.array(filter)]),
  acceptDrop: v.tuple([v.array(text)]),
  read: v.tuple([text]),
  chooseFolder: v.tuple([text]),
  listNeighbours: v.tuple([text, text]),
  readNeighbour: v.tuple([text, text]),
  stampNeighbour: v.tuple([text, text]),
  chooseSaveTarget: v.tuple([text, text, filter]),
  write: v.tuple([text, v.instance(Uint8Array)]),
  chooseOutputFolder: v.tuple([text]),
  findOutputFolder: v.tuple([text, text, v.nullable(text)]),
  writeFiles: v.tuple([text, v.array(v.object({ path: text, bytes: v.instance(Uint8Array) }))]),
  chooseFolderToOpen: v.tuple([text]),
  chooseProjectFolder: v.tuple([text, text]),
  addSlice: v.tuple([v.instance(Uint8Array), v.boolean()]),
  keepWork: v.tuple([copyLabel, v.nullable(text)]),
  dropWork: v.tuple([]),
  lostWork: v.tuple([]),
  keepVersion: v.tuple([copyLabel, text, v.instance(Uint8Array)]),
  versionsOf: v.tuple([text]),
  readCopy: v.tuple([copyId]),
  removeCopy: v.tuple([copyId]),
  recentFiles: v.tuple([]),
  noteRecent: v.tuple([text]),
  showDocument: v.tuple([v.nullable(text), v.boolean()]),
  setMenus: v.tuple([v.array(v.object({ label: text, items: menuItems }))]),
  finishClosing: v.tuple([v.boolean()]),
}

/** Answers the editor in `window`, and no other sender. */
export function answerRequests(ipcMain: ElectronApi['ipcMain'], window: Window, handlers: Handlers): void {
  for (const name of Object.keys(ARGUMENTS) as RequestName[]) {
    ipcMain.handle(name, ({ senderFrame }, ...args: unknown[]) => {
      const isEditor = senderFrame === window.webContents.mainFrame && isOurUrl(senderFrame.url)
      if (!isEditor) throw new Error(`Only the editor may ask for "${name}".`)
      return outcomeOf(name, handlers[name], args)
    })
  }
}

async function outcomeOf<Name extends RequestName>(
  name: Name,
  handler: Handlers[Name],
  args: unknown[],
): Promise<Outcome<unknown>> {
  try {
    return { ok: true, value: await handler(...v.parse(ARGUMENTS[name], args)) }
  } catch (error) {
    if (error instanceof UserError) return { ok: false, message: error.message }
    throw error
  }
}
