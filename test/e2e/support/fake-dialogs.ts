import type { MessageBoxOptions, OpenDialogOptions, SaveDialogOptions } from 'electron'

/** One kind of dialog. An answer may be given before the dialog opens, or while it waits. */
class Questions<Options, Answer> {
  /** Every dialog so far. */
  readonly shown: Options[] = []
  private readonly answers: Answer[] = []
  private readonly waiting: ((answer: Answer) => void)[] = []

  ask(options: Options): Promise<Answer> {
    this.shown.push(options)
    if (this.answers.length > 0) return Promise.resolve(this.answers.shift()!)
    return new Promise((resolve) => this.waiting.push(resolve))
  }

  answer(answer: Answer): void {
    const resolve = this.waiting.shift()
    if (resolve) resolve(answer)
    else this.answers.push(answer)
  }
}

/** Stands in for Electron's `dialog`. */
export class FakeDialogs {
  readonly open = new Questions<OpenDialogOptions, string[]>()
  readonly save = new Questions<SaveDialogOptions, string | undefined>()
  readonly message = new Questions<MessageBoxOptions, string>()

  async showOpenDialog(_window: unknown, options: OpenDialogOptions) {
    const filePaths = await this.open.ask(options)
    return { canceled: filePaths.length === 0, filePaths }
  }

  async showSaveDialog(_window: unknown, options: SaveDialogOptions) {
    const filePath = await this.save.ask(options)
    return { canceled: filePath === undefined, filePath: filePath ?? '' }
  }

  async showMessageBox(_window: unknown, options: MessageBoxOptions) {
    const label = await this.message.ask(options)
    const response = options.buttons!.indexOf(label)
    if (response < 0) throw new Error(`"${options.message}" has no button "${label}", only ${options.buttons}.`)
    return { response }
  }

  showErrorBox(title: string, content: string): never {
    throw new Error(`${title}: ${content}`)
  }
}
