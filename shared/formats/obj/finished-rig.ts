import { FileError } from '../../base/errors.ts'
import { checkedRig } from '../../rig/integrity.ts'
import { IntegrityError } from '../../rig/place.ts'
import type { Rig } from '../../rig/rig.ts'

/** Numbers that are each in range can still multiply to more than 32 bits hold. */
export function finishedRig(fileName: string, rig: Rig): Rig {
  try {
    return checkedRig(rig)
  } catch (error) {
    if (!(error instanceof IntegrityError)) throw error
    throw new FileError(fileName, `It holds values that cannot be used: ${error.message} Export it again.`)
  }
}
