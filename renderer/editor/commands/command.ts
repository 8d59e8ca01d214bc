import type { Component } from 'vue'
import { useProject } from '../state/project.ts'
import type { ItemKind } from '../state/selection.ts'

export type MenuName = 'File' | 'Edit' | 'Rig' | 'Mesh' | 'Weights' | 'Animation' | 'View' | 'Help'

/** The menus, the shortcuts, the buttons and the palette all read this one declaration. */
export interface Command {
  readonly id: string
  readonly title: string
  readonly description: string
  readonly icon?: Component
  /** Such as "Mod+Shift+S". The first is the one shown. */
  readonly shortcuts?: readonly string[]
  /** The menu that lists it after its own entries, and optionally a submenu of that. */
  readonly menu?: readonly [MenuName, string?]
  /** The kinds of item whose context menu lists it. */
  readonly contexts?: readonly ItemKind[]
  /** Whether it can run on the start screen, with no rig open. */
  readonly always?: boolean
  /** A title that fits the moment, such as "Undo Move Bone". */
  label?(): string
  disabledReason?(): string | undefined
  checked?(): boolean
  run(): unknown
}

export function labelOf(command: Command): string {
  return command.label?.() ?? command.title
}

export function whyDisabled(command: Command): string | undefined {
  return command.always || useProject().isOpen ? command.disabledReason?.() : 'Open a model first.'
}
