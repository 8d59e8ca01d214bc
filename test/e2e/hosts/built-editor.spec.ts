import { mergeTests } from '@playwright/test'
import { test as browserTest } from '../support/browser.ts'
import { copyExample, expect, test as desktopTest } from '../support/desktop.ts'

const test = mergeTests(desktopTest, browserTest)

test.beforeEach(({ folder }) => copyExample('pip', folder))

test('the desktop app opens the model on its command line, and lists it as recent', async ({ desktop }) => {
  await desktop.launch('pip/pip.mqo')
  await expect.poll(() => desktop.title).toContain('pip')
  await expect.poll(() => desktop.menuItem('File', 'Open Recent', 'pip.mqo')).toBeDefined()
})

test('"sinew edit --browser" opens the model that it was given', async ({ served }) => {
  await served.open('pip/pip.mqo')
  await expect(served.page).toHaveTitle(/pip/)
})
