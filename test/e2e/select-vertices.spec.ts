import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { encodePng } from '../../shared/image/image-file.ts'
import { expect, test } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

/** A square from −100 to 100. "mark" has three quarters of its two right corners, and "root" all the rest. */
const SHEET = {
  type: 'mesh',
  uvs: [0, 1, 1, 1, 1, 0, 0, 0],
  triangles: [0, 1, 2, 2, 3, 0],
  hull: 4,
  vertices: [
    [1, 0, -100, -100, 1],
    [2, 0, 100, -100, 0.25, 1, 50, -100, 0.75],
    [2, 0, 100, 100, 0.25, 1, 50, 100, 0.75],
    [1, 0, -100, 100, 1],
  ].flat(),
}
const SKELETON = {
  skeleton: { spine: '4.2.43' },
  bones: [{ name: 'root' }, { name: 'mark', parent: 'root', x: 50 }],
  slots: [{ name: 'cloth', bone: 'root', attachment: 'sheet' }],
  skins: [{ name: 'default', attachments: { cloth: { sheet: SHEET } } }],
}

test('vertices are selected by click, box, lasso and bone, and their weights are read out', async ({
  desktop,
  page,
}) => {
  const editor = new Editor(page)
  const white = encodePng({ width: 2, height: 2, data: new Uint8Array(16).fill(255) })
  await writeFile(join(desktop.folder, 'cloth.json'), JSON.stringify(SKELETON))
  await writeFile(join(desktop.folder, 'sheet.png'), white.bytes)
  await desktop.launch(join(desktop.folder, 'cloth.json'))
  await editor.closeReport()
  const [origin, mark] = [await editor.jointOf('root'), await editor.jointOf('mark')]
  const unit = (mark.x - origin.x) / 50
  const at = (x: number, y: number) => [origin.x + x * unit, origin.y - y * unit] as const
  const expectSelected = (count: number) => expect(editor.status).toContainText(`${count} selected`)
  async function draw(start: readonly [number, number], ...rest: (readonly [number, number])[]) {
    await page.mouse.move(...start)
    await page.mouse.down()
    for (const point of rest) await page.mouse.move(...point)
    await page.mouse.up()
  }

  await page.keyboard.press('l')
  await expect(page.getByRole('region', { name: 'Weights' })).toBeVisible()
  await page.mouse.click(...at(100, 100))
  await expectSelected(1)
  await expect(page.getByLabel('Weights under the pointer')).toHaveText(/mark\s*75\.0%\s*root\s*25\.0%/)
  await page.keyboard.down('Shift')
  await draw(at(-80, 80), at(-110, 110))
  await page.keyboard.up('Shift')
  await expectSelected(2)
  await editor.button('Lasso').click()
  await draw(at(80, 80), at(120, 80), at(100, 115))
  await expectSelected(1)

  await page.mouse.click(...at(50, 0))
  await expect(editor.viewport).toContainText('Weight of mark')
  await expectSelected(1)
  await editor.button('Select Vertices of Bones').click()
  await expectSelected(2)
  await page.keyboard.press('Alt+ArrowUp')
  await expectSelected(4)

  await page.keyboard.press('a')
  await page.mouse.move(...at(-100, 100))
  await expect(page.getByLabel('Weights under the pointer')).toHaveText(/root\s*100\.0%/)
})
