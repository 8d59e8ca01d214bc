import { expect, test as base } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

const test = base.extend<{ editor: Editor }>({
  editor: async ({ desktop }, use) => {
    const editor = new Editor(desktop.page)
    await editor.openExample('Pip')
    await use(editor)
  },
})

const BACKGROUND = { x: 150, y: 400 }

test('each gizmo changes only its own axis, as one undo step, and Escape cancels it', async ({ editor, page }) => {
  await editor.select('hips')
  const position = () => Promise.all(['X', 'Y', 'Z'].map((axis) => editor.number(`Position ${axis}`)))
  const [x, y, z] = await position()
  await editor.button('World').click()
  await editor.button('Move Tool').click()
  await editor.drag(await editor.handle('move-y'), 30, -40)
  const moved = await position()
  expect([moved[0], moved[2]]).toEqual([x, z])
  expect(moved[1]).toBeGreaterThan(y + 5)
  await page.keyboard.press('Control+z')
  expect(await position()).toEqual([x, y, z])
  await expect(editor.button('Undo')).toBeDisabled()
  await editor.button('Redo Move Bone').click()
  expect(await position()).toEqual(moved)

  await editor.button('Rotate Tool').click()
  const before = await editor.picture()
  await editor.hold(await editor.handle('rotate-y', 0.3), 40, 0)
  expect((await editor.picture()).changeFrom(before)).toBeGreaterThan(300)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  expect((await editor.picture()).changeFrom(before)).toBe(0)
  await expect(editor.button('Undo Move Bone')).toBeEnabled()
})

test('the weights change while a capsule or an anchor is dragged', async ({ editor, page }) => {
  await editor.button('Zones Tool').click()
  await editor.button('Show Anchors').click()
  await editor.select('chest')
  const [radius, before] = [await editor.number('Head radius'), await editor.picture()]
  const [middle, side] = [await editor.handle('radius-both'), await editor.handle('radius-head')]
  await editor.hold(middle, Math.sign(middle.x - side.x) * 150, 0)
  expect(await editor.number('Head radius')).toBeGreaterThan(radius + 10)
  expect((await editor.picture()).changeFrom(before)).toBeGreaterThan(300)
  await page.mouse.up()
  await editor.button('Undo Resize Capsule').click()
  expect((await editor.picture()).changeFrom(before)).toBe(0)

  await editor.field('Search the tree').fill('ear[L]')
  await page
    .getByRole('treeitem')
    .filter({ has: page.getByLabel('Switch Off Anchor') })
    .click()
  await expect(editor.status).not.toContainText('uncovered')
  await editor.hold(await editor.handle('move-free'), 160, 0)
  await expect(editor.status).toContainText('uncovered')
  await page.mouse.up()
  await editor.button('Undo Move Anchor').click()
  await expect(editor.status).not.toContainText('uncovered')
})

test('the camera orbits, pans, zooms and frames, and each shading looks different', async ({ editor, page }) => {
  const pictures = [await editor.picture()]
  const expectNewPicture = async () => {
    const picture = await editor.picture()
    for (const earlier of pictures) expect(picture.changeFrom(earlier)).toBeGreaterThan(3000)
    pictures.push(picture)
  }
  const start = await editor.jointOf('head')
  await editor.drag(BACKGROUND, 120, 0, 'right')
  expect((await editor.jointOf('head')).x).toBeGreaterThan(start.x + 100)
  await page.mouse.wheel(0, 400)
  await expectNewPicture()
  await editor.button('Frame All').click()
  expect((await editor.jointOf('head')).x).toBeCloseTo(start.x, 0)
  await editor.drag(BACKGROUND, 100, 0)
  await expectNewPicture()
  await page.keyboard.press('1')
  const [left, right] = [await editor.jointOf('hand[L]'), await editor.jointOf('hand[R]')]
  expect(left.y).toBeCloseTo(right.y, 0)
  expect(left.x).toBeGreaterThan(right.x)
  for (const shading of ['Textured', 'Solid', 'Wireframe', 'Weight']) {
    await editor.button(`${shading} Shading`).click()
    await expectNewPicture()
  }
  await expect(editor.button('Undo')).toBeDisabled()
})

test('a change in Animate mode becomes a key, and leaves the setup pose alone', async ({ editor, page }) => {
  await page.keyboard.press('Control+k')
  await page.keyboard.type('new anim\n')
  await editor.select('head')
  const setup = await editor.number('Rotation Y')
  await editor.type('Frame', '20')
  await editor.type('Rotation Y', String(setup + 40))
  await editor.type('Frame', '10')
  expect(await editor.number('Rotation Y')).toBeCloseTo(setup + 20, -1)
  await editor.button('Setup').click()
  expect(await editor.number('Rotation Y')).toBe(setup)
})

test('a bad name or number is refused with the reason, and changes nothing', async ({ editor, page }) => {
  await editor.select('head')
  await editor.type('Name', 'chest')
  await expect(page.getByRole('status')).toHaveText('Another bone is named "chest". Choose another name.')
  await expect(editor.field('Name')).toHaveValue('head')
  await editor.type('Position X', 'far')
  await expect(page.getByRole('status')).toHaveText('Enter a number for Position X.')
  await expect(editor.button('Undo')).toBeDisabled()
})
