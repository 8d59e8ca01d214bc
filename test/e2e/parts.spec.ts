import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { encodePng } from '../../shared/image/image-file.ts'
import { expect, test } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

const CARD = {
  skeleton: { spine: '4.2.43' },
  bones: [{ name: 'root' }],
  slots: [{ name: 'card', bone: 'root', attachment: 'white' }],
  skins: [{ name: 'default', attachments: { card: { white: { width: 100, height: 100 } } } }],
}

test('clipping is drawn over an image, edited and undone, and the image is bound', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = new Editor(page)
  const white = encodePng({ width: 2, height: 2, data: new Uint8Array(16).fill(255) })
  await writeFile(join(folder, 'white.png'), white.bytes)
  await writeFile(join(folder, 'card.json'), JSON.stringify(CARD))
  await desktop.launch(join(folder, 'card.json'))
  await editor.closeReport()
  const box = (await editor.viewport.boundingBox())!
  const click = (x: number, y: number) => page.mouse.click(box.x + box.width / 2 + x, box.y + box.height / 2 + y)
  const isWhite = async (x: number, y: number) =>
    (await editor.picture()).colorAt({ x: box.width / 2 + x, y: box.height / 2 + y })[0] > 200

  await editor.select('card')
  await page.keyboard.press('p')
  await editor.button('Clipping').click()
  for (const [x, y] of [
    [-100, -50],
    [100, -50],
    [0, 50],
    [-100, -50],
  ])
    await click(x, y)
  await expect(editor.properties).toContainText('3 corners')
  expect([await isWhite(0, 0), await isWhite(30, -80)]).toEqual([true, false])

  await click(30, -50)
  await editor.drag(await editor.handle('corner-1'), 0, -60)
  expect(await isWhite(30, -80)).toBe(true)
  await page.keyboard.press('Delete')
  await expect(editor.properties).toContainText('3 corners')

  for (const step of ['Remove Corner', 'Move Corner', 'Add Corner', 'New Clipping']) {
    await editor.button(`Undo ${step}`).click()
  }
  expect(await isWhite(-120, 80)).toBe(true)

  await page.keyboard.press('q')
  await click(-120, 80)
  await editor.button('Trace and bind').click()
  await expect(editor.properties).toContainText('Bind again in this pose')
})
