import { ref, watch } from 'vue'
import type { Command } from './command.ts'

export type Keymap = 'spine' | 'blender'

const STORED_AS = 'keymap'

/** Commands declare Spine's keys. These differ, and a key listed here is taken from whichever command had it. */
export const BLENDER_KEYS: Readonly<Record<string, readonly string[] | undefined>> = {
  'tool.select': ['W', 'B'],
  'tool.move': ['G'],
  'tool.rotate': ['R'],
  'tool.scale': ['S'],
  'tool.pose': ['Shift+G'],
  'tool.weights': ['Shift+W'],
  'tool.zones': ['Shift+Z'],
  'mode.toggle': ['Tab'],
  'select.allBones': ['A'],
  'select.none': ['Alt+A', 'Escape'],
  'edit.delete': ['X', 'Delete'],
  'edit.duplicate': ['Shift+D'],
  'key.set': ['I'],
  'key.remove': ['Alt+I'],
  'keys.previous': ['ArrowDown'],
  'keys.next': ['ArrowUp'],
  'play.first': ['Shift+ArrowLeft'],
  'play.last': ['Shift+ArrowRight'],
  'view.frameAll': ['Home'],
  'view.frameSelection': ['.'],
  'view.isolate': ['/'],
  'help.palette': ['F3', 'Mod+K'],
}

const TAKEN = new Set(Object.values(BLENDER_KEYS).flat())

export const keymap = ref<Keymap>(localStorage.getItem(STORED_AS) === 'blender' ? 'blender' : 'spine')
watch(keymap, (chosen) => localStorage.setItem(STORED_AS, chosen))

/** The first is the one shown. */
export function shortcutsOf({ id, shortcuts = [] }: Command, preset: Keymap = keymap.value): readonly string[] {
  return preset === 'spine' ? shortcuts : (BLENDER_KEYS[id] ?? shortcuts.filter((shortcut) => !TAKEN.has(shortcut)))
}
