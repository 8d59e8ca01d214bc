<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import { setBoneWeight } from '../../../../shared/edit/weights/direct.ts'
import { valueIn } from '../../../../shared/edit/weights/paint-layer.ts'
import { boneNumber, boundMeshById } from '../../../../shared/edit/weights/reweigh.ts'
import { withTwins } from '../../../../shared/geometry/vertex-sets.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { influencesOf } from '../../../../shared/rig/weights.ts'
import { verbatim } from '../../i18n/language.ts'
import { useProject } from '../../state/project.ts'
import { useWeightEdits } from '../../state/weight-edits.ts'
import { useWeighting } from '../../state/weighting.ts'
import { toHex } from '../../viewport/colors.ts'
import WeightField from './WeightField.vue'

const ROW_PIXELS = 24
const COLUMN_PIXELS = 66

const project = useProject()
const weighting = useWeighting()
const edits = useWeightEdits()
const scroller = useTemplateRef<HTMLElement>('scroller')
/** The bones with weight here, and the selected ones. None comes or goes during a drag. */
const columnIds = shallowRef<readonly Id[]>([])

const columns = computed(() => columnIds.value.flatMap((id) => findById(project.rig.bones, id) ?? []))
const getScrollElement = (): HTMLElement | null => scroller.value
const down = useVirtualizer(
  computed(() => ({
    count: [...edits.scope.values()].reduce((sum, { length }) => sum + length, 0),
    getScrollElement,
    estimateSize: () => ROW_PIXELS,
    overscan: 3,
  })),
)
const across = useVirtualizer(
  computed(() => ({
    count: columns.value.length,
    getScrollElement,
    estimateSize: () => COLUMN_PIXELS,
    horizontal: true,
  })),
)
const shownColumns = computed(() =>
  across.value.getVirtualItems().flatMap(({ index, start }) => {
    const bone = columns.value.at(index)
    return bone ? { bone, style: { '--at': `${start}px`, '--bone': toHex(bone.color) } } : []
  }),
)
const shownRows = computed(() =>
  down.value.getVirtualItems().flatMap(({ index, start }) => {
    let at = index
    for (const [id, vertices] of edits.scope) {
      if (at < vertices.length) return { ...rowOf(id, vertices[at]), index, start }
      at -= vertices.length
    }
    return []
  }),
)

interface Row {
  readonly vertex: number
  readonly label: string
  /** Undefined for a bone that the mesh is not bound to. */
  weightOf(bone: Id): number | undefined
  set(rig: Rig, bone: Id, weight: number): Rig
}

function rowOf(id: Id, vertex: number): Row {
  const { name, binding, surface } = boundMeshById(project.rig, id)
  const influences = influencesOf(binding.weights, vertex)
  return {
    vertex,
    label: `${verbatim(name)}, vertex ${vertex}`,
    weightOf: (bone) => (boneNumber(binding, bone) < 0 ? undefined : valueIn(influences, boneNumber(binding, bone))),
    set: (rig, bone, weight) =>
      setBoneWeight(rig, new Map([[id, withTwins(surface, Uint32Array.of(vertex))]]), bone, weight),
  }
}

watch(
  () => [edits.shares, weighting.bones, project.gesture],
  () => {
    if (project.gesture && columnIds.value.length > 0) return
    const shown = edits.shares.filter(({ bone, most }) => most > 0 || weighting.bones.includes(bone))
    columnIds.value = shown.map(({ bone }) => bone)
  },
  { immediate: true },
)
</script>

<template>
  <div
    ref="scroller"
    class="table"
    role="table"
    aria-label="Weight table"
    :style="{ '--width': `${across.getTotalSize()}px` }"
  >
    <div class="row head" role="row">
      <span class="vertex" role="columnheader">Vertex</span>
      <span
        v-for="{ bone, style } in shownColumns"
        :key="bone.id"
        class="cell ellipsis"
        role="columnheader"
        :title="bone.name"
        :style="style"
      >
        {{ bone.name }}
      </span>
    </div>
    <div class="rows" :style="{ height: `${down.getTotalSize()}px` }">
      <div v-for="row in shownRows" :key="row.label" class="row" role="row" :style="{ top: `${row.start}px` }">
        <span class="vertex" role="rowheader" :title="row.label">{{ row.vertex }}</span>
        <div v-for="{ bone, style } in shownColumns" :key="bone.id" class="cell" role="cell" :style="style">
          <WeightField
            v-if="row.weightOf(bone.id) !== undefined"
            :weight="row.weightOf(bone.id) ?? 0"
            :label="`${row.label}, ${bone.name}`"
            :apply="(rig, weight) => row.set(rig, bone.id, weight)"
          />
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.table {
  --first: 46px;
  max-height: calc(9.5 * var(--row));
  overflow: auto;
}
.rows {
  position: relative;
}
.row {
  position: absolute;
  display: flex;
  width: calc(var(--first) + var(--width));
  height: var(--row);
  line-height: 22px;
}
.head {
  position: sticky;
  top: 0;
  z-index: 2;
  background: var(--panel);
}
.vertex {
  position: sticky;
  left: 0;
  z-index: 1;
  width: var(--first);
  background: var(--panel);
  color: var(--text-dim);
  font-variant-numeric: tabular-nums;
}
.cell {
  position: absolute;
  left: calc(var(--first) + var(--at));
  width: 64px;
}
.head .cell {
  height: 22px;
  border-bottom: 2px solid var(--bone);
}
</style>
