import type { Component } from 'vue'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Display } from '../../state/view.ts'
import type { Motion } from '../constraints/holds.ts'
import type { Pixel } from '../lens.ts'
import type { Stage } from '../stage.ts'
import type { ToolViewport } from './tool-viewport.ts'
import type { EditDrag, Handle } from './handle.ts'
import type { Drag, Press } from './pointer.ts'
import type { Subject } from './subject.ts'

/** A bar of options. Tools only name theirs, since its buttons run commands and the commands list the tools. */
export type OptionsName =
  'brush' | 'create' | 'fix' | 'gradient' | 'joint' | 'mesh' | 'pose' | 'shake' | 'shape' | 'vertex' | 'zone'

/** What the left button does in the viewport. Whatever a tool leaves alone selects things or moves the camera. */
export interface Tool {
  readonly id: string
  readonly title: string
  readonly description: string
  readonly icon: Component
  readonly shortcut: string
  /** Shown at the bottom of the viewport. */
  readonly options?: OptionsName
  /** For a tool that needs another picture than posing does. It remembers the user's changes to it. */
  readonly display?: Display
  /** Whether its gizmo follows the choice of axes. */
  readonly usesAxes?: boolean
  /** Whether dragging a bone selects it and changes its pose. */
  readonly posesBones?: boolean
  /** The bones of the heat map, for a tool that does not go by the selection. */
  heatBones?(): readonly Id[]
  /** Whether dragging the background selects, instead of moving the camera. */
  readonly selectsByDrag?: boolean
  /** Whether it has another use of its own for a drag of the background. */
  readonly takesBackground?: boolean
  /** What it changes in a bone, which a constraint may undo. */
  readonly motion?: Motion
  /** Whether dragging the ring of an IK target or a pole moves it, whatever the tool does to other bones. */
  readonly movesGoals?: boolean
  /** Whether the viewport marks the uncovered vertices, in place of the selected ones. */
  readonly marksUncovered?: boolean
  /** For the status bar. */
  hint(): string
  disabledReason?(): string | undefined
  /** The overlay is drawn again whenever reactive state that `handles` or `paint` read has changed. */
  handles?(stage: Stage, subject: Subject | undefined): Handle[]
  paint?(canvas: CanvasRenderingContext2D, stage: Stage): void
  /** What dragging the selected thing itself does. */
  grab?(stage: Stage, subject: Subject, origin: Pixel): EditDrag | undefined
  /**
   * Each of these comes first for the left button. A click that is dealt with returns true.
   * A drag from `press` starts at once, before the pointer moves.
   */
  press?(press: Press, viewport: ToolViewport): Drag | undefined
  click?(press: Press, viewport: ToolViewport): boolean
  beginDrag?(press: Press, viewport: ToolViewport): Drag | undefined
  /** Undefined when the pointer has left. */
  hover?(pixel: Pixel | undefined, viewport: ToolViewport): void
  /** Escape was pressed outside a drag. True when that ended something. */
  escape?(): boolean
}
