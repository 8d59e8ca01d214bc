import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { encode } from 'fast-png'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

const square = { width: 100, height: 100 }
const DOLL = {
  skeleton: { spine: '4.2.0', images: './' },
  bones: [
    { name: 'root' },
    { name: 'tail', parent: 'root', length: 60, rotation: -90, y: -60 },
    { name: 'arm', parent: 'root', length: 40, x: 60 },
    { name: 'goal', parent: 'root', x: 110, y: 30 },
  ],
  slots: [
    { name: 'shirt', bone: 'root', attachment: 'shirt' },
    { name: 'coat', bone: 'root', attachment: 'coat' },
    { name: 'tuft', bone: 'tail', attachment: 'shirt' },
  ],
  ik: [{ name: 'aim', bones: ['arm'], target: 'goal' }],
  physics: [{ name: 'sway', order: 1, bone: 'tail', rotate: 1, inertia: 0.8, damping: 0.7 }],
  skins: [
    {
      name: 'default',
      attachments: {
        shirt: { shirt: square },
        coat: { coat: square },
        tuft: { shirt: { x: 30, width: 60, height: 20 } },
      },
    },
  ],
}

async function openDoll(desktop, page: Page, folder: string) {
  const png = (...color: number[]) => encode({ width: 1, height: 1, data: Uint8Array.of(...color, 255) })
  await writeFile(join(folder, 'shirt.png'), png(255, 255, 255))
  await writeFile(join(folder, 'coat.png'), png(255, 0, 0))
  await writeFile(join(folder, 'doll.json'), JSON.stringify(DOLL))
  await desktop.launch(join(folder, 'doll.json'))
  const editor = new Editor(page)
  await editor.closeReport()
  return editor
}

async function carry(page: Page, from: Locator, to: Locator, via?: Locator) {
  await from.hover()
  await page.mouse.down()
  await via?.hover()
  await to.hover()
  await page.mouse.up()
}

test('a skin is filled by button and by dragging, and applies only while worn', async ({ desktop, page, folder }) => {
  const editor = await openDoll(desktop, page, folder)
  const row = (name: string) => page.getByRole('treeitem', { name, exact: true })
  const dressed = await editor.picture()
  await editor.select('coat', 1)
  await desktop.clickMenu('Rig', 'Skins', 'Add to Skin')
  await page.getByLabel('How to add it').selectOption({ label: 'Show it in place of shirt' })
  await editor.type('Skin name', 'clothes/winter')
  await page.keyboard.press('Escape')
  await editor.field('Search the tree').fill('aim')
  await carry(page, row('aim'), row('clothes/winter'), page.getByRole('tab', { name: 'Skins' }))
  await expect(row('aim')).toBeVisible()

  expect((await editor.picture()).changeFrom(dressed)).toBe(0)
  await page.getByRole('checkbox', { name: 'clothes/winter' }).uncheck()
  expect((await editor.picture()).changeFrom(dressed)).toBeGreaterThan(10_000)
  await row('clothes/winter').click()
  await editor.button('Duplicate Skin').click()
  await page.keyboard.type('rain\n')
  await carry(page, row('clothes/rain'), row('default'))
  desktop.answerSaveDialog('doll.sinew')
  await page.keyboard.press('Control+s')
  await editor.expectSaved()

  const { skins, slots, constraints } = await readProject(join(folder, 'doll.sinew'))
  expect(skins.map(({ name }) => name)).toEqual(['default', 'rain', 'clothes/winter'])
  expect(slots.map(({ name }) => name)).toEqual(['shirt', 'tuft'])
  expect(skins.map(({ entries }) => entries[0].placeholder)).toEqual(Array(3).fill(slots[0].shown))
  expect(skins[2].constraints).toEqual([constraints[0].id])
})

test('dragging the character swings its physics, which settles and changes nothing', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = await openDoll(desktop, page, folder)
  const [goal, arm] = [await editor.jointOf('goal'), await editor.jointOf('arm')]
  const home = await editor.picture()
  await page.keyboard.press('t')
  await page.evaluate(() => {
    const request = window.requestAnimationFrame.bind(window)
    window.requestAnimationFrame = (callback) => (performance.mark('frame'), request(callback))
  })
  const frames = () => page.evaluate(() => performance.getEntriesByName('frame').length)
  // Waiting asks for two frames itself.
  const framesDrawnSoon = async () => -(await frames()) + (await editor.settle().then(frames)) - 2
  await editor.drag({ x: 200, y: 200 }, 150, 0)
  await expect.poll(framesDrawnSoon).toBe(0)
  expect(await frames()).toBeGreaterThan(10)
  expect((await editor.picture()).changeFrom(home)).toBeGreaterThan(10_000)
  await page.keyboard.press('c')
  expect((await editor.picture()).changeFrom(home)).toBe(0)
  await expect(editor.button('Undo')).toHaveAttribute('aria-disabled', 'true')

  await page.mouse.move(arm.x, arm.y)
  await expect(editor.status).toContainText('The IK constraint "aim" holds "arm". Move "goal" instead')
  await editor.drag({ x: goal.x + 10, y: goal.y }, 0, 40)
  expect((await editor.jointOf('goal')).y).toBeCloseTo(goal.y + 40, 0)
})
