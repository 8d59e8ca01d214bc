import type { Page } from '@playwright/test'
import { exportRig } from '../../../../shared/formats/export/export-rig.ts'
import { test as base } from '../../support/base.ts'
import { armIn3d, blockFiles } from './blocks.ts'
import { Picture } from './picture.ts'
import { serveSite, type Site } from './site.ts'

export const OUR_SCRIPT = '<script src="player/sinew-player.js"></script>'
export const BLOCKS_DATA = 'skeleton="art/blocks.json" atlas="art/blocks.atlas"'

/** The default box, which the blocks' body fills. */
export const BODY = [100, 100, 200, 100]

/** A box on the page with a rig in it. By default the blocks are then at their own size, with the origin at (150, 200). */
export function boxed(attributes = '', [left, top, width, height] = BODY, data = BLOCKS_DATA): string {
  const style = `position: absolute; left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`
  return `<div style="${style}"><sinew-rig ${data} ${attributes}></sinew-rig></div>`
}

/** Runs in the page. Frames come only from `play`, so that no test depends on the machine's speed. */
function holdFrames() {
  let now = 1000
  const due = []
  window.requestAnimationFrame = (callback) => due.push(callback)
  Date.now = () => now
  window.play = (seconds = 0) => {
    const steps = Math.max(1, Math.ceil(seconds / 0.125))
    for (let step = 0; step < steps; step++) {
      now += (seconds * 1000) / steps
      for (const callback of due.splice(0)) callback(now)
    }
  }
}

/** A page with the player on it. There, `rigs` are its elements, `rig` is the first, and `play(seconds)` runs frames. */
export class Stage {
  constructor(
    readonly page: Page,
    readonly site: Site,
  ) {}

  /** Waits until each rig that has started has loaded or failed, and draws the first frame. */
  async open(body: string, { head = OUR_SCRIPT, waits = true, holdsFrames = true } = {}): Promise<void> {
    const clock = holdsFrames ? `(${holdFrames})()` : 'window.play = () => {}'
    const start = `<!doctype html><link rel="icon" href="data:,"><script>{ const __name = (it) => it; ${clock} }</script>`
    this.site.files.set('index.html', `${start}${head}<body style="margin: 0">${body}</body>`)
    this.site.requests.length = 0
    await this.page.goto(`${this.site.address}index.html`)
    await this.page.evaluate(async (waits) => {
      window.rigs = [...document.querySelectorAll('sinew-rig, spine-skeleton')]
      window.rig = rigs[0]
      if (waits) await Promise.allSettled(rigs.filter((one) => one.started).map((one) => one.whenReady))
      play()
    }, waits)
  }

  /** Sets attributes of the first rig, or with null removes them, and waits for what that loads. */
  async set(attributes: Record<string, string | number | null>): Promise<void> {
    await this.page.evaluate(async (attributes) => {
      for (const [name, value] of Object.entries(attributes)) {
        if (value === null) rig.removeAttribute(name)
        else rig.setAttribute(name, value)
      }
      await rig.whenReady
    }, attributes)
  }

  /** The screen after this many more seconds. */
  async look(seconds = 0): Promise<Picture> {
    await this.page.evaluate((seconds) => play(seconds), seconds)
    return new Picture(await this.page.screenshot({ scale: 'css', caret: 'initial' }))
  }

  /** The local x and y of one of the first rig's bones, after each of these spans of seconds. */
  track(bone: string, ...spans: number[]): Promise<number[]> {
    return this.page.evaluate(
      ({ bone, spans }) =>
        spans.flatMap((seconds) => {
          play(seconds)
          return [rig.skeleton.findBone(bone).x, rig.skeleton.findBone(bone).y]
        }),
      { bone, spans },
    )
  }

  /** Since the page was opened, or this was last called. */
  takeRequests(): string[] {
    return this.site.requests.splice(0).sort()
  }
}

export const test = base.extend<{ stage: Stage }, { site: Site }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serveSite()
      for (const [name, contents] of Object.entries(blockFiles())) site.files.set(`art/${name}`, contents)
      site.files.set('arm.rig', (await exportRig(armIn3d(), 'arm.rig')).files[0].bytes)
      await use(site)
      site.close()
    },
    { scope: 'worker' },
  ],

  viewport: { width: 400, height: 300 },

  stage: async ({ page, site, problems }, use) => {
    page.on('console', (message) => {
      if (/THREE\.(?!WebGLRenderer: Context)|INVALID_/.test(message.text())) problems.push(message.text())
    })
    await use(new Stage(page, site))
  },
})
