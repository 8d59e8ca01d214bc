import { join } from 'node:path'
import { ROOT } from '../../build/folders.js'
import { test } from '../e2e/support/browser.ts'
import { Editor } from '../e2e/support/editor.ts'
import { WalkThroughs } from '../e2e/support/walk-throughs.ts'
import { takePreview } from './preview.ts'

// Takes the pictures of the four tutorials by following their steps, and then each example's preview.

interface Shoot {
  button: string
  build: (steps: WalkThroughs) => Promise<void>
  /** The steps that the tutorial shows. */
  pictures: string[]
}

const SHOOTS: Record<string, Shoot> = {
  weapon: { button: 'Axe tutorial', build: (steps) => steps.weapon(false), pictures: ['constraints', 'held'] },
  'weapon-3d': { button: '3D axe tutorial', build: (steps) => steps.weapon(true), pictures: ['held'] },
  proportions: { button: 'Knight tutorial', build: (steps) => steps.proportions(false), pictures: ['order', 'skins'] },
  'proportions-3d': { button: '3D knight tutorial', build: (steps) => steps.proportions(true), pictures: ['skins'] },
  eye: { button: 'Eye tutorial', build: (steps) => steps.eye(), pictures: ['squashed', 'round'] },
  cape: { button: 'Cape tutorial', build: (steps) => steps.cape(), pictures: ['chain', 'trailing'] },
}

for (const [name, { button, build, pictures }] of Object.entries(SHOOTS)) {
  test(`Walk-through: ${name}`, async ({ served, page }) => {
    const editor = new Editor(page)
    const take = async (path: string, options) => {
      await page.mouse.move(700, 20)
      await editor.settle()
      await page.screenshot({ path: join(ROOT, path), ...options })
    }
    await served.open()
    await editor.button(button).click()
    await build(
      new WalkThroughs(editor, async (step) => {
        if (pictures.includes(step)) await take(`docs/images/${name}-${step}.jpg`, { quality: 80 })
      }),
    )

    if (name === 'eye') await editor.type('Frame', '14')
    await takePreview(editor, name)
  })
}
