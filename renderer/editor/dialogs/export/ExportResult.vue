<script setup lang="ts">
import { CircleCheck, CircleX, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { count } from '../../../../shared/base/words.ts'
import { describeProof, playsTheSame, type Difference } from '../../../../shared/formats/export/proof-report.ts'
import type { ExportReport } from '../../state/exporting.ts'
import { describeSize } from './file-size.ts'

const props = defineProps<{ report: ExportReport }>()
defineEmits<{ show: [difference: Difference] }>()

const warnings = computed(() => [...(props.report.proof?.mismatches ?? []), ...props.report.warnings])
const verdict = computed(() => {
  const { failure, proof } = props.report
  if (failure !== undefined)
    return { icon: CircleX, tone: 'failed', title: 'Not exported. The earlier files are as they were.' }
  if (!proof || playsTheSame(proof))
    return { icon: CircleCheck, tone: 'same', title: 'Exported, and it moves as the project does' }
  return { icon: TriangleAlert, tone: 'differs', title: 'Exported, but it plays differently' }
})
</script>

<template>
  <section class="result" aria-label="Result">
    <div class="verdict" :class="verdict.tone" role="status">
      <component :is="verdict.icon" :size="20" />
      <div>
        <h3>{{ verdict.title }}</h3>
        <p v-if="report.failure !== undefined">{{ report.failure }}</p>
        <p v-if="report.proof">{{ describeProof(report.proof) }}</p>
        <button v-if="report.proof?.largest?.distance" class="link" @click="$emit('show', report.proof.largest)">
          Go to that frame
        </button>
      </div>
    </div>
    <template v-if="warnings.length > 0">
      <h4>{{ count(warnings.length, 'warning') }}</h4>
      <ul>
        <li v-for="warning in warnings" :key="warning">
          <TriangleAlert class="warning" :size="14" /><span class="note">{{ warning }}</span>
        </li>
      </ul>
    </template>
    <template v-if="report.files.length > 0">
      <h4>{{ count(report.files.length, 'file') }}</h4>
      <ul aria-label="Files written">
        <li v-for="{ path, size } in report.files" :key="path">
          <span class="ellipsis spacer">{{ path }}</span>
          <span class="note">{{ describeSize(size) }}</span>
        </li>
      </ul>
    </template>
  </section>
</template>

<style scoped>
.result {
  overflow-y: auto;
  user-select: text;
}
.verdict {
  display: flex;
  gap: 10px;
  padding: 12px;
  border-radius: var(--radius-large);
  background: var(--animate-wash);
  overflow-wrap: anywhere;
}
.verdict > svg {
  color: var(--warning);
}
.same {
  background: var(--accent-wash);
}
.same > svg {
  color: var(--accent);
}
h3 {
  margin-bottom: 2px;
  font-size: 13px;
  font-weight: 600;
}
h4 {
  margin: 14px 0 4px;
  font-size: 11px;
  font-weight: 600;
}
li {
  display: flex;
  gap: 8px;
  padding: 3px 0;
}
li > svg {
  margin-top: 2px;
}
</style>
