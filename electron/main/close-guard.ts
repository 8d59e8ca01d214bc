import type { ElectronApi, Window } from './electron-api.ts'

const BUTTONS = ['Save', "Don't Save", 'Cancel'] as const

type State = 'open' | 'asking' | 'saving' | 'closing'

/** Asks before unsaved work is closed. The page cannot: in Electron, `beforeunload` cancels without a word. */
export class CloseGuard {
  /** The name of the document while it has unsaved work. */
  unsavedDocument: string | undefined
  private state: State = 'open'

  constructor(
    private readonly dialog: ElectronApi['dialog'],
    private readonly window: Window,
    private readonly requestSave: () => void,
    /** The work has been saved or given up. */
    private readonly onSettled: () => void,
  ) {
    const guard = (event: { preventDefault(): void }): void => {
      if (this.unsavedDocument === undefined || this.state === 'closing') return
      event.preventDefault()
      // It asks again while a save is awaited, so that a page that never answers cannot hold the window open.
      if (this.state !== 'asking') void this.ask(this.unsavedDocument)
    }
    window.on('close', guard)
    // Windows shuts down without closing the window first.
    window.on('query-session-end', guard)
  }

  /** The page's answer to `requestSave`. */
  finishSaving(isSaved: boolean): void {
    if (this.state !== 'saving') return
    if (isSaved) this.close()
    else this.state = 'open'
  }

  private async ask(name: string): Promise<void> {
    this.state = 'asking'
    const { response } = await this.dialog.showMessageBox(this.window, {
      type: 'warning',
      message: `Save the changes to "${name}"?`,
      detail: 'They will be lost if you close without saving.',
      buttons: [...BUTTONS],
      defaultId: BUTTONS.indexOf('Save'),
      cancelId: BUTTONS.indexOf('Cancel'),
      noLink: true,
    })
    switch (BUTTONS[response]) {
      case 'Save':
        this.state = 'saving'
        this.requestSave()
        return
      case "Don't Save":
        this.close()
        return
      default:
        this.state = 'open'
    }
  }

  private close(): void {
    this.state = 'closing'
    this.onSettled()
    this.window.close()
  }
}
