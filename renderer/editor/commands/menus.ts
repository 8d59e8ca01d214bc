import { groupBy } from '../../../shared/base/arrays.ts'
import type { Menu, MenuItem } from '../../../shared/host/host.ts'
import { FINISHED_EXAMPLES, TUTORIALS } from '../files/examples.ts'
import { useSelection } from '../state/selection.ts'
import { TOOLS } from '../viewport/tools/tools.ts'
import { labelOf, whyDisabled, type MenuName } from './command.ts'
import { recentCommands } from './file-commands.ts'
import { shortcutsOf } from './keymaps.ts'
import { COMMAND_GROUPS, commandById, COMMANDS } from './registry.ts'

/** A command's id, "-" for a separator, or a submenu. */
type Entry = string | readonly [label: string, entries: readonly Entry[]]

function itemsOf(entries: readonly Entry[]): MenuItem[] {
  return entries.flatMap((entry): MenuItem[] => {
    if (entry === '-') return [{ kind: 'separator' }]
    if (typeof entry !== 'string') {
      return entry[1].length === 0 ? [] : [{ kind: 'submenu', label: entry[0], items: itemsOf(entry[1]) }]
    }
    const command = commandById(entry)
    const state = { enabled: whyDisabled(command) === undefined, checked: command.checked?.() }
    return [{ kind: 'command', id: entry, label: labelOf(command), shortcut: shortcutsOf(command).at(0), ...state }]
  })
}

/** Expands to the ids `group.name`. */
function group(prefix: string, names: string): string[] {
  return names.split(' ').map((name) => (name === '-' ? name : `${prefix}.${name}`))
}

/** The commands that name this menu themselves. */
function declaredEntries(menu: string): Entry[] {
  return COMMAND_GROUPS.flatMap((commands): Entry[] => {
    const bySubmenu = groupBy(
      commands.filter((command) => command.menu?.[0] === menu),
      (command) => command.menu?.[1],
    )
    const entries = [...bySubmenu].flatMap(([submenu, own]): Entry[] => {
      const ids = own.map(({ id }) => id)
      return submenu === undefined ? ids : [[submenu, ids]]
    })
    return entries.length > 0 ? ['-', ...entries] : []
  })
}

export function buildMenus(): Menu[] {
  const menus: Record<MenuName, readonly Entry[]> = {
    File: [
      ...group('file', 'new2d new3d open openFolder'),
      ['Open Recent', recentCommands().map(({ id }) => id)],
      ...group(
        'file',
        '- save saveAs saveAsFolder - revert versions recover - export exportAgain - import importMotion locate report',
      ),
    ],
    Edit: [...group('edit', 'undo redo - rename -'), ...group('select', 'allBones none parent child')],
    Rig: [['Tools', TOOLS.map(({ id }) => `tool.${id}`)], '-', 'rig.reset', 'rig.resetAll'],
    Mesh: [],
    Weights: ['tool.zones', ...group('weights', 'selectUncovered')],
    Animation: [
      'mode.toggle',
      ...group('play', '- toggle first previous next last loop - mix physics smoothPhysics -'),
      ...group('key', 'set remove -'),
      ...group('animation', 'add delete'),
    ],
    View: [
      ...group('view', 'frameAll frameSelection'),
      ['Look From', group('view', 'front back right left top bottom')],
      'view.orthographic',
      ...group('shading', '- textured solid wireframe weights -'),
      ...group('show', 'bones capsules anchors edges grid'),
    ],
    Help: [
      ...group('help', 'palette shortcuts -'),
      ['Examples', FINISHED_EXAMPLES.map(({ model }) => `example.${model}`)],
      ['Tutorials', TUTORIALS.map(({ model }) => `example.${model}`)],
    ],
  }
  return Object.entries(menus).map(([label, entries]) => {
    const all = [...entries, ...declaredEntries(label), ...(label === 'File' ? ['-', 'file.close'] : [])]
    return { label, items: itemsOf(all[0] === '-' ? all.slice(1) : all) }
  })
}

export function buildContextMenu(): MenuItem[] {
  const byKind: Record<string, readonly Entry[] | undefined> = {
    bone: ['rig.reset', 'key.set', 'key.remove', '-', 'select.parent', 'select.child'],
    attachment: ['weights.bind', 'weights.selectUncovered'],
    material: ['file.locate'],
  }
  const kind = useSelection().active?.kind
  if (!kind) return itemsOf(['select.allBones', 'view.frameAll'])
  const declared = COMMANDS.filter((command) => command.contexts?.includes(kind) && !whyDisabled(command))
  const own = [...(byKind[kind] ?? []), ...declared.map(({ id }) => id)]
  return itemsOf(['edit.rename', 'view.frameSelection', ...(own.length > 0 ? ['-', ...own] : [])])
}
