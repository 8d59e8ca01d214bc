import { expect, test } from './support/browser.ts'
import { Editor } from './support/editor.ts'

test('the layout and the overlays are remembered, and fit a smaller window', async ({ page, served }) => {
  await served.open()
  const editor = new Editor(page)
  const width = async () => (await page.locator('aside').boundingBox())!.width
  await editor.openExample('Pip')
  const splitter = (await page.getByRole('separator', { name: 'Width of the side panels' }).boundingBox())!
  await editor.drag({ x: splitter.x, y: 300 }, -500, 0)
  await editor.button('Show Grid').click()
  await page.evaluate(() => localStorage.setItem('sinew.view.axes', '{broken'))

  await page.reload()
  await editor.openExample('Pip')
  expect(await width()).toBe(812)
  await expect(editor.button('Show Grid')).toHaveAttribute('aria-pressed', 'false')
  await page.setViewportSize({ width: 1000, height: 700 })
  await expect.poll(width).toBe(700)
  await page.getByRole('menuitem', { name: 'View' }).click()
  await page.getByRole('menuitem', { name: 'Reset Layout' }).click()
  await expect.poll(width).toBe(312)
})
