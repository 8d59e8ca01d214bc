import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { encodePng } from '../../shared/image/image-file.ts'
import { expect, test } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

const OUTLINE = [0, -20, 100, -20, 200, -20, 200, 20, 100, 20, 0, 20]
const CORNERS = [0, 1, 2, 3, 4, 5].map((vertex) => OUTLINE.slice(vertex * 2, vertex * 2 + 2))

/** A strip that follows "upper" alone, though it is bound to "lower" too, which "bend" turns by 90°. */
const SKELETON = {
  skeleton: { spine: '4.2.43' },
  bones: [{ name: 'upper' }, { name: 'lower', parent: 'upper', x: 100 }],
  slots: [{ name: 'arm', bone: 'upper', attachment: 'strip' }],
  skins: [
    {
      name: 'default',
      attachments: {
        arm: {
          strip: {
            type: 'mesh',
            hull: 6,
            uvs: CORNERS.flatMap(([x, y]) => [x / 200, 0.5 - y / 40]),
            triangles: [0, 1, 4, 0, 4, 5, 1, 2, 3, 1, 3, 4],
            vertices: CORNERS.flatMap(([x, y]) => [2, 0, x, y, 0.99, 1, x - 100, y, 0.01]),
          },
        },
      },
    },
  ],
  animations: { bend: { bones: { lower: { rotate: [{ value: 90 }] } } } },
}

test('weights are pruned, dragged into place, graded, typed and locked', async ({ desktop, page }) => {
  const editor = new Editor(page)
  await writeFile(join(desktop.folder, 'arm.json'), JSON.stringify(SKELETON))
  await writeFile(
    join(desktop.folder, 'strip.png'),
    encodePng({ width: 4, height: 4, data: new Uint8Array(64).fill(255) }).bytes,
  )
  await desktop.launch(join(desktop.folder, 'arm.json'))
  await editor.closeReport()
  await editor.button('Animate').click()
  const [origin, elbow] = [await editor.jointOf('upper'), await editor.jointOf('lower')]
  const unit = (elbow.x - origin.x) / 100
  const at = (x: number, y: number) => ({ x: origin.x + x * unit, y: origin.y - y * unit })
  const lower = editor.field('Weight of lower')
  const cell = (vertex: number) => editor.number(`strip, vertex ${vertex}, lower`)
  await page.getByRole('tab', { name: 'Weights' }).click()

  await editor.button('Prune Weights…').click()
  await expect(lower).toHaveValue('0')
  await page.keyboard.press('Escape')
  await expect(lower).toHaveValue('1')
  await editor.button('Prune Weights…').click()
  await editor.button('Prune').click()

  // "lower" alone would put this corner at (80, 100).
  await page.getByRole('list', { name: 'Bound bones' }).getByRole('button', { name: 'lower', exact: true }).click()
  await editor.button('Weight Table').click()
  await page.keyboard.press('u')
  await editor.drag(at(200, 20), -30 * unit, -20 * unit)
  expect(await cell(3)).toBeCloseTo(25, -0.5)
  await editor.button('Undo Drag to Fix').click()
  expect(await cell(3)).toBe(0)

  await page.keyboard.press('y')
  await editor.drag(at(150, 5), -100 * unit, 0)
  expect([await cell(0), Math.round(await cell(1)), await cell(2)]).toEqual([0, 50, 100])
  await editor.type('strip, vertex 0, lower', '30')
  expect(await editor.number('strip, vertex 0, upper')).toBe(70)

  await editor.button('Weight Table').click()
  await editor.type('Weight of lower', '40')
  await expect(editor.field('Weight of upper')).toHaveValue('60')
  await editor.button('Lock the weights of upper').click()
  await editor.type('Weight of lower', '90')
  await expect(page.getByText('Unlock a bone first')).toBeVisible()
  await expect(lower).toHaveValue('40')
})
