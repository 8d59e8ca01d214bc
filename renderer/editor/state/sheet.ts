import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { existingKeys, NO_KEYS, type KeySet } from '../../../shared/edit/animation/key-set.ts'
import type { CopiedKeys, KeyEdit } from '../../../shared/edit/animation/move-keys.ts'
import type { CopiedPose } from '../../../shared/edit/animation/paste-pose.ts'
import { addressOf } from '../../../shared/edit/animation/targets.ts'
import type { Animation } from '../../../shared/rig/animation.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { findById } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { groupsOf, isAbout, rowsOf, type KeyRow } from '../panels/timeline/key-rows.ts'
import { usePlayback } from './playback.ts'
import { useProject } from './project.ts'
import { useSelection } from './selection.ts'

/** What the dopesheet and the graph list, and which keys are selected in them. None of it is saved. */
export const useSheet = defineStore('sheet', () => {
  const project = useProject()
  const playback = usePlayback()
  const selection = useSelection()
  const tab = ref<'dopesheet' | 'graph'>('dopesheet')
  const snaps = ref(true)
  const filters = ref(false)
  const unfolded = shallowRef<ReadonlySet<string>>(new Set())
  /** The ids of the rows that the graph shows. Null follows what is selected in the rig. */
  const chosenRows = shallowRef<ReadonlySet<string> | null>(null)
  const chosenKeys = shallowRef(NO_KEYS)
  /** So that undo brings the selection back with the keys. */
  const keysOfVersions = new WeakMap<Animation, KeySet>()
  const copiedKeys = shallowRef<CopiedKeys>([])
  const copiedPose = shallowRef<CopiedPose | null>(null)
  /** The animation whose name is being typed. */
  const renaming = ref<Id | null>(null)

  const allGroups = computed(() => groupsOf(project.rig, playback.animation?.timelines ?? []))
  const groups = computed(() =>
    filters.value ? allGroups.value.filter((group) => isAbout(project.rig, group, selection.items)) : allGroups.value,
  )
  const rows = computed(() => rowsOf(project.rig, groups.value, unfolded.value))
  /** All that are listed, folded or not. */
  const timelines = computed(() => {
    const all = playback.animation?.timelines ?? []
    return filters.value ? groups.value.flatMap((group) => group.timelines) : all
  })
  const keys = computed(() => (playback.animation ? existingKeys(chosenKeys.value, playback.animation) : NO_KEYS))
  const graphedRows = computed(
    () =>
      chosenRows.value ??
      new Set(groups.value.filter((group) => isAbout(project.rig, group, selection.items)).map(({ id }) => id)),
  )
  const graphed = computed(() => {
    const ids = graphedRows.value
    return groups.value.flatMap(({ id, timelines: own }) =>
      ids.has(id) ? own : own.filter((timeline) => ids.has(addressOf(timeline))),
    )
  })

  function selectKeys(wanted: KeySet): void {
    chosenKeys.value = wanted
    if (playback.animation) keysOfVersions.set(playback.animation, wanted)
  }

  /** For use inside an edit: selects the keys where it left them. */
  function follow({ rig, keys: landed }: KeyEdit): Rig {
    const animation = findById(rig.animations, playback.animation?.id ?? null)
    if (animation && animation !== playback.animation) keysOfVersions.set(animation, landed)
    chosenKeys.value = landed
    return rig
  }

  function toggleFold({ id }: KeyRow): void {
    const next = new Set(unfolded.value)
    if (!next.delete(id)) next.add(id)
    unfolded.value = next
  }

  function toggleAllFolds(): void {
    unfolded.value = new Set(rows.value.length > groups.value.length ? [] : groups.value.map(({ id }) => id))
  }

  watch(
    () => playback.animation,
    (animation, old) => {
      if (animation?.id !== old?.id) selectKeys(NO_KEYS)
      else if (animation) selectKeys(keysOfVersions.get(animation) ?? chosenKeys.value)
    },
    { flush: 'sync' },
  )
  watch(
    () => selection.items.map(({ id }) => id).join(),
    () => (chosenRows.value = null),
    { flush: 'sync' },
  )
  watch(filters, () => selectKeys(NO_KEYS))
  watch(
    () => project.generation,
    () => {
      copiedKeys.value = []
      copiedPose.value = chosenRows.value = null
      unfolded.value = new Set()
    },
  )

  return {
    ...{ tab, snaps, filters, chosenRows, copiedKeys, copiedPose, renaming },
    ...{ groups, rows, timelines, keys, graphedRows, graphed },
    ...{ selectKeys, follow, toggleFold, toggleAllFolds },
  }
})
