import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { distance, pointAt } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { validateGltf } from '../support/gltf-validator.ts'
import { largestMissInThree } from '../support/three-player.ts'
import { copyExample, expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

test('a Mikoto model is opened, posed, played, saved, reopened and exported', async ({ desktop }) => {
  const { page, folder } = desktop
  const editor = new Editor(page)
  await copyExample('pip', folder)

  await test.step('dropped in, it is already bound', async () => {
    await expect(editor.button('Open a model')).toBeVisible()
    await desktop.dropFiles(['pip/pip.mqo'])
    await expect(editor.report).toContainText(/body\s*\d+ anchors/)
    await expect(editor.report).toContainText(/tail\s*Capsules/)
    await expect(editor.status).not.toContainText('warning')
  })

  await test.step('the skin follows a bone while it is dragged', async () => {
    const [elbow, wrist] = [await editor.jointOf('forearm[R]'), await editor.jointOf('hand[R]')]
    const before = await editor.picture()
    await editor.hold({ x: (elbow.x + wrist.x) / 2, y: (elbow.y + wrist.y) / 2 }, -25, -50)
    await expect(editor.field('Name')).toHaveValue('forearm[R]')
    expect((await editor.picture()).changeFrom(before)).toBeGreaterThan(300)
    await page.mouse.up()
    expect((await editor.jointOf('hand[R]')).y).toBeLessThan(wrist.y - 30)
    await expect(editor.status).toContainText('Unsaved changes')
  })

  await test.step('its motion plays and can be scrubbed', async () => {
    await editor.button('Add walk.mkm').click()
    await expect(editor.button('Pause')).toBeVisible()
    await expect(editor.field('Frame')).not.toHaveValue('0')
    await editor.button('Pause').click()
    await editor.button('First Frame').click()
    const first = await editor.picture()
    const ruler = (await page.getByRole('slider', { name: 'Playhead' }).boundingBox())!
    await editor.drag({ x: ruler.x + 130, y: ruler.y + 10 }, 200, 0)
    expect(await editor.number('Frame')).toBeGreaterThan(10)
    expect((await editor.picture()).changeFrom(first)).toBeGreaterThan(300)
  })

  await test.step('saved and reopened, it is as it was', async () => {
    await editor.button('Setup').click()
    await editor.select('forearm[R]')
    const rotation = await editor.number('Rotation X')
    desktop.answerSaveDialog('work/pip.sinew')
    await desktop.clickMenu('File', 'Save')
    await editor.expectSaved()
    await desktop.launch()
    await page.getByRole('button', { name: /^pip\.sinew/ }).click()
    await editor.select('forearm[R]')
    expect(await editor.number('Rotation X')).toBe(rotation)
  })

  await test.step('exported, it moves the same way in three.js', async () => {
    const dialog = page.getByRole('dialog', { name: 'Export' })
    await editor.button('Export').click()
    desktop.answerOpenDialog(['work'])
    await dialog.getByRole('button', { name: 'Export', exact: true }).click()
    await expect(dialog.getByRole('status')).toContainText('moves as the project does')
    const rig = await readProject(join(folder, 'work/pip.sinew'))
    const glb = new Uint8Array(await readFile(join(folder, 'work/pip.glb')))
    expect((await validateGltf(glb)).errors).toEqual([])
    expect(await largestMissInThree(rig, glb, 'walk')).toBeLessThan(0.0002)
    expect(await largestMissInThree(rig, glb, null, 1)).toBeLessThan(0.0002)

    const { attachment, vertices } = createPoser(rig).skin()[0]
    const modelled = attachment.surface.positions
    const moved = Array.from({ length: vertices.length / 3 }, (_, at) =>
      distance(pointAt(vertices, at), pointAt(modelled, at)),
    )
    expect(moved.filter((amount) => amount > 1).length).toBeGreaterThan(50)
    expect(moved.filter((amount) => amount < 0.001).length).toBeGreaterThan(moved.length / 2)
  })
})
