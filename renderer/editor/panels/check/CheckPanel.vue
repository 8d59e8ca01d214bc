<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import { EditError } from '../../../../shared/base/errors.ts'
import type { Finding } from '../../../../shared/check/finding.ts'
import { fixesOf, type Fix } from '../../../../shared/check/fixes.ts'
import { RANGE_OF_MOTION } from '../../../../shared/edit/range-of-motion.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { searchable } from '../../i18n/language.ts'
import { foldForSearch } from '../../i18n/typing.ts'
import { useNotices } from '../../state/notices.ts'
import { useProject } from '../../state/project.ts'
import { showFinding } from './show-finding.ts'
import { useFindings } from './use-findings.ts'

const TITLES: Readonly<Record<Finding['kind'], string>> = {
  unweighted: 'No weight',
  strayWeight: 'Stray weight',
  influences: 'Too many influences',
  seam: 'Open seam',
  flip: 'Flipped triangles',
  stretch: 'Stretched triangles',
  asymmetry: 'Left and right differ',
  order: 'Constraint order',
  missingImage: 'Missing image',
}

const props = defineProps<{ search: string }>()

const project = useProject()
const { findings, isCurrent, hasFailed, progress, checkAgain } = useFindings()
const chosen = shallowRef<string>()

const hasRangeOfMotion = computed(() => project.rig.animations.some(({ name }) => name === RANGE_OF_MOTION))

const rows = computed(() =>
  (findings.value ?? [])
    .filter(({ kind, message }) => searchable(TITLES[kind], message).includes(foldForSearch(props.search)))
    .filter((finding) => !('mesh' in finding) || findById(project.rig.attachments, finding.mesh))
    .map((finding) => ({ finding, fixes: fixesOf(project.rig, finding) })),
)

function show(finding: Finding): void {
  chosen.value = finding.message
  useNotices().attempt(() => showFinding(finding))
}

function mend({ title, apply }: Fix, { kind }: Finding): void {
  useNotices().attempt(() => {
    const before = project.rig
    project.edit(title, apply, { editsKeys: true })
    if (project.rig === before) throw new EditError('That does not help here. Change the weights or the pose by hand.')
    if (kind === 'flip' || kind === 'stretch')
      useNotices().say('Smoothed for that frame. If the mesh is still listed, smooth it again.')
  })
}
</script>

<template>
  <div class="check">
    <div class="bar">
      <span class="spacer ellipsis note" role="status">
        <template v-if="hasFailed">The check stopped unexpectedly.</template>
        <template v-else-if="!isCurrent">Checking… {{ Math.round(100 * progress) }}%</template>
        <template v-else-if="findings?.length === 1">1 finding</template>
        <template v-else>{{ findings?.length }} findings</template>
      </span>
      <button v-if="hasFailed" class="button" @click="checkAgain">Try Again</button>
      <CommandButton v-else id="check.rangeOfMotion" text="Range of Motion" />
    </div>
    <p v-if="findings?.length === 0" class="empty">
      <CircleCheck class="sound" :size="22" /><br />
      <template v-if="hasRangeOfMotion">No faults found. The range of motion was checked too.</template>
      <template v-else>No faults found. Range of Motion bends each joint in turn, and checks those poses too.</template>
    </p>
    <ul v-else aria-label="Findings" :inert="!isCurrent">
      <li v-for="({ finding, fixes }, at) in rows" :key="at" :class="{ chosen: chosen === finding.message }">
        <button class="finding" @click="show(finding)">
          <b><TriangleAlert class="warning" :size="13" />{{ TITLES[finding.kind] }}</b>
          <span class="note">{{ finding.message }}</span>
        </button>
        <div class="fixes">
          <button v-for="fix in fixes" :key="fix.title" class="button" @click="mend(fix, finding)">
            {{ fix.title }}
          </button>
          <CommandButton v-if="finding.kind === 'missingImage'" id="file.locate" text="Locate Images…" />
        </div>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.check {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.bar {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 8px 6px 12px;
}
ul,
.empty {
  overflow: hidden auto;
}
ul[inert] {
  opacity: 0.5;
}
li {
  position: relative;
  border-top: 1px solid var(--line);
}
li:hover {
  background: var(--hover);
}
li.chosen {
  background: var(--accent-wash);
}
.finding {
  display: grid;
  gap: 2px;
  width: 100%;
  padding: 7px 8px 4px 12px;
  text-align: left;
}
b {
  display: flex;
  align-items: center;
  gap: 6px;
  font-weight: 600;
}
.fixes {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  padding: 0 8px 8px 12px;
}
.fixes :deep(.button) {
  height: 22px;
}
.sound {
  color: var(--accent);
}
</style>
