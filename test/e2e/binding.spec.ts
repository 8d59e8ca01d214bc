import { copyFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { ROOT } from '../../build/folders.js'
import { poseAt } from '../../shared/edit/moment.ts'
import { writeProject } from '../../shared/formats/project/write-project.ts'
import { byName } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { capeRig } from '../support/cape-rig.ts'
import { BindingSteps } from './support/binding-steps.ts'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

function verticesAt(rig: Rig, mesh: string, frames: readonly number[]) {
  const { id } = byName(rig.attachments, mesh, 'mesh')
  return frames.flatMap((frame) => [
    ...poseAt(rig, { animation: rig.animations[0].id, time: frame / rig.frameRate }).verticesOf(id),
  ])
}

function gap(a: readonly number[], b: readonly number[]) {
  expect(a.length).toBe(b.length)
  return Math.max(...a.map((value, at) => Math.abs(value - b[at])))
}

/** Does both routes in one window, and returns what each saved, and the rig with the mesh only placed. */
async function bothRoutes(desktop, editor: Editor, file: string, mesh: string, offset, weigh, carrier?: string) {
  const steps = new BindingSteps(editor)
  const save = async () => {
    await desktop.clickMenu('File', 'Save')
    await editor.expectSaved()
    return readProject(file)
  }
  // Automatic weights depend on the bind pose, so the routes agree only once the mesh starts on one bone.
  const stiffen = async () => {
    if (!carrier) return
    await editor.viewport.hover()
    await editor.page.keyboard.press('Escape')
    await steps.pick(mesh)
    await editor.type(`Weight of ${carrier}`, '100')
  }
  await steps.pick(mesh)
  await offset()
  const placed = await save()
  await editor.page.keyboard.press('Control+b')
  await expect(editor.button('Undo Bind')).toBeVisible()
  await expect(steps.panel).not.toContainText('will move')
  await stiffen()
  await weigh()
  const inPose = await save()

  const undo = editor.button(/^Undo/)
  while ((await undo.getAttribute('aria-disabled')) !== 'true') await undo.click()
  await editor.button('Setup').click()
  await steps.press('Bind')
  await stiffen()
  await steps.goToFrame(5)
  await expect(steps.panel).toContainText('Vertices will move as weights change')
  await offset()
  await steps.press('Update Bindings')
  await expect(steps.panel).not.toContainText('will move')
  await weigh()
  const updated = await save()

  for (const rig of [inPose, updated]) {
    expect(gap(verticesAt(rig, mesh, [5]), verticesAt(placed, mesh, [5]))).toBeLessThan(0.001)
  }
  expect(gap(verticesAt(inPose, mesh, [0, 3, 7]), verticesAt(updated, mesh, [0, 3, 7]))).toBeLessThan(0.001)
  return { placed, bound: inPose }
}

test('the raised wing is bound at frame 5, or bound in Setup and updated there', async ({ desktop, page }) => {
  const [editor, file] = [new Editor(page), join(desktop.folder, 'bird.sinew')]
  const steps = new BindingSteps(editor)
  await copyFile(join(ROOT, 'examples/bird-tutorial/bird-tutorial.sinew'), file)
  await desktop.launch(file)
  await steps.goToFrame(5)
  await steps.measure('body', [-60, -20], 'wing', 220)
  const place = () => steps.move([110, -110])
  const { bound } = await bothRoutes(desktop, editor, file, 'wing up', place, async () => {
    await steps.give('wing', [-220, 280], [110, 170])
    await steps.give('body', [-220, 40], [110, -70])
  })
  const shipped = await readProject(join(ROOT, 'examples/bird/bird.sinew'))
  expect(gap(verticesAt(bound, 'wing up', [3, 5, 7]), verticesAt(shipped, 'wing up', [3, 5, 7]))).toBeLessThan(3)

  await editor.type('Frame', '1')
  await steps.press('Go to Bind Pose')
  await expect(editor.field('Frame')).toHaveValue('5')
})

test('a cape is bound with the arms raised, or bound in Setup and updated there', async ({ desktop, page }) => {
  const [editor, file] = [new Editor(page), join(desktop.folder, 'cape.sinew')]
  const steps = new BindingSteps(editor)
  await writeFile(file, writeProject(capeRig(), 'cape.sinew').bytes)
  await desktop.launch(file)
  await steps.goToFrame(5)
  await editor.viewport.hover()
  await page.keyboard.press('1')
  await steps.measure('spine', [0, 0], 'left arm', 20)
  const place = () => steps.move([0, 2])
  const weigh = async () => {
    await steps.give('left arm', [17, 15], [9, 20.7])
    await steps.give('right arm', [-17, 15], [-9, 20.7])
  }
  const { placed, bound } = await bothRoutes(desktop, editor, file, 'cape', place, weigh, 'spine')
  // With the arms down again, both top corners have come down with them, and the hem has stayed.
  const [lowered, raised] = [verticesAt(bound, 'cape', [0]), verticesAt(placed, 'cape', [0])]
  const drops = [0, 3, 4, 7].map((vertex) => raised[vertex * 3 + 1] - lowered[vertex * 3 + 1])
  expect(drops.map((drop) => (drop > 5 ? 'fell' : Math.abs(drop) < 0.001))).toEqual([true, true, 'fell', 'fell'])
})
