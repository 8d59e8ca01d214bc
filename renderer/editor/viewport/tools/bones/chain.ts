import { shallowRef } from 'vue'
import type { Id } from '../../../../../shared/rig/id.ts'
import type { Start } from './joints.ts'

/** The chain that is being clicked out: its first joint, and the bones made so far. */
export const chain = shallowRef<{ readonly start: Start; readonly bones: readonly Id[] } | undefined>()

/** False when there was none. */
export function endChain(): boolean {
  const wasOpen = chain.value !== undefined
  chain.value = undefined
  return wasOpen
}
