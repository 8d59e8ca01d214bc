import type { Art } from '../../edit/images/add-art.ts'

export interface ArtFile {
  /** As errors should name it. */
  readonly name: string
  /** As the document should record it. */
  readonly path: string
  readonly bytes: Uint8Array
}

export interface ArtResult {
  /** From back to front. */
  readonly art: readonly Art[]
  readonly warnings: readonly string[]
}
