import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { encodePng } from '../../shared/image/image-file.ts'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

/** A disc of radius 80 about the origin. The bone "mark" tells how large a unit is on screen. */
const SKELETON = {
  skeleton: { spine: '4.2.43' },
  bones: [{ name: 'root' }, { name: 'mark', parent: 'root', x: 100 }],
  slots: [{ name: 'face', bone: 'root', attachment: 'disc' }],
  skins: [{ name: 'default', attachments: { face: { disc: { width: 200, height: 200 } } } }],
  animations: { wobble: {} },
}

function disc() {
  const pixels = Array.from({ length: 100 * 100 }, (_, at) => {
    const [x, y] = [at % 100, Math.floor(at / 100)]
    return [x * 2.5, y * 2.5, (x + y) % 20 < 10 ? 255 : 0, Math.hypot(x - 49.5, y - 49.5) < 40 ? 255 : 0]
  })
  return encodePng({ width: 100, height: 100, data: Uint8Array.from(pixels.flat()) }).bytes
}

test('an image is meshed by hand, keyed and traced, and only deforming moves its art', async ({ desktop, page }) => {
  const editor = new Editor(page)
  await writeFile(join(desktop.folder, 'face.json'), JSON.stringify(SKELETON))
  await writeFile(join(desktop.folder, 'disc.png'), disc())
  await desktop.launch(join(desktop.folder, 'face.json'))
  await editor.closeReport()
  await editor.button('Animate').click()
  const [origin, mark] = [await editor.jointOf('root'), await editor.jointOf('mark')]
  const unit = (mark.x - origin.x) / 100
  const at = (x: number, y: number) => ({ x: origin.x + x * unit, y: origin.y - y * unit })
  const click = (x: number, y: number) => page.mouse.click(at(x, y).x, at(x, y).y)
  const mode = (name: string) => editor.viewport.getByRole('button', { name, exact: true }).click()

  await page.keyboard.press('m')
  await click(20, 20)
  const plain = await editor.picture()
  await mode('Convert to mesh')
  await mode("Mirror the image's left and right")
  await click(40, 30)
  await expect(editor.status).toContainText('6 vertices')
  await mode('Slide')
  await editor.drag(at(40, 30), 10 * unit, 30 * unit)
  await mode('Edge')
  await editor.drag(at(-50, 0), 100 * unit, 0)
  await expect(editor.button('Undo Draw Edge')).toBeVisible()
  expect((await editor.picture()).changeFrom(plain)).toBeLessThan(50)

  await mode('Deform')
  await editor.drag(at(-70, 20), 140 * unit, 40 * unit)
  await expect(editor.status).toContainText('2 selected')
  await editor.hold(await editor.handle('scale-x'), -40, 0)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(editor.button('Undo Draw Edge')).toBeVisible()
  await editor.drag(await editor.handle('scale-x'), -40, 0)
  expect((await editor.picture()).changeFrom(plain)).toBeGreaterThan(2000)

  await mode('Trace…')
  await expect(page.getByRole('form', { name: 'Trace' })).toContainText(/\d+ vertices/)
  await page.keyboard.press('Enter')
  await expect(editor.button('Undo Trace Mesh')).toBeVisible()
  desktop.answerSaveDialog('face.sinew')
  await desktop.clickMenu('File', 'Save')
  await editor.expectSaved()
  const { attachments, animations } = await readProject(join(desktop.folder, 'face.sinew'))
  expect(attachments[0].kind === 'mesh' && attachments[0].outlineCount).toBeGreaterThan(8)
  expect(animations[0].timelines).toMatchObject([{ kind: 'deform' }])

  await desktop.clickMenu('Mesh', 'Reset Deform')
  expect((await editor.picture()).changeFrom(plain)).toBeLessThan(50)
})
