import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { expect, type Locator, type Page } from '@playwright/test'
import { decode } from 'fast-png'
import { NO_FILES } from '../../../shared/formats/files.ts'
import { readRig } from '../../../shared/formats/index.ts'

export interface Point {
  x: number
  y: number
}

export class Picture {
  constructor(private readonly image: ReturnType<typeof decode>) {}

  /** The pixels that differ by more than the dithering of the background does. */
  changeFrom(other: Picture) {
    const { data, channels } = this.image
    let count = 0
    for (let at = 0; at < data.length; at += channels) {
      const differs = (channel: number) => Math.abs(data[at + channel] - other.image.data[at + channel]) > 6
      if (differs(0) || differs(1) || differs(2)) count++
    }
    return count
  }

  /** From the viewport's top left. */
  colorAt({ x, y }: Point) {
    const at = (Math.round(y) * this.image.width + Math.round(x)) * this.image.channels
    return [...this.image.data.subarray(at, at + 3)]
  }
}

/** The editor as a user sees and touches it. It reads only what is on screen, and never the stores. */
export class Editor {
  readonly viewport: Locator
  readonly report: Locator
  readonly status: Locator
  readonly properties: Locator

  constructor(readonly page: Page) {
    this.viewport = page.getByRole('region', { name: 'Viewport' })
    this.report = page.getByRole('region', { name: 'Import report' })
    this.status = page.getByLabel('Status')
    this.properties = page.getByRole('region', { name: 'Properties' })
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true })
  }

  field(label: string) {
    return this.page.getByRole('textbox', { name: label, exact: true })
  }

  async number(label: string) {
    return Number(await this.field(label).inputValue())
  }

  async type(label: string, text: string) {
    await this.field(label).click()
    await this.page.keyboard.type(`${text}\n`)
  }

  async openExample(title: string) {
    await this.page.getByRole('button', { name: new RegExp(`^${title}`) }).click()
    await this.closeReport()
  }

  async closeReport() {
    await this.button('Close report').click()
  }

  /** Finds it through the tree's search. Headings are skipped, and `nth` tells a bone from its anchor. */
  async select(name: string, nth = 0) {
    await this.field('Search the tree').fill(name)
    await this.page.getByRole('treeitem', { name, exact: true }).nth(nth).click()
    await this.field('Search the tree').fill('')
    await this.page.getByRole('tree').focus()
    await this.settle()
  }

  /** A point on a gizmo's handle: the middle of its shape, or that share of the way along its line. */
  async handle(id: string, along = 0.5): Promise<Point> {
    await this.settle()
    return this.page.locator(`[data-handle=${id}]`).evaluate((group, along) => {
      const shape = group.querySelector('.shape')?.getBoundingClientRect()
      if (shape) return { x: shape.x + shape.width / 2, y: shape.y + shape.height / 2 }
      const line = group.querySelector<SVGPathElement>('.line')!
      const { x, y } = line.getPointAtLength(line.getTotalLength() * along).matrixTransform(line.getScreenCTM()!)
      return { x, y }
    }, along)
  }

  /** Where a bone's head is on screen. It leaves nothing selected and the Rotate tool in hand. */
  async jointOf(bone: string) {
    await this.select(bone)
    await this.page.keyboard.press('v')
    const point = await this.handle('move-free')
    await this.page.keyboard.press('c')
    await this.page.keyboard.press('Escape')
    return point
  }

  /** Presses and moves, and leaves the button down. */
  async hold(from: Point, dx: number, dy: number, button: 'left' | 'middle' | 'right' = 'left') {
    await this.page.mouse.move(from.x, from.y)
    await this.page.mouse.down({ button })
    await this.page.mouse.move(from.x + dx, from.y + dy, { steps: 3 })
  }

  async drag(from: Point, dx: number, dy: number, button: 'left' | 'middle' | 'right' = 'left') {
    await this.hold(from, dx, dy, button)
    await this.page.mouse.up({ button })
  }

  /** The WebGL picture alone, without bones, gizmos or panels. */
  async picture() {
    await this.settle()
    await this.page.evaluate(() => {
      const sheet = new CSSStyleSheet()
      sheet.replaceSync('[data-layer=overlay], .gizmo, .bars, .axes, .popup { opacity: 0 }')
      document.adoptedStyleSheets = [sheet]
    })
    const pixels = await this.viewport.screenshot()
    await this.page.evaluate(() => (document.adoptedStyleSheets = []))
    return new Picture(decode(pixels))
  }

  async settle() {
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
  }

  async expectSaved() {
    await expect(this.status.getByText('Saved', { exact: true })).toBeVisible()
  }
}

export async function readProject(path: string) {
  return (await readRig({ name: basename(path), bytes: await readFile(path), neighbours: NO_FILES })).rig
}
