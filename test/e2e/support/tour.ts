import { expect, type Page } from '@playwright/test'
import type { Translator } from '../../../shared/language/translator.ts'
import { Editor } from './editor.ts'

/** Shows each panel, tool and dialog of the editor in turn, in any language, and calls `inspect` at each stop. */
export async function tour(page: Page, translate: Translator, inspect: (stop: string) => Promise<void>) {
  const editor = new Editor(page)
  const named = (role, english: string) => page.getByRole(role, { name: translate(english), exact: true }).first()
  const stop = async (name: string) => {
    await editor.settle()
    await inspect(name)
  }
  const visit = async (role, ...names: string[]) => {
    for (const name of names) {
      await named(role, name).click()
      await stop(name)
    }
  }
  const select = async (...names: string[]) => {
    for (const name of names) {
      await editor.field(translate('Search the tree')).fill(name)
      await page.getByRole('treeitem', { name, exact: true }).last().click()
      await editor.field(translate('Search the tree')).fill('')
      await stop(`selected ${name}`)
    }
  }
  const openExample = async (title: string) => {
    await page
      .getByRole('button', { name: new RegExp(`^${translate(title)}`) })
      .first()
      .click()
    await page.getByRole('tree').waitFor()
  }
  const showExport = async () => {
    await named('button', 'Export').click()
    await expect(page.getByRole('dialog')).toBeVisible()
    await stop('export')
    await page.keyboard.press('Escape')
  }

  await named('button', 'New 2D rig').waitFor()
  await stop('start')
  await openExample('Pip')
  await stop('report')
  await named('button', 'Close report').click()
  await select('forearm[R]')
  await visit('button', 'Create Bones Tool', 'Zones Tool', 'Select Vertices Tool', 'Weights Brush', 'Gradient Tool')
  await showExport()
  await visit('menuitem', 'View')
  await page.keyboard.press('Escape')
  await page.getByRole('button', { name: translate('Search commands') }).click()
  await stop('palette')
  await page.keyboard.press('Escape')

  await page.reload()
  await openExample('Cape')
  await select('leg R', 'sole L', 'cape 1 physics', 'tunic', 'ponytail')
  await visit('button', 'Mesh Tool', 'Shapes Tool', 'Rotate Tool', 'Animate')
  await visit('tab', 'Skins', 'Check')
  await showExport()
}
