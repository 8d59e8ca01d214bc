import { join } from 'node:path'
import { ROOT } from '../../build/folders.js'
import { test } from '../e2e/support/browser.ts'
import { Editor } from '../e2e/support/editor.ts'
import { takePreview } from './preview.ts'

// Takes the pictures of the manual and the start screen from the built editor.

test('Pip', async ({ served, page }) => {
  const editor = new Editor(page)
  const take = async (path: string) => {
    await page.mouse.move(700, 20)
    await editor.settle()
    await page.screenshot({ path: join(ROOT, path), quality: 88 })
  }
  await served.open()
  await editor.openExample('Pip')

  await editor.button('Zones Tool').click()
  await editor.field('Search the tree').fill('forearm[R]')
  await page
    .getByRole('treeitem')
    .filter({ has: page.getByLabel('Switch Off Anchor') })
    .click()
  await editor.field('Search the tree').fill('')
  await take('docs/images/zones.jpg')

  await editor.button('Rotate Tool').click()
  await editor.button('Animate').click()
  await page.getByRole('option', { name: 'wave' }).click()
  await editor.type('Frame', '60')
  await editor.button('Frame All').click()
  await editor.select('forearm[R]')
  await take('docs/images/editor.jpg')

  await takePreview(editor, 'pip')
})
