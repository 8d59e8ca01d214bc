import type { FileSource } from '../../../shared/formats/files.ts'

const POLL_MILLISECONDS = 400

/** Text that changes whenever the file does. Undefined while it is missing. */
export type Stamper = (path: string) => Promise<string | undefined>

interface Watch {
  stamp(): Promise<string | undefined>
  onChange(): void
  seen?: string
  told?: string
}

/** Polls by path, which unlike a system's file events survives a save by rename and works on network drives. */
export class FilePoller {
  private readonly stampers = new WeakMap<FileSource, Stamper>()
  private readonly watches = new Set<Watch>()
  private isRunning = false

  /** Gives `folder` back, now able to be watched. */
  offer(folder: FileSource, stamper: Stamper): FileSource {
    this.stampers.set(folder, stamper)
    return folder
  }

  watch(folder: FileSource, path: string, onChange: () => void): () => void {
    const stamper = this.stampers.get(folder)
    if (!stamper) return () => undefined
    const watch: Watch = { stamp: () => stamper(path).catch(() => undefined), onChange }
    this.watches.add(watch)
    if (!this.isRunning) void this.run()
    return () => void this.watches.delete(watch)
  }

  private async run(): Promise<void> {
    this.isRunning = true
    while (this.watches.size > 0) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS))
      await this.poll()
    }
    this.isRunning = false
  }

  /** Nothing is told while any file is still changing, so that an export of many arrives as one. */
  private async poll(): Promise<void> {
    const watches = [...this.watches]
    const stamps = await Promise.all(watches.map((watch) => watch.stamp()))
    const isQuiet = watches.every((watch, at) => watch.seen === stamps[at])
    watches.forEach((watch, at) => {
      watch.seen = stamps[at]
      if (!isQuiet || watch.seen === undefined || watch.seen === watch.told || !this.watches.has(watch)) return
      watch.told = watch.seen
      watch.onChange()
    })
  }
}
