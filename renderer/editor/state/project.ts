import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { poseAfterEdit, posedTimelines, withPosed, withPoseKeyed } from '../../../shared/edit/animation/unkeyed.ts'
import type { UnkeyedPose } from '../../../shared/edit/animation/unkeyed.ts'
import type { Moment } from '../../../shared/edit/moment.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { AutoRefresher } from './auto-weights.ts'
import { NO_HISTORY, record, withRigReplaced } from './history.ts'

export type Edit = (rig: Rig) => Rig

/** An edit in progress. It becomes one undo step, or none. */
export interface Gesture {
  /** Each preview starts again from the rig as it was when the gesture began. */
  preview(edit: Edit): void
  commit(): void
  rollBack(): void
}

interface PoseStep {
  readonly label: string
  readonly before: UnkeyedPose | null
  readonly after: UnkeyedPose | null
}

const NO_POSE_STEPS = { past: [], future: [] }

export interface EditOptions {
  /** The edit is about keys, so it reaches the document even while auto key is off. */
  readonly editsKeys?: boolean
  /** The edit has solved the automatic weights that it affects. */
  readonly isSolved?: boolean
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
  /** Null when no file holds any state of the document. */
  const savedRig = shallowRef<Rig | null>(rig.value)
  const history = shallowRef(NO_HISTORY)
  const gesture = shallowRef<Gesture | null>(null)
  /** While auto key is off, the moment on screen. An edit that only poses the rig there stays out of the document. */
  const unkeyedMoment = shallowRef<Moment | null>(null)
  const unkeyedPose = shallowRef<UnkeyedPose | null>(null)
  /** What undo goes back through before it reaches the document's history, and what redo comes forward through. */
  const poseSteps = shallowRef<{ past: readonly PoseStep[]; future: readonly PoseStep[] }>(NO_POSE_STEPS)
  /** The document with the unkeyed pose: for showing, never for saving. */
  const shownRig = computed(() => withPoseKeyed(rig.value, unkeyedPose.value))

  const refresher = new AutoRefresher({
    restingRig: () => (gesture.value ? undefined : rig.value),
    replace(old, solved) {
      history.value = withRigReplaced(history.value, old, solved)
      rig.value = solved
    },
  })

  function dropUnkeyedPose(): void {
    unkeyedPose.value = null
    poseSteps.value = NO_POSE_STEPS
  }

  function open(opened: Rig | null, name: string = '', source: FileRef | null = null): void {
    gesture.value = null
    dropUnkeyedPose()
    rig.value = savedRig.value = opened ?? emptyRig('untitled', '3d')
    isOpen.value = opened !== null
    title.value = name
    file.value = source
    history.value = NO_HISTORY
    refresher.forgetHistory()
    generation.value++
  }

  function markSaved(saved: Rig, target: FileRef): void {
    savedRig.value = saved
    file.value = target
    title.value = target.name
  }

  function beginGesture(label: string, { editsKeys, isSolved }: EditOptions = {}): Gesture {
    gesture.value?.commit()
    const [before, shown, pose] = [rig.value, shownRig.value, unkeyedPose.value]
    const show = (next: Rig, nextPose = poseAfterEdit(pose, before, next)): void => {
      unkeyedPose.value = nextPose
      rig.value = isSolved ? next : refresher.preview(before, next)
    }
    const begun: Gesture = {
      preview(change) {
        if (gesture.value !== begun) return
        if (editsKeys || !unkeyedMoment.value) {
          show(change(before))
          return
        }
        const after = change(shown)
        // Read after the change, which may have stopped playback on another frame.
        const moment = unkeyedMoment.value
        const posed = posedTimelines(shown, after, moment)
        if (posed && moment.animation !== null) show(before, withPosed(pose, moment.animation, posed))
        else show(after === shown ? before : pose ? change(before) : after)
      },
      commit() {
        if (gesture.value !== begun) return
        gesture.value = null
        if (rig.value !== before) {
          history.value = record(history.value, label, before, rig.value)
          poseSteps.value = NO_POSE_STEPS
        } else if (unkeyedPose.value !== pose) {
          const step = { label, before: pose, after: unkeyedPose.value }
          poseSteps.value = { past: [...poseSteps.value.past, step], future: [] }
        }
        refresher.settle()
      },
      rollBack() {
        if (gesture.value === begun) show(before)
        begun.commit()
      },
    }
    return (gesture.value = begun)
  }

  function edit(label: string, change: Edit, options?: EditOptions): void {
    const step = beginGesture(label, options)
    try {
      step.preview(change)
    } finally {
      step.commit()
    }
  }

  function undo(): void {
    gesture.value?.commit()
    const poses = poseSteps.value
    const posing = poses.past.at(-1)
    if (posing) {
      unkeyedPose.value = posing.before
      poseSteps.value = { past: poses.past.slice(0, -1), future: [...poses.future, posing] }
      return
    }
    const { past, future } = history.value
    const step = past.at(-1)
    if (!step) return
    dropUnkeyedPose()
    rig.value = step.before
    history.value = { past: past.slice(0, -1), future: [...future, step] }
    refresher.settle()
  }

  function redo(): void {
    gesture.value?.commit()
    const poses = poseSteps.value
    const posing = poses.future.at(-1)
    if (posing) {
      unkeyedPose.value = posing.after
      poseSteps.value = { past: [...poses.past, posing], future: poses.future.slice(0, -1) }
      return
    }
    const { past, future } = history.value
    const step = future.at(-1)
    if (!step) return
    dropUnkeyedPose()
    rig.value = step.after
    history.value = { past: [...past, step], future: future.slice(0, -1) }
    refresher.settle()
  }

  return {
    rig,
    isOpen,
    generation,
    title,
    file,
    gesture,
    shownRig,
    unkeyedMoment,
    unkeyedPose,
    dropUnkeyedPose,
    hasUnsavedWork: computed(() => rig.value !== savedRig.value),
    undoLabel: computed(() => (poseSteps.value.past.at(-1) ?? history.value.past.at(-1))?.label),
    redoLabel: computed(() => (poseSteps.value.future.at(-1) ?? history.value.future.at(-1))?.label),
    open,
    markSaved,
    markUnsaved: () => void (savedRig.value = null),
    /** Puts another state of the same project in its place, as one step. */
    replace: (label: string, other: Rig) => edit(label, () => other, { editsKeys: true, isSolved: true }),
    beginGesture,
    edit,
    undo,
    redo,
  }
})
