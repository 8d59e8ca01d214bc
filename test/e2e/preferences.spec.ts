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

test('the language is remembered, and a Japanese name is typed through an input method', async ({ page, served }) => {
  await served.open()
  const editor = new Editor(page)
  await editor.button('日本語').click()
  await editor.button('モデルを開く').waitFor()
  await page.reload()
  await page.getByRole('button', { name: /^Pip/ }).click()
  await page.getByRole('treeitem', { name: 'spine', exact: true }).click()
  await editor.field('名前').click()

  const devtools = await page.context().newCDPSession(page)
  await devtools.send('Input.imeSetComposition', { text: 'せぼね', selectionStart: 3, selectionEnd: 3 })
  // This Enter chooses the kanji, and must not end the edit.
  await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 })
  await expect(editor.field('名前')).toBeFocused()
  await devtools.send('Input.insertText', { text: '背骨' })
  await page.keyboard.press('Enter')
  await expect(page.getByRole('treeitem', { name: '背骨', exact: true })).toBeVisible()
})
