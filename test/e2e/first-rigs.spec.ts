import { join } from 'node:path'
import { distance, pointAt } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { copyExample, expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'
import { buildArm, buildLimb } from './support/first-rigs.ts'

for (const [title, build] of [
  ['a waving 2D arm is built from a PNG', buildArm],
  ['a bending 3D limb is built from an OBJ', buildLimb],
] as const) {
  test(`${title}, undone, redone, saved and reopened`, async ({ desktop, page, folder }) => {
    const editor = new Editor(page)
    await copyExample('first-rig', folder)
    await expect(editor.button('Open a model')).toBeVisible()
    let actions = 0
    await build({
      editor,
      drop: (name) => desktop.dropFiles([`first-rig/${name}`]),
      act: async (action) => void (actions++, await action()),
      show: async () => undefined,
    })
    expect(actions).toBeLessThan(25)

    const save = async (name: string) => {
      desktop.answerSaveDialog(name)
      await desktop.clickMenu('File', 'Save As')
      await expect.poll(() => desktop.title).toContain(name)
      return readProject(join(folder, name))
    }
    const built = await save('built.sinew')
    const poser = createPoser(built)
    const [start, bent, end] = [0, 0.5, 1].map(
      (time) => (poser.seek(built.animations[0], time), poser.skin()[0].vertices.slice()),
    )
    const moves = (pose) =>
      Array.from({ length: pose.length / 3 }, (_, at) => distance(pointAt(pose, at), pointAt(start, at))).sort(
        (a, b) => a - b,
      )
    expect(moves(bent).at(-1)).toBeGreaterThan(15)
    expect(moves(bent)[Math.floor(start.length / 3 / 10)], 'the base stays').toBeLessThan(0.01)
    expect(moves(end).at(-1)).toBeLessThan(0.01)

    const [undo, redo] = [editor.button(/^Undo/), editor.button(/^Redo/)]
    while (await undo.isEnabled()) await page.keyboard.press('Control+z')
    const bare = await save('bare.sinew')
    expect([bare.bones.filter(({ length }) => length > 0), bare.animations]).toEqual([[], []])
    while (await redo.isEnabled()) await page.keyboard.press('Control+y')
    expect(await save('redone.sinew')).toEqual(built)

    await desktop.launch(join(folder, 'redone.sinew'))
    await editor.button('Animate').click()
    const straight = await editor.picture()
    await editor.type('Frame', '15')
    expect((await editor.picture()).changeFrom(straight)).toBeGreaterThan(3000)
  })
}
