import type { ShallowRef } from 'vue'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Item } from '../../state/selection.ts'
import type { Lens, Pixel } from '../lens.ts'
import type { Stage } from '../stage.ts'
import type { Handle } from './handle.ts'
import type { Subject } from './subject.ts'

/** What a tool may ask of the viewport. */
export interface ToolViewport {
  /** The corners of the selection box that is being dragged. */
  readonly box: ShallowRef<readonly [Pixel, Pixel] | null>
  lens(): Lens
  stage(): Stage
  /** What the pointer can aim at right now. */
  aim(): { stage: Stage; subject: Subject | undefined; handles: Handle[] }
  bonesAt(pixel: Pixel): Id[]
  /** Bones, then constraints, anchors and attachments. Finding art is the slow part. */
  itemsAt(pixel: Pixel, wanted?: { art: boolean }): Item[]
}
