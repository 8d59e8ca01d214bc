import { readFile } from 'node:fs/promises'
import { createPinia, setActivePinia } from 'pinia'
import { expect, it, vi } from 'vitest'

vi.mock('../../renderer/editor/host.ts', () => ({ host: {} }))
vi.stubGlobal('localStorage', { getItem: () => null, setItem: () => undefined })
vi.stubGlobal('navigator', { userAgent: 'Linux' })
setActivePinia(createPinia())

const { COMMANDS } = await import('../../renderer/editor/commands/registry.ts')
const { BLENDER_KEYS, shortcutsOf } = await import('../../renderer/editor/commands/keymaps.ts')
const { formatShortcut } = await import('../../renderer/editor/commands/shortcuts.ts')

const PRESETS = ['spine', 'blender'] as const

it.each(PRESETS)('gives each key one command in the %s preset', (preset) => {
  const keys = COMMANDS.flatMap((command) => shortcutsOf(command, preset))
  expect(keys.filter((key, at) => keys.indexOf(key) !== at)).toEqual([])
})

it('names only commands that exist in the Blender preset', () => {
  expect(COMMANDS.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(BLENDER_KEYS)))
})

// After a change of keys, `npx vitest run keymaps --update` writes the page again.
it('lists every shortcut in the manual', async () => {
  const rows = COMMANDS.filter((command) => PRESETS.some((preset) => shortcutsOf(command, preset).length > 0)).map(
    (command) => {
      const cells = PRESETS.map((preset) =>
        shortcutsOf(command, preset)
          .map((keys) => `\`${formatShortcut(keys)}\``)
          .join(', '),
      )
      return `| ${command.title} | ${cells.join(' | ')} |\n`
    },
  )
  const path = new URL('../../docs/shortcuts.md', import.meta.url).pathname
  const [introduction] = (await readFile(path, 'utf8')).split('| Command')
  await expect(
    `${introduction}| Command | Like Spine | Like Blender |\n| --- | --- | --- |\n${rows.join('')}`,
  ).toMatchFileSnapshot(path)
})
