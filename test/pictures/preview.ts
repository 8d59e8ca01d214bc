import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { indexedPng } from '../../build/examples/puppet/indexed-png.ts'
import { ROOT } from '../../build/folders.js'
import { portableImage } from '../../shared/image/image-file.ts'
import type { Editor } from '../e2e/support/editor.ts'

/** Takes an example's picture for the start screen: the bare character, in the middle of the viewport. */
export async function takePreview(editor: Editor, example: string) {
  const { page } = editor
  await editor.button('Frame All').click()
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync('[data-layer=overlay], .gizmo, .bars, .axes, .popup { opacity: 0 }')
    document.adoptedStyleSheets = [sheet]
  })
  await editor.settle()
  const { x, y, width, height } = (await editor.viewport.boundingBox())!
  const size = height - 30
  const clip = { x: x + (width - size) / 2, y: y + (height - size) / 2, width: size, height: size }
  const picture = portableImage('preview.png', await page.screenshot({ clip }))
  await writeFile(join(ROOT, 'examples', example, 'preview.png'), indexedPng(picture).bytes)
}
