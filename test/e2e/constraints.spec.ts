import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { addIk } from '../../shared/edit/constraints/add-ik.ts'
import { shiftBones } from '../../shared/edit/pose-bones.ts'
import { writeProject } from '../../shared/formats/project/write-project.ts'
import { matricesAt } from '../edit/bones/random-rig.ts'
import { HALFWAY, LIMB_BONES, limbRig } from '../edit/constraints/limb-rig.ts'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

test('a cycle is refused, a wrong order is mended in a click, and baking keeps the motion', async ({
  desktop,
  page,
  folder,
}) => {
  const editor = new Editor(page)
  const path = join(folder, 'limb.sinew')
  const { rig } = addIk(limbRig('2d'), ['thigh', 'shin'], 'grip')
  await writeFile(path, writeProject(shiftBones(rig, ['weapon'], [3, 3, 0], HALFWAY), 'limb.sinew').bytes)
  await desktop.launch(path)
  const save = async () => {
    await desktop.clickMenu('File', 'Save')
    await editor.expectSaved()
    return readProject(path)
  }

  await editor.select('hips')
  await editor.button('Add Transform Constraint').click()
  await page.getByRole('option', { name: 'foot' }).click()
  await expect(page.getByText('"hips transform" would follow "foot", which it moves itself.')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(editor.field('Name')).toHaveValue('hips')

  await editor.button('Add Transform Constraint').click()
  await editor.select('root')
  await editor.type('Rotate mix', '40')
  await expect(page.getByRole('alert')).toContainText('"shin IK" runs before "hips transform"')
  await editor.button('Fix the order').click()
  await expect(page.getByRole('alert')).toBeHidden()
  const constrained = await save()
  expect(constrained.constraints).toMatchObject([{ mixes: { rotate: 0.4 } }, { name: 'shin IK' }])

  await editor.select('shin IK')
  await editor.button('All animations').click()
  const baked = await save()
  expect(baked.constraints).toHaveLength(1)
  const wanted = matricesAt(constrained, HALFWAY, LIMB_BONES)
  matricesAt(baked, HALFWAY, LIMB_BONES).forEach((value, at) => expect(value).toBeCloseTo(wanted[at], 1))
  await editor.button('Undo Bake to Keys').click()
  await expect(editor.field('Name')).toHaveValue('shin IK')
})
