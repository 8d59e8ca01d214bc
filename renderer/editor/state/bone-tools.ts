import { defineStore } from 'pinia'
import { reactive, ref } from 'vue'
import { editBones, type BoneChange } from '../../../shared/edit/bones/edit-bones.ts'
import type { Moment } from '../../../shared/edit/moment.ts'
import type { Id } from '../../../shared/rig/id.ts'
import type { Edit } from './project.ts'

/** The options of the tools that make and move bones. None of it is part of the document. */
export const useBoneTools = defineStore('bone-tools', () => {
  const options = reactive({ children: false, images: false, animations: false, mirror: false })
  /** While it is on, Ctrl switches snapping off instead of on. */
  const snaps = ref(false)
  /** A length of 0 goes by the zoom. */
  const steps = reactive({ length: 0, degrees: 15, scale: 0.1 })
  /** Whether a new 2D bone takes the loose image that it is drawn along. */
  const takesImages = ref(false)

  /** The change, with the compensation and the mirroring that are switched on. */
  function compensated(ids: readonly Id[], change: BoneChange, moment: Moment): Edit {
    const chosen = { ...options }
    return (rig) => editBones(rig, ids, change, chosen, moment)
  }

  return { options, snaps, steps, takesImages, compensated }
})
