import { mkdir, rename, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { namesOf } from '../../shared/rig/queries.ts'
import { layer, png, psd } from '../support/art-files.ts'
import { expect, test } from './support/desktop.ts'
import { Editor, readProject } from './support/editor.ts'

test('dropped art is reloaded when it changes, also after the project and the art have moved', async ({
  desktop,
  page,
}) => {
  const editor = new Editor(page)
  const at = (path: string) => join(desktop.folder, path)
  const body = layer('body', [40, 20, 20, 60])
  await mkdir(at('first/art'), { recursive: true })
  await writeFile(at('first/art/hero.psd'), psd([body]))
  await writeFile(at('hat.png'), png(12, 6))
  await writeFile(at('broken.png'), 'not an image')

  await desktop.clickMenu('File', 'New 2D Rig')
  await desktop.dropFiles(['first/art'])
  await expect(page.getByText('Imported 1 image.')).toBeVisible()
  await desktop.dropFiles(['hat.png', 'broken.png'])
  await expect(page.getByText(/broken.png: It is not/)).toBeVisible()
  await editor.button('OK').click()

  const withHead = psd([body, layer('head', [40, 0, 20, 20])])
  await writeFile(at('first/art/hero.psd'), withHead.subarray(0, 300))
  await expect(page.getByText(/hero.psd: It is damaged or cut short/)).toBeVisible()
  await writeFile(at('first/art/hero.tmp'), withHead)
  await rename(at('first/art/hero.tmp'), at('first/art/hero.psd'))
  const head = page.getByRole('treeitem', { name: 'head', exact: true })
  await expect(head).toBeVisible()
  await desktop.clickMenu('Edit', 'Undo Reload Images')
  await expect(head).toBeHidden()
  desktop.answerSaveDialog('first/hero.sinew')
  await desktop.clickMenu('File', 'Save')
  await editor.expectSaved()

  await rename(at('first'), at('second'))
  await rename(at('hat.png'), at('cap.png'))
  await desktop.launch('second/hero.sinew')
  await expect(head).toBeVisible()
  await desktop.clickMenu('File', 'Reload Images')
  await expect(page.getByText('Sinew cannot reach "hat.png".')).toBeVisible()
  desktop.answerOpenDialog(['cap.png'])
  await editor.button('Locate…').click()
  await expect(page.getByText('Found 1 source file.')).toBeVisible()
  await writeFile(at('cap.png'), png(12, 9))
  await expect(page.getByText('Reloaded cap.png.')).toBeVisible()
  await desktop.clickMenu('File', 'Save')
  await editor.expectSaved()
  const rig = await readProject(at('second/hero.sinew'))
  expect(namesOf(rig.slots)).toEqual(['body', 'head', 'hat'])
  expect(rig.images.map(({ source, height }) => [source!.file, height])).toEqual([
    ['art/hero.psd', 60],
    [at('cap.png').replaceAll('\\', '/'), 9],
    ['art/hero.psd', 20],
  ])
})
