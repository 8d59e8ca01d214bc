<script setup lang="ts">
import { Funnel } from '@lucide/vue'
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import { blurField } from '../../controls/focus.ts'
import { foldForSearch } from '../../i18n/typing.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { useWeightEdits } from '../../state/weight-edits.ts'
import { useWeighting } from '../../state/weighting.ts'
import BoneWeightRow from './BoneWeightRow.vue'

/** A longer list gets a search field and a filter. */
const SHORT_LIST = 8

const project = useProject()
const selection = useSelection()
const weighting = useWeighting()
const edits = useWeightEdits()
const list = useTemplateRef<HTMLElement>('list')
const search = ref('')
const hidesIdle = ref(false)
/** It only grows during a drag, so that no row goes from under the pointer. */
const inUse = shallowRef<ReadonlySet<Id>>(new Set())
/** The bones that had weight when the vertices were selected. They head a long list, and edits do not reorder it. */
const leading = shallowRef<ReadonlySet<Id>>(new Set())
const vertexLists = computed(() => [...selection.vertices.values()])

const isLong = computed(() => edits.shares.length > SHORT_LIST)
const rows = computed(() => {
  const all = edits.shares.map((share) => ({ share, bone: byId(project.rig.bones, share.bone) }))
  const wanted = foldForSearch(search.value)
  if (!isLong.value) return all
  if (wanted) return all.filter(({ bone }) => foldForSearch(bone.name).includes(wanted))
  const listed = all.filter(
    ({ bone }) => !hidesIdle.value || inUse.value.has(bone.id) || weighting.bones.includes(bone.id),
  )
  return listed.sort((a, b) => Number(leading.value.has(b.bone.id)) - Number(leading.value.has(a.bone.id)))
})

function choose(id: Id, { ctrlKey, metaKey, shiftKey }: MouseEvent): void {
  const { bones } = weighting
  const toggled = bones.includes(id) ? bones.filter((other) => other !== id) : [...bones, id]
  const chosen = (ctrlKey || metaKey || shiftKey) && toggled.length > 0 ? toggled : [id]
  selection.select(chosen.map((bone) => ({ kind: 'bone', id: bone })))
}

watch(
  () => [edits.shares, project.gesture],
  () => {
    const used = edits.shares.filter(({ most }) => most > 0).map(({ bone }) => bone)
    inUse.value = new Set(project.gesture ? [...inUse.value, ...used] : used)
  },
  { immediate: true },
)

watch(
  vertexLists,
  (lists, before) => {
    if (lists.length === before?.length && lists.every((vertices, at) => vertices === before[at])) return
    leading.value = new Set(edits.shares.filter(({ most }) => lists.length > 0 && most > 0).map(({ bone }) => bone))
  },
  { immediate: true },
)

watch(
  () => weighting.bones.at(-1),
  (id) =>
    list.value?.children.item(rows.value.findIndex(({ bone }) => bone.id === id))?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)
</script>

<template>
  <div v-if="isLong" class="search">
    <input
      v-model="search"
      class="field"
      aria-label="Search the bound bones"
      placeholder="Search bones"
      spellcheck="false"
    />
    <button
      class="icon-button"
      title="Only bones with weight here"
      aria-label="Only bones with weight here"
      :aria-pressed="hidesIdle"
      @mousedown.prevent="blurField"
      @click="hidesIdle = !hidesIdle"
    >
      <Funnel :size="14" />
    </button>
  </div>
  <ul ref="list" aria-label="Bound bones">
    <BoneWeightRow
      v-for="{ bone, share } in rows"
      :key="bone.id"
      :bone="bone"
      :share="share"
      :selected="weighting.bones.includes(bone.id)"
      @choose="choose(bone.id, $event)"
    />
  </ul>
  <p v-if="rows.length === 0" class="note">No bound bone matches.</p>
</template>

<style scoped>
.search {
  display: flex;
  align-items: center;
  gap: 3px;
}
ul {
  max-height: calc(8.5 * var(--row));
  margin-left: -5px;
  overflow-y: auto;
}
</style>
