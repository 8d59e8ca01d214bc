import { expect, test } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

test('a stroke shows as it is painted, is one undo step, and Escape cancels it', async ({ desktop: { page } }) => {
  const editor = new Editor(page)
  await editor.openExample('Pip')
  const neck = await editor.jointOf('head')
  const face = { x: neck.x - 40, y: neck.y - 60 }
  await page.keyboard.press('g')
  await expect(editor.viewport.getByText('Click the bone whose weights')).toBeVisible()
  await editor.select('hips')
  const before = await editor.picture()

  await editor.hold(face, 60, 0)
  expect((await editor.picture()).changeFrom(before)).toBeGreaterThan(1000)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(editor.button('Undo')).toBeDisabled()

  await editor.drag(face, 60, 0)
  await editor.button('Undo Add Weight').click()
  await expect(editor.button('Undo')).toBeDisabled()
  expect((await editor.picture()).changeFrom(before)).toBe(0)

  await page.keyboard.down('Alt')
  await page.mouse.click(face.x, face.y)
  await page.keyboard.up('Alt')
  await expect(editor.viewport.getByText('Painting head on')).toBeVisible()
})
