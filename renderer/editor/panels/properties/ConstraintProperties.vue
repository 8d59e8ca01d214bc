<script setup lang="ts">
import { computed } from 'vue'
import { cycleThrough, orderProblems } from '../../../../shared/edit/constraints/order.ts'
import type { Constraint } from '../../../../shared/rig/constraint.ts'
import { indexOfId } from '../../../../shared/rig/queries.ts'
import { selectedConstraints } from '../../commands/constraint-commands.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import ConstraintIk from './ConstraintIk.vue'
import ConstraintLinks from './ConstraintLinks.vue'
import ConstraintMixRow from './ConstraintMixRow.vue'
import ConstraintPath from './ConstraintPath.vue'
import ConstraintPhysics from './ConstraintPhysics.vue'
import ConstraintSlider from './ConstraintSlider.vue'
import ConstraintTransform from './ConstraintTransform.vue'
import ConstraintTransformMixes from './ConstraintTransformMixes.vue'
import PropertyGroup from './PropertyGroup.vue'

const TITLES: Record<Constraint['kind'], string> = {
  ik: 'IK constraint',
  transform: 'Transform constraint',
  path: 'Path constraint',
  physics: 'Physics constraint',
  slider: 'Slider constraint',
}

const props = defineProps<{ constraint: Constraint }>()

const project = useProject()
const playback = usePlayback()
const selection = useSelection()

const selected = computed(() => selectedConstraints())
const isOneKind = computed(() => selected.value.every(({ kind }) => kind === props.constraint.kind))
const transform = computed(() => selected.value.findLast((other) => other.kind === 'transform'))
const title = computed(() => {
  const { constraints } = project.rig
  const { id, kind } = props.constraint
  if (selected.value.length > 1) return `${selected.value.length} constraints, changed together`
  return `${TITLES[kind]}, number ${indexOfId(constraints, id) + 1} of ${constraints.length} to run`
})
const problems = computed(() =>
  orderProblems(project.rig).filter(
    ({ constraint, mover }) => selection.ids.has(constraint) || selection.ids.has(mover),
  ),
)
const cycle = computed(() => cycleThrough(project.rig, props.constraint.id))
</script>

<template>
  <PropertyGroup :title="title">
    <p v-if="cycle" class="note warning">{{ `No order is right for this cycle. ${cycle}` }}</p>
    <p v-if="!playback.posed().isConstraintActive(constraint.id)" class="note">
      It needs a skin that is not worn, so neither it nor its keys take effect.
    </p>
    <ConstraintLinks v-if="selected.length === 1" :constraint="constraint" />
    <ConstraintMixRow v-if="!isOneKind" label="Mix" used-only />
  </PropertyGroup>
  <template v-if="isOneKind">
    <ConstraintIk v-if="constraint.kind === 'ik'" :constraint="constraint" />
    <ConstraintTransform v-else-if="constraint.kind === 'transform'" :constraint="constraint" />
    <ConstraintPath v-else-if="constraint.kind === 'path'" :constraint="constraint" />
    <ConstraintPhysics v-else-if="constraint.kind === 'physics'" :constraint="constraint" />
    <ConstraintSlider v-else :constraint="constraint" />
  </template>
  <PropertyGroup v-else-if="transform" title="Mixes of the transforms">
    <ConstraintTransformMixes :constraint="transform" />
  </PropertyGroup>
  <PropertyGroup title="Bake to keys">
    <div class="buttons">
      <CommandButton id="constraint.bake" text="This animation" />
      <CommandButton id="constraint.bakeAll" text="All animations" />
    </div>
  </PropertyGroup>
  <div
    v-if="problems.length > 0"
    class="problem"
    role="alert"
    :title="problems.map(({ message }) => message).join('\n')"
  >
    <p class="note warning spacer">{{ problems[0].message }}</p>
    <CommandButton id="constraint.fixOrder" text="Fix the order" />
  </div>
</template>

<style scoped>
.buttons {
  display: flex;
  gap: 4px;
}
/* It comes and goes as mixes are dragged, so it must not push the fields about. */
.problem {
  position: sticky;
  bottom: 0;
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 6px 8px 6px 12px;
  border-top: 1px solid var(--line-strong);
  background: var(--raised);
  font-size: 11px;
}
.note.warning {
  color: var(--warning);
}
</style>
