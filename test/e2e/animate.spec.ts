import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

const SKELETON = {
  skeleton: { spine: '4.2.43' },
  bones: [{ name: 'root' }, { name: 'arm', parent: 'root', length: 60 }],
  animations: { wave: { bones: { arm: { rotate: [{ value: 0 }, { time: 1, value: 90 }] } } } },
}

test('keys are set, dragged, copied and eased, and an unkeyed pose is never saved', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = new Editor(page)
  await writeFile(join(folder, 'arm.json'), JSON.stringify(SKELETON))
  await desktop.dropFiles(['arm.json'])
  await editor.closeReport()
  await editor.button('Animate').click()
  await editor.select('arm')
  const sheet = (await page.getByRole('img', { name: 'Dopesheet' }).boundingBox())!
  const ruler = page.getByRole('slider', { name: 'Playhead' })
  const xOf = async (frame: number) => (await ruler.getByText(String(frame), { exact: true }).boundingBox())!.x
  const [start, fiveFrames, y] = [await xOf(0), (await xOf(5)) - (await xOf(0)), sheet.y + 30]

  await test.step('with auto key off, only the key button keeps a change', async () => {
    await editor.button('Auto').click()
    await editor.type('Frame', '10')
    await editor.type('Rotation', '-20')
    await editor.type('Position X', '5')
    await editor.button('Key Rotation').click()
    await expect(editor.button('Key Rotation')).toHaveAttribute('aria-pressed', 'true')
    await expect(editor.button('Key Position')).toHaveAttribute('aria-pressed', 'mixed')
    desktop.answerSaveDialog('arm.sinew')
    await page.keyboard.press('Control+s')
    await editor.expectSaved()
    const { timelines } = (await readProject(join(folder, 'arm.sinew'))).animations[0]
    expect(timelines.map(({ keys }) => [...keys.values])).toEqual([[0, -20, 90]])
  })

  await test.step('a key is dragged as one undo step, and Escape cancels the drag', async () => {
    await editor.hold({ x: start + 2 * fiveFrames, y }, fiveFrames, 0)
    await page.keyboard.press('Escape')
    await page.mouse.up()
    await expect(editor.field('Rotation')).toHaveValue('-20')
    await editor.drag({ x: start + 2 * fiveFrames, y }, 2 * fiveFrames, 0)
    await expect(editor.field('Rotation')).toHaveValue('-10')
    await page.keyboard.press('.')
    await expect(editor.field('Frame')).toHaveValue('20')
    await expect(editor.field('Position X')).toHaveValue('0')
  })

  await test.step('boxed keys are copied, deleted and pasted at the playhead', async () => {
    await editor.drag({ x: start + 3 * fiveFrames, y }, 2 * fiveFrames, 4)
    for (const key of ['Control+c', 'Delete']) await page.keyboard.press(key)
    await expect(editor.field('Rotation')).toHaveValue('60')
    await page.mouse.click(start + fiveFrames, sheet.y - 10)
    await page.keyboard.press('Control+v')
    await expect(editor.field('Rotation')).toHaveValue('-20')
  })

  await test.step('the context menu steps a key, and the graph drags its value', async () => {
    await page.mouse.click(start + fiveFrames, y, { button: 'right' })
    await page.getByRole('menuitem', { name: 'Curve' }).click()
    await page.getByRole('menuitem', { name: 'Stepped' }).click()
    await editor.type('Frame', '25')
    await expect(editor.field('Rotation')).toHaveValue('-20')
    await editor.button('Graph').click()
    await editor.drag({ x: start + fiveFrames, y: sheet.y + sheet.height - 10 }, 0, -40)
    expect(await editor.number('Rotation')).toBeGreaterThan(0)
    await page.keyboard.press('Control+z')
    await expect(editor.field('Rotation')).toHaveValue('-20')
  })
})
