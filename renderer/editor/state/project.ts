import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { FileRef } from '../../../shared/host/host.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { NO_HISTORY, record } from './history.ts'

export type Edit = (rig: Rig) => Rig

/** An edit in progress. It becomes one undo step, or none. */
export interface Gesture {
  /** Each preview starts again from the rig as it was when the gesture began. */
  preview(edit: Edit): void
  commit(): void
  rollBack(): void
}

/** The open document and its history. */
export const useProject = defineStore('project', () => {
  const rig = shallowRef(emptyRig('untitled', '3d'))
  const isOpen = ref(false)
  /** Counts the documents opened, so that views can start afresh with each. */
  const generation = ref(0)
  const title = ref('')
  /** Where Save writes; null until the rig has been saved as a project. */
  const file = shallowRef<FileRef | null>(null)
  const savedRig = shallowRef(rig.value)
  const history = shallowRef(NO_HISTORY)
  const gesture = shallowRef<Gesture | null>(null)

  function open(opened: Rig | null, name: string = '', source: FileRef | null = null): void {
    gesture.value = null
    rig.value = savedRig.value = opened ?? emptyRig('untitled', '3d')
    isOpen.value = opened !== null
    title.value = name
    file.value = source
    history.value = NO_HISTORY
    generation.value++
  }

  function markSaved(saved: Rig, target: FileRef): void {
    savedRig.value = saved
    file.value = target
    title.value = target.name
  }

  function beginGesture(label: string): Gesture {
    gesture.value?.commit()
    const before = rig.value
    const begun: Gesture = {
      preview(change) {
        if (gesture.value === begun) rig.value = change(before)
      },
      commit() {
        if (gesture.value !== begun) return
        gesture.value = null
        if (rig.value !== before) history.value = record(history.value, label, before, rig.value)
      },
      rollBack() {
        begun.preview(() => before)
        begun.commit()
      },
    }
    return (gesture.value = begun)
  }

  function edit(label: string, change: Edit): void {
    const step = beginGesture(label)
    try {
      step.preview(change)
    } finally {
      step.commit()
    }
  }

  function undo(): void {
    gesture.value?.commit()
    const { past, future } = history.value
    const step = past.at(-1)
    if (!step) return
    rig.value = step.before
    history.value = { past: past.slice(0, -1), future: [...future, step] }
  }

  function redo(): void {
    gesture.value?.commit()
    const { past, future } = history.value
    const step = future.at(-1)
    if (!step) return
    rig.value = step.after
    history.value = { past: [...past, step], future: future.slice(0, -1) }
  }

  return {
    rig,
    isOpen,
    generation,
    title,
    file,
    gesture,
    hasUnsavedWork: computed(() => rig.value !== savedRig.value),
    undoLabel: computed(() => history.value.past.at(-1)?.label),
    redoLabel: computed(() => history.value.future.at(-1)?.label),
    open,
    markSaved,
    beginGesture,
    edit,
    undo,
    redo,
  }
})
