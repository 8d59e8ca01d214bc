<script setup lang="ts">
import { computed } from 'vue'
import { physicsChainOf } from '../../../../shared/edit/constraints/add-physics.ts'
import { AXES } from '../../../../shared/math/vec3.ts'
import type { PhysicsConstraint, PhysicsSetting } from '../../../../shared/rig/constraint.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { selectedConstraints } from '../../commands/constraint-commands.ts'
import CheckField from '../../controls/CheckField.vue'
import CommandButton from '../../controls/CommandButton.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import VectorField from '../../controls/VectorField.vue'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { CHANGE, changeSelected, editSelected, THICKNESS_OPTIONS } from './constraint-editing.ts'
import { share } from './constraint-fields.ts'
import ConstraintBoneList from './ConstraintBoneList.vue'
import ConstraintValueRow from './ConstraintValueRow.vue'
import { lengthStep } from './drag-steps.ts'
import PropertyGroup from './PropertyGroup.vue'
import PropertyRow from './PropertyRow.vue'

const SETTINGS = [
  { name: 'mass', label: 'Mass', step: 0.02, min: 0.01, hint: 'A heavier bone swings more slowly' },
  { ...share('damping', 'Drag'), name: 'damping', step: 0.5, hint: 'How soon the swing dies down, from 0 to 100' },
  { name: 'strength', label: 'Stiffness', min: 0, hint: 'How hard the bone is pulled back to its pose' },
  { name: 'gravity', label: 'Gravity', step: 0.5, hint: 'Pulls the bone down' },
  { name: 'wind', label: 'Wind', step: 0.5, hint: 'Pushes the bone sideways' },
  { ...share('inertia', 'Inertia'), name: 'inertia', hint: 'How much the bone lags behind a movement, from 0 to 100' },
  { ...share('mix', 'Mix'), name: 'mix', hint: 'From 0, no effect, to 100' },
] as const
const GAINS = [
  { gain: 'rotate', label: 'Rotate' },
  { gain: 'x', label: 'Move X' },
  { gain: 'y', label: 'Move Y' },
  { gain: 'scaleX', label: 'Scale X' },
  { gain: 'shearX', label: 'Shear X' },
] as const

const props = defineProps<{ constraint: PhysicsConstraint }>()

const project = useProject()
const playback = usePlayback()
const selection = useSelection()

const isFlat = computed(() => project.rig.space === '2d')
const isPartOfChain = computed(() =>
  physicsChainOf(project.rig, props.constraint.id).some((id) => !selection.ids.has(id)),
)
/** Only a rig from Spine has keys for all physics. */
const hasGlobalKeys = computed(() =>
  project.rig.animations.some(({ timelines }) =>
    timelines.some((line) => line.kind === 'constraint' && !line.constraint),
  ),
)

function setGain(rig: Rig, gain: keyof PhysicsConstraint['gains'], percent: number): Rig {
  return changeSelected(rig, props.constraint, ({ gains }) => ({ gains: { ...gains, [gain]: percent / 100 } }))
}

function setGlobal(setting: PhysicsSetting, obeys: boolean): void {
  editSelected(props.constraint, ({ global }) => ({
    global: [...global.filter((other) => other !== setting), ...(obeys ? [setting] : [])],
  }))
}
</script>

<template>
  <PropertyGroup>
    <div class="buttons">
      <CommandButton id="tool.shake" text="Try it" />
      <CommandButton v-if="isPartOfChain" id="constraint.selectChain" text="Select Whole Chain" />
    </div>
    <ConstraintValueRow
      v-for="field in SETTINGS"
      :key="field.name"
      :constraint="constraint"
      :label="field.label"
      :hint="field.hint"
      :fields="[field]"
    />
    <PropertyRow v-if="!isFlat" label="Blows to" hint="The direction of the wind, in the world">
      <VectorField
        label="Wind direction"
        :action="CHANGE"
        :value="constraint.windDirection ?? AXES[0]"
        :step="0.1"
        :apply="(rig, windDirection) => changeSelected(rig, constraint, { windDirection })"
      />
    </PropertyRow>
    <PropertyRow
      v-if="playback.animation"
      label="Reset"
      :keys="
        selectedConstraints('physics').map(({ id }) => ({ kind: 'constraint', constraint: id, property: 'reset' }))
      "
    >
      <span class="note">A key brings the bone to rest</span>
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup v-if="!isFlat" title="Collision">
    <PropertyRow label="Collide">
      <CheckField
        label="Stay out of capsules"
        :value="constraint.collide ?? false"
        @choose="(collide) => editSelected(constraint, { collide })"
      />
    </PropertyRow>
    <template v-if="constraint.collide">
      <PropertyRow label="Margin" hint="How far the bone's tail stays from the capsules">
        <NumberField
          label="Margin"
          :action="CHANGE"
          :value="constraint.radius ?? 0"
          :step="lengthStep()"
          :min="0"
          :apply="(rig, radius) => changeSelected(rig, constraint, { radius })"
        />
      </PropertyRow>
      <ConstraintBoneList
        label="With"
        add-label="Add a bone to collide with"
        :none="constraint.colliders ? 'No bone' : 'Every deforming bone'"
        :bones="constraint.colliders ?? []"
        :apply="(rig, bones) => changeSelected(rig, constraint, { colliders: bones.length > 0 ? bones : undefined })"
      />
    </template>
  </PropertyGroup>
  <PropertyGroup title="Motion">
    <PropertyRow
      v-for="{ gain, label } in GAINS.slice(0, isFlat ? undefined : 1)"
      :key="gain"
      :label="label"
      hint="How much of this motion reaches the bone, from 0 to 100"
    >
      <NumberField
        :label="`${label} amount`"
        v-bind="{ action: CHANGE, step: 1, min: 0, max: 100 }"
        :value="constraint.gains[gain] * 100"
        :apply="(rig, percent) => setGain(rig, gain, percent)"
      />
    </PropertyRow>
    <PropertyRow
      v-if="isFlat && constraint.gains.scaleX > 0"
      label="Thickness"
      hint="What happens across the bone as it stretches"
    >
      <SelectField
        label="Thickness"
        :value="constraint.scaleY"
        :options="THICKNESS_OPTIONS"
        @choose="(scaleY) => editSelected(constraint, { scaleY })"
      />
    </PropertyRow>
    <PropertyRow label="Top speed" hint="The fastest movement that counts, in units a second">
      <NumberField
        label="Top speed"
        v-bind="{ action: CHANGE, step: 10, min: 0 }"
        :value="constraint.limit"
        :apply="(rig, limit) => changeSelected(rig, constraint, { limit })"
      />
    </PropertyRow>
    <PropertyRow label="Steps" hint="Steps of the simulation in a second">
      <NumberField
        label="Steps a second"
        v-bind="{ action: CHANGE, step: 1, min: 1, max: 255, whole: true }"
        :value="constraint.stepsPerSecond"
        :apply="(rig, stepsPerSecond) => changeSelected(rig, constraint, { stepsPerSecond })"
      />
    </PropertyRow>
  </PropertyGroup>
  <PropertyGroup v-if="hasGlobalKeys || constraint.global.length > 0" title="Obeys keys for all physics">
    <div class="switches">
      <CheckField
        v-for="{ name, label } in SETTINGS"
        :key="name"
        :label="label"
        :value="constraint.global.includes(name)"
        @choose="(obeys) => setGlobal(name, obeys)"
      />
    </div>
  </PropertyGroup>
</template>

<style scoped>
.buttons {
  display: flex;
  gap: 4px;
}
.switches {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
}
</style>
