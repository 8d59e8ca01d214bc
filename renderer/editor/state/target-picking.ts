import { defineStore } from 'pinia'
import { shallowRef, watch } from 'vue'
import type { Id, Named } from '../../../shared/rig/id.ts'
import { placementsOf } from '../../../shared/rig/queries.ts'
import { useNotices } from './notices.ts'
import { useProject } from './project.ts'
import { useSelection, type Item } from './selection.ts'
import { useWeighting } from './weighting.ts'

export interface PickRequest {
  readonly title: string
  /** Bones, paths and meshes can also be clicked in the viewport or the tree. */
  readonly kind: 'bone' | 'path' | 'mesh' | 'animation'
  /** For a path, the slots that hold one. */
  readonly choices: readonly Named[]
  /** The words on a button that picks null, such as "Make a new target". */
  readonly otherwise?: string
  /** If it refuses, the user picks again. */
  pick(id: Id | null): void
}

/** Waits for the user to name a target. Meanwhile a click on something picks it, and the selection stays. */
export const useTargetPicking = defineStore('target-picking', () => {
  const [project, selection, notices] = [useProject(), useSelection(), useNotices()]
  const request = shallowRef<PickRequest | null>(null)

  function begin(wanted: PickRequest): void {
    useWeighting().isPanelOpen = false
    request.value = wanted
  }

  function cancel(): void {
    request.value = null
  }

  function pick(id: Id | null): void {
    const asked = request.value
    cancel()
    try {
      asked?.pick(id)
    } catch (error) {
      request.value = asked
      notices.fail(error)
    }
  }

  function pickItem(asked: PickRequest, { kind, id }: Item): void {
    const slot = kind === 'attachment' ? placementsOf(project.rig).get(id)?.slot.id : id
    const isOffered = (own: Id): boolean => asked.choices.some((choice) => choice.id === own)
    if (asked.kind === 'bone' && kind === 'bone') pick(id)
    else if (asked.kind === 'path' && slot && isOffered(slot)) pick(slot)
    else if (asked.kind === 'mesh' && isOffered(id)) pick(id)
    else
      notices.say(asked.kind === 'bone' ? 'Click a bone, or press Escape.' : 'Choose from the list, or press Escape.')
  }

  selection.$onAction((action) => {
    const asked = request.value
    if (action.name === 'clear') cancel()
    if (!asked || (action.name !== 'select' && action.name !== 'toggle')) return
    const [before, clicked] = [selection.items, [action.args[0]].flat().at(-1)]
    action.after(() => {
      cancel()
      selection.select(before)
      request.value = asked
      if (clicked) pickItem(asked, clicked)
    })
  }, true)

  watch(() => project.rig, cancel, { flush: 'sync' })

  return { request, begin, cancel, pick }
})
