import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { encodePng } from '../../shared/image/image-file.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

/** An upright tube of radius 2 round (0, y, 5). */
function tubeObj() {
  const [vertices, faces]: string[][] = [[], []]
  for (let at = 0; at < 11 * 8; at++) {
    const [ring, angle] = [Math.floor(at / 8), (at * Math.PI) / 4]
    const next = ring * 8 + ((at + 1) % 8)
    vertices.push(`v ${(2 * Math.cos(angle)).toFixed(4)} ${2 * ring} ${(5 + 2 * Math.sin(angle)).toFixed(4)}`)
    if (ring > 0) faces.push(`f ${at + 1} ${next + 1} ${next - 7} ${at - 7}`)
  }
  return ['o limb', ...vertices, ...faces].join('\n')
}

async function middleOf(editor: Editor) {
  const { x, y, width, height } = (await editor.viewport.boundingBox())!
  return (dx: number, dy: number) => ({ x: x + width / 2 + dx, y: y + height / 2 + dy })
}

test('a chain that is clicked onto a mesh lies inside it, and scales by its gizmo', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = new Editor(page)
  await writeFile(join(folder, 'limb.obj'), tubeObj())
  await desktop.launch(join(folder, 'limb.obj'))
  await editor.closeReport()
  const at = await middleOf(editor)
  await page.keyboard.press('n')
  for (const { x, y } of [at(0, 200), at(0, 0), at(0, -200)]) await page.mouse.click(x, y)
  await page.keyboard.press('Enter')
  await editor.hold(at(200, 0), 80, 0)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(editor.status).toContainText('2 bones')

  await page.keyboard.press('x')
  await editor.button('Snap').click()
  await editor.drag(await editor.handle('scale-y'), 0, -36)
  expect([await editor.number('Scale X'), await editor.number('Scale Y')]).toEqual([1, 1.5])
  await editor.button('Undo Scale Bone').click()

  desktop.answerSaveDialog('limb.sinew')
  await desktop.clickMenu('File', 'Save')
  await editor.expectSaved()
  const rig = await readProject(join(folder, 'limb.sinew'))
  expect(rig.bones[1].parent).toBe(rig.bones[0].id)
  for (const { id, capsule } of rig.bones) {
    const [x, , z] = createPoser(rig).boneMatrix(id).slice(12)
    expect(Math.hypot(x, z - 5)).toBeLessThan(0.3)
    expect(capsule.headRadius).toBeGreaterThan(2)
  }
})

test('a 2D bone takes its image, and moves without it when images are kept', async ({ desktop, page, folder }) => {
  const editor = new Editor(page)
  const skeleton = {
    skeleton: { spine: '4.2.43' },
    bones: [{ name: 'root' }],
    slots: [{ name: 'arm', bone: 'root', attachment: 'arm' }],
    skins: [{ name: 'default', attachments: { arm: { arm: { width: 200, height: 40 } } } }],
  }
  await writeFile(join(folder, 'arm.json'), JSON.stringify(skeleton))
  await writeFile(join(folder, 'arm.png'), encodePng({ width: 2, height: 2, data: new Uint8Array(16).fill(255) }).bytes)
  await desktop.launch(join(folder, 'arm.json'))
  await editor.closeReport()
  const at = await middleOf(editor)
  await page.keyboard.press('n')
  await editor.button('Take images').click()
  await editor.drag(at(-200, 0), 300, 0)
  await expect(page.getByText('"arm" now hangs on "bone".')).toBeVisible()
  const [before, length] = [await editor.picture(), await editor.number('Length')]

  await page.keyboard.press('v')
  await editor.button('Images').click()
  await editor.drag(await editor.handle('tail'), 0, -300)
  expect(await editor.number('Rotation')).toBeCloseTo(45, 0)
  expect(await editor.number('Length')).toBeCloseTo(length * Math.SQRT2, 0)
  await editor.type('Position Y', '30')
  expect((await editor.picture()).changeFrom(before)).toBeLessThan(100)

  await editor.button('Images').click()
  await editor.type('Position Y', '0')
  expect((await editor.picture()).changeFrom(before)).toBeGreaterThan(10_000)

  await editor.select('arm', 1)
  const placed = await editor.picture()
  await editor.drag(await editor.handle('move-free'), 0, -80)
  expect((await editor.picture()).changeFrom(placed)).toBeGreaterThan(10_000)
  await expect(editor.button('Undo Move Attachment')).toBeVisible()
})
