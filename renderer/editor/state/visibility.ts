import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Id } from '../../../shared/rig/id.ts'
import { findAnchor, placementsOf } from '../../../shared/rig/queries.ts'
import { useProject } from './project.ts'
import type { Item } from './selection.ts'

/** What is hidden from the viewport, or locked against the pointer, while working. Exports take no notice of it. */
export const useVisibility = defineStore('visibility', () => {
  const project = useProject()
  const hiddenByHand = shallowRef<ReadonlySet<Id>>(new Set())
  const lockedByHand = shallowRef<ReadonlySet<Id>>(new Set())
  /** While there are any, all others of their kind are hidden. */
  const isolated = shallowRef<readonly Item[]>([])

  /** A slot stands for its attachments. */
  function withAttachments(ids: Iterable<Id>): Set<Id> {
    const all = new Set(ids)
    if (all.size > 0) for (const [id, { slot }] of placementsOf(project.rig)) if (all.has(slot.id)) all.add(id)
    return all
  }

  function peersOf({ kind, id }: Item): readonly { id: Id }[] {
    const { rig } = project
    if (kind === 'bone') return rig.bones
    if (kind === 'constraint') return rig.constraints
    return (kind === 'anchor' ? findAnchor(rig, id)?.mesh.binding.recipe.anchors : undefined) ?? rig.attachments
  }

  const hidden = computed(() => {
    const kept = withAttachments(isolated.value.map(({ id }) => id))
    const peers = isolated.value.slice(0, 1).flatMap(peersOf)
    return withAttachments([...hiddenByHand.value, ...peers.map(({ id }) => id).filter((id) => !kept.has(id))])
  })
  const locked = computed(() => withAttachments(lockedByHand.value))

  /** Switches them all on, or all off when they all are on. */
  function flipped(set: ReadonlySet<Id>, ids: readonly Id[]): Set<Id> {
    return new Set(ids.every((id) => set.has(id)) ? [...set].filter((id) => !ids.includes(id)) : [...set, ...ids])
  }

  function showAll(): void {
    hiddenByHand.value = new Set()
    isolated.value = []
  }

  watch(
    () => project.generation,
    () => {
      showAll()
      lockedByHand.value = new Set()
    },
    { flush: 'sync' },
  )

  return {
    hidden,
    locked,
    isolated,
    toggleHidden: (ids: readonly Id[]) => (hiddenByHand.value = flipped(hiddenByHand.value, ids)),
    toggleLocked: (ids: readonly Id[]) => (lockedByHand.value = flipped(lockedByHand.value, ids)),
    showAll,
  }
})
