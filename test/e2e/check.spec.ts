import { join } from 'node:path'
import { saveRig } from '../../electron/library/index.ts'
import { strayRig } from '../support/faulty-rigs.ts'
import { expect, test } from './support/desktop.ts'
import { Editor } from './support/editor.ts'

test('faults are found, shown, mended and brought back by undo', async ({ desktop, page, folder }) => {
  await saveRig(strayRig(), join(folder, 'tail.sinew'))
  await desktop.launch(join(folder, 'tail.sinew'))
  const editor = new Editor(page)
  const findings = page.getByRole('list', { name: 'Findings' }).getByRole('listitem')
  await page.getByRole('tab', { name: 'Check' }).click()
  await expect(findings).toHaveText([/Stray weight"b4" pulls at 1 vertex/])

  await editor.button('Range of Motion').click()
  await expect(findings).toHaveText([/Stray/, /Flipped/, /Stretched/])
  const stretch = findings.filter({ hasText: 'Stretched triangles' })
  const [, frame] = /at frame (\d+)/.exec((await stretch.textContent())!)!
  await stretch.getByRole('button').first().click()
  await expect(editor.field('Frame')).toHaveValue(frame)
  await expect(editor.status).toContainText(/\d+ selected/)

  await editor.button('Remove Weight').click()
  await expect(page.getByText('No faults found.')).toBeVisible()
  await desktop.clickMenu('Edit', 'Undo Remove Weight')
  await expect(findings).toHaveText([/Stray/, /Flipped/, /Stretched/])
})
