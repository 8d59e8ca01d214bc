import type { MenuItemConstructorOptions } from 'electron'
import { describe, expect, it, vi } from 'vitest'
import { menuTemplate } from '../../../electron/main/native-menus.ts'
import type { MenuItem } from '../../../shared/host/host.ts'

const command = (label: string, shortcut?: string): MenuItem => ({
  kind: 'command',
  id: label.toLowerCase(),
  label,
  shortcut,
  enabled: true,
})

function menusOn(platform: NodeJS.Platform) {
  const actions = { runCommand: vi.fn(), editText: vi.fn() }
  const menus = menuTemplate(
    [
      { label: 'File', items: [command('Save & Close', 'Mod+Shift+S')] },
      { label: 'Edit', items: [command('Undo', 'Mod+Z'), command('Step', 'ArrowLeft'), command('Odd', 'Mod+Odd')] },
      { label: 'Help', items: [] },
    ],
    platform,
    actions,
  )
  const itemsOf = (label: string) => menus.find((menu) => menu.label === label)!.submenu as MenuItemConstructorOptions[]
  return { actions, menus, file: itemsOf('File'), edit: itemsOf('Edit') }
}

describe('native menus', () => {
  it('show shortcuts without binding them, and end File with Quit', () => {
    const { file, edit } = menusOn('win32')
    expect(file).toMatchObject([
      { label: 'Save && Close', accelerator: 'CommandOrControl+Shift+S', registerAccelerator: false },
      { type: 'separator' },
      { role: 'quit' },
    ])
    expect(edit.map((item) => item.accelerator)).toEqual(['CommandOrControl+Z', 'Left', undefined])
  })

  it('have the menus and clipboard items that macOS expects, and no key that would fire during typing', () => {
    const { menus, edit } = menusOn('darwin')
    expect(menus.map((menu) => menu.label ?? menu.role)).toEqual(['appMenu', 'File', 'Edit', 'windowMenu', 'Help'])
    expect(edit.flatMap((item) => item.role ?? [])).toEqual(['cut', 'copy', 'paste'])
    expect(edit[1].accelerator).toBeUndefined()
  })

  it('undo typing on macOS when the page left the keys alone, and the document when clicked', () => {
    const { actions, edit } = menusOn('darwin')
    for (const triggeredByAccelerator of [true, false]) {
      edit[0].click!(undefined as never, undefined, { triggeredByAccelerator, metaKey: triggeredByAccelerator })
    }
    expect(actions.editText.mock.calls).toEqual([['undo']])
    expect(actions.runCommand.mock.calls).toEqual([['undo']])
  })

  it('on macOS run no command for keys that the page left alone, but do for Return in the open menu', () => {
    const { actions, file } = menusOn('darwin')
    file[0].click!(undefined as never, undefined, { triggeredByAccelerator: true, metaKey: true })
    expect(actions.runCommand).not.toHaveBeenCalled()
    file[0].click!(undefined as never, undefined, { triggeredByAccelerator: true, metaKey: false })
    expect(actions.runCommand).toHaveBeenCalledOnce()
  })

  it("on macOS leave a text field its clipboard and its undo, whatever the document's commands are", () => {
    const actions = { runCommand: vi.fn(), editText: vi.fn() }
    const items = [command('Copy Pose', 'Mod+C'), { ...command('Undo', 'Mod+Z'), enabled: false }]
    const [copyPose, undo] = menuTemplate([{ label: 'Edit', items }], 'darwin', actions)[1]
      .submenu as MenuItemConstructorOptions[]
    expect(copyPose.accelerator).toBeUndefined()
    expect(undo.enabled).toBe(true)
    undo.click!(undefined as never, undefined, { triggeredByAccelerator: false })
    expect(actions.runCommand).not.toHaveBeenCalled()
  })
})
