import type { Component } from 'vue'
import { useProject } from '../state/project.ts'

/** The menus, the shortcuts, the buttons and the palette all read this one declaration. */
export interface Command {
  readonly id: string
  readonly title: string
  readonly description: string
  readonly icon?: Component
  /** Such as "Mod+Shift+S". The first is the one shown. */
  readonly shortcuts?: readonly string[]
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
