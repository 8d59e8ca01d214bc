import type { TextDecoder as NodeTextDecoder } from 'node:util'

declare global {
  /** The declarations for Node 20 give this global as a value only, while the engine also uses it as a type. */
  type TextDecoder = NodeTextDecoder
}
