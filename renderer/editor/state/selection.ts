import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Id } from '../../../shared/rig/id.ts'
import { findAnchor, findById, vertexCountOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { useProject } from './project.ts'

export type ItemKind = 'bone' | 'slot' | 'attachment' | 'anchor' | 'constraint' | 'event' | 'material'

export interface Item {
  readonly kind: ItemKind
  readonly id: Id
}

export function nameOfItem(rig: Rig, { kind, id }: Item): string | undefined {
  if (kind === 'anchor') return findAnchor(rig, id)?.anchor.name
  const lists = {
    bone: rig.bones,
    slot: rig.slots,
    attachment: rig.attachments,
    constraint: rig.constraints,
    event: rig.events,
    material: rig.materials,
  }
  return findById<{ id: Id; name: string }>(lists[kind], id)?.name
}

/** What is selected: several things of one kind, and apart from them, some vertices. */
export const useSelection = defineStore('selection', () => {
  const project = useProject()
  const chosen = shallowRef<readonly Item[]>([])
  const chosenVertices = shallowRef<ReadonlyMap<Id, Uint32Array>>(new Map())
  /** The item whose name is being typed in the tree. */
  const renaming = ref<Id | null>(null)

  // Things that an edit removed drop out, and come back when it is undone.
  const items = computed(() => chosen.value.filter((item) => nameOfItem(project.rig, item) !== undefined))
  const ids = computed(() => new Set(items.value.map((item) => item.id)))
  const vertices = computed(() => {
    const exists = ([id, list]: [Id, Uint32Array]): boolean => {
      const mesh = findById(project.rig.attachments, id)
      return mesh?.kind === 'mesh' && list.length > 0 && list[list.length - 1] < vertexCountOf(mesh)
    }
    return new Map([...chosenVertices.value].filter(exists))
  })
  const idsOf = (kind: ItemKind): Id[] => items.value.filter((item) => item.kind === kind).map((item) => item.id)

  function select(wanted: readonly Item[]): void {
    chosen.value = wanted
  }

  function toggle(item: Item): void {
    const others = items.value.filter((other) => other.kind === item.kind && other.id !== item.id)
    chosen.value = ids.value.has(item.id) ? others : [...others, item]
  }

  /** By mesh, in rising order. */
  function selectVertices(wanted: ReadonlyMap<Id, Uint32Array>): void {
    chosenVertices.value = wanted
  }

  function clear(): void {
    select([])
    selectVertices(new Map())
  }

  watch(() => project.generation, clear, { flush: 'sync' })

  return {
    items,
    ids,
    vertices,
    renaming,
    /** The one chosen last. It has the gizmo and the properties panel. */
    active: computed(() => items.value.at(-1)),
    bones: computed(() => idsOf('bone')),
    slots: computed(() => idsOf('slot')),
    attachments: computed(() => idsOf('attachment')),
    anchors: computed(() => idsOf('anchor')),
    /** The bones whose weights are of interest: those selected, or those of the selected anchors. */
    weighedBones: computed(() => [
      ...new Set([
        ...idsOf('bone'),
        ...idsOf('anchor').flatMap((id) => findAnchor(project.rig, id)?.anchor.bone ?? []),
      ]),
    ]),
    vertexCount: computed(() => [...vertices.value.values()].reduce((sum, list) => sum + list.length, 0)),
    select,
    toggle,
    selectVertices,
    clear,
  }
})
