<script setup lang="ts">
import { likelyLimit, setJointLimit } from '../../../../shared/edit/constraints/joint-limits.ts'
import type { Bone, ConeLimit, HingeLimit, JointLimit } from '../../../../shared/rig/bone.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import VectorField from '../../controls/VectorField.vue'
import { useProject } from '../../state/project.ts'
import PropertyRow from './PropertyRow.vue'

const ACTION = 'Change Joint Limit'
const KINDS = [
  { value: 'none', label: 'None' },
  { value: 'hinge', label: 'Hinge, like an elbow' },
  { value: 'cone', label: 'Cone, like a shoulder' },
] as const

const props = defineProps<{ bone: Bone }>()

const project = useProject()

function choose(kind: JointLimit['kind'] | 'none'): void {
  const { id } = props.bone
  project.edit(ACTION, (rig) => setJointLimit(rig, id, kind === 'none' ? null : likelyLimit(rig, id, kind)))
}

function change(rig: Rig, changes: Partial<HingeLimit> | Partial<ConeLimit>): Rig {
  return setJointLimit(rig, props.bone.id, { ...props.bone.limit, ...changes } as JointLimit)
}

function rangeOf(limit: JointLimit): [number, number] {
  return limit.kind === 'hinge' ? [limit.min, limit.max] : [limit.twistMin, limit.twistMax]
}
</script>

<template>
  <PropertyRow label="Limit" hint="How far IK and physics may turn the bone from the setup pose. Keys are not limited">
    <SelectField
      :label="`Limit of ${bone.name}`"
      :value="bone.limit?.kind ?? 'none'"
      :options="KINDS"
      @choose="choose"
    />
  </PropertyRow>
  <PropertyRow v-if="bone.limit?.kind === 'hinge'" label="Axis" hint="In the bone's own space">
    <VectorField
      :label="`Hinge axis of ${bone.name}`"
      :action="ACTION"
      :value="bone.limit.axis"
      :step="0.1"
      :apply="(rig, axis) => change(rig, { axis })"
    />
  </PropertyRow>
  <PropertyRow v-else-if="bone.limit" label="Swing" hint="The widest lean, in degrees">
    <NumberField
      :label="`Swing of ${bone.name}`"
      :action="ACTION"
      :value="bone.limit.swing"
      v-bind="{ step: 1, min: 0, max: 180 }"
      :apply="(rig, swing) => change(rig, { swing })"
    />
  </PropertyRow>
  <PropertyRow
    v-if="bone.limit"
    :label="bone.limit.kind === 'hinge' ? 'Angle' : 'Twist'"
    hint="Degrees from the setup pose"
  >
    <NumberField
      :label="`Least angle of ${bone.name}`"
      prefix="From"
      :action="ACTION"
      :value="rangeOf(bone.limit)[0]"
      v-bind="{ step: 1, min: -180, max: rangeOf(bone.limit)[1] }"
      :apply="(rig, min) => change(rig, bone.limit?.kind === 'hinge' ? { min } : { twistMin: min })"
    />
    <NumberField
      :label="`Greatest angle of ${bone.name}`"
      prefix="To"
      :action="ACTION"
      :value="rangeOf(bone.limit)[1]"
      v-bind="{ step: 1, min: rangeOf(bone.limit)[0], max: 180 }"
      :apply="(rig, max) => change(rig, bone.limit?.kind === 'hinge' ? { max } : { twistMax: max })"
    />
  </PropertyRow>
</template>
