import { join } from 'node:path'
import { ROOT } from '../../build/folders.js'
import { test } from '../e2e/support/browser.ts'
import { Editor } from '../e2e/support/editor.ts'
import { buildArm, buildLimb } from '../e2e/support/first-rigs.ts'

for (const [name, build] of Object.entries({ arm: buildArm, leg: buildLimb })) {
  test(`First rig: ${name}`, async ({ served, page }) => {
    const editor = new Editor(page)
    await served.open()
    await editor.button('Open a model').waitFor()
    await build({
      editor,
      drop: (file) => served.dropFiles([join(ROOT, 'examples/first-rig', file)]),
      act: async (action) => void (await action()),
      async show(step) {
        await page.mouse.move(500, 20)
        await editor.settle()
        await page.screenshot({ path: join(ROOT, `docs/images/${name}-${step}.png`) })
      },
    })
  })
}
