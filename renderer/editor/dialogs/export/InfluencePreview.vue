<script setup lang="ts">
import { computed } from 'vue'
import { countVertices } from '../../../../shared/base/words.ts'
import { describeMoment, roughly } from '../../../../shared/formats/export/proof-report.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import { useExporting } from '../../state/exporting.ts'
import { useProject } from '../../state/project.ts'
import { usePreview } from './use-preview.ts'

const LIMITS = [8, 4] as const
const UNLIMITED = {
  limit: undefined,
  lines: ['The weights are written as they are. An engine that reads only four shows what a limit of 4 would.'],
}

const project = useProject()
const exporting = useExporting()
const skins = computed(
  () => exporting.settings.skins?.flatMap((id) => findById(project.rig.skins, id)?.name ?? []) ?? [],
)

const { result, failure, isBusy } = usePreview(
  () => JSON.stringify(skins.value),
  (jobs) => Promise.all(LIMITS.map((limit) => jobs.influenceLimitEffect(project.rig, limit, skins.value))),
)

const rows = computed(() =>
  (result.value ?? []).map(({ vertexCount, largest }, at) => {
    const limit = LIMITS[at]
    if (vertexCount === 0) return { limit, lines: [`No vertex follows more than ${limit} bones, so nothing changes.`] }
    const lines = [`It drops the weakest bones of ${countVertices(vertexCount)}.`]
    if (!largest) return { limit, lines }
    const frame = Math.round(largest.time * project.rig.frameRate)
    const when = describeMoment({ animation: largest.animation, frame, skins: [] })
    const distance = `${roughly(largest.distance * (exporting.settings.scale ?? 1))} ${project.rig.space === '2d' ? 'px' : 'units'}`
    return { limit, lines: [...lines, `The farthest moves by ${distance}, on "${largest.mesh}" ${when}.`] }
  }),
)
</script>

<template>
  <section class="effects" aria-label="What a limit on influences changes" :aria-busy="isBusy">
    <p v-if="failure !== undefined" class="warning" role="alert">{{ failure }}</p>
    <p v-else-if="rows.length === 0" class="empty">Playing the animations with each limit…</p>
    <template v-else>
      <button
        v-for="{ limit, lines } in [UNLIMITED, ...rows]"
        :key="limit ?? 'all'"
        class="card"
        :aria-pressed="exporting.settings.maxInfluences === limit"
        @click="exporting.change({ maxInfluences: limit })"
      >
        <b>{{ limit === undefined ? 'All influences' : `A limit of ${limit}` }}</b>
        <span v-for="line in lines" :key="line" class="note">{{ line }}</span>
      </button>
    </template>
  </section>
</template>

<style scoped>
.effects {
  display: grid;
  align-content: start;
  gap: 8px;
  overflow-y: auto;
}
.card {
  display: grid;
  text-align: left;
  padding: 10px 12px;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
}
.card[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent-wash);
}
b {
  font-weight: 600;
}
</style>
