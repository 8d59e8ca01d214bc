import type { Editor, Point } from './editor.ts'

type Place = readonly [x: number, y: number]

/** The steps of the bird tutorial, for any rig seen from the front. Places are in the rig's units. */
export class BindingSteps {
  private origin: Point = { x: 0, y: 0 }
  private unit = 1

  constructor(private readonly editor: Editor) {}

  get panel() {
    return this.editor.page.getByRole('group', { name: 'Binding', exact: true })
  }

  async goToFrame(frame: number) {
    await this.editor.button('Animate').click()
    await this.editor.type('Frame', String(frame))
  }

  /** Learns where units lie on screen, from two bones whose heads are at different heights. */
  async measure(first: string, [x, y]: Place, second: string, height: number) {
    await this.editor.page.keyboard.press('Escape')
    await this.editor.button('Frame All').click()
    const { x: left, y: top } = (await this.editor.viewport.boundingBox())!
    await this.editor.page.mouse.move(left + 400, top + 250)
    await this.editor.page.mouse.wheel(0, 120)
    const [from, to] = [await this.editor.jointOf(first), await this.editor.jointOf(second)]
    this.unit = (from.y - to.y) / (height - y)
    this.origin = { x: from.x - x * this.unit, y: from.y + y * this.unit }
  }

  at([x, y]: Place): Point {
    return { x: this.origin.x + x * this.unit, y: this.origin.y - y * this.unit }
  }

  async pick(mesh: string) {
    await this.editor.select(mesh)
    await this.editor.page.getByRole('tab', { name: 'Weights' }).click()
  }

  async move([x, y]: Place) {
    await this.editor.button('Move Tool').click()
    await this.editor.drag(await this.editor.handle('move-free'), x * this.unit, -y * this.unit)
  }

  async press(name: string) {
    await this.panel.getByRole('button', { name, exact: true }).click()
  }

  async box(from: Place, to: Place) {
    await this.editor.button('Select Vertices Tool').click()
    const [start, end] = [this.at(from), this.at(to)]
    await this.editor.drag(start, end.x - start.x, end.y - start.y)
  }

  async give(bone: string, from: Place, to: Place) {
    await this.box(from, to)
    await this.editor.type(`Weight of ${bone}`, '100')
  }
}
