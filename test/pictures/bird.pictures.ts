import { join } from 'node:path'
import { ROOT } from '../../build/folders.js'
import { BindingSteps } from '../e2e/support/binding-steps.ts'
import { test } from '../e2e/support/browser.ts'
import { Editor } from '../e2e/support/editor.ts'

// Takes the pictures of the bird tutorial, and the preview, by following its steps in the built editor.

test('bird', async ({ served, page }) => {
  test.setTimeout(300_000)
  const editor = new Editor(page)
  const steps = new BindingSteps(editor)
  const take = async (path: string, clip?) => {
    await page.mouse.move(700, 20)
    await editor.settle()
    await page.screenshot({ path: join(ROOT, path), clip, ...(path.endsWith('.jpg') && { quality: 88 }) })
  }
  const preview = (folder: string, top: number) => {
    const [from, to] = [steps.at([-310, top]), steps.at([260, top])]
    return take(`examples/${folder}/preview.png`, { ...from, width: to.x - from.x, height: to.x - from.x })
  }
  await served.open()
  await page.getByRole('button', { name: /^Bird tutorial/ }).click()
  await steps.goToFrame(5)
  await steps.measure('body', [-60, -20], 'wing', 220)

  await steps.pick('wing up')
  await editor.button('Move Tool').click()
  await take('docs/images/bird-place.jpg')
  await steps.move([110, -110])
  await steps.press('Bind')
  await steps.give('body', [-220, 40], [110, -70])
  await steps.give('wing', [-220, 280], [110, 170])
  await take('docs/images/bird-weights.jpg')

  await editor.button('Rotate Tool').click()
  await editor.type('Frame', '3')
  await take('docs/images/bird-update.jpg')

  await editor.type('Frame', '5')
  await page.keyboard.press('Escape')
  await page.keyboard.press('Escape')
  await editor.button('Show Bones').click()
  await preview('bird', 310)
})
