<script setup lang="ts">
import { computed } from 'vue'
import { describeUncovered } from '../../../../shared/bind/describe-binding.ts'
import { withAutoBase } from '../../../../shared/edit/auto/bind-auto.ts'
import { setRecipe, setSkinning } from '../../../../shared/edit/zones.ts'
import type { AutoBase, Recipe } from '../../../../shared/rig/binding.ts'
import { byId, type BoundMesh } from '../../../../shared/rig/queries.ts'
import CheckField from '../../controls/CheckField.vue'
import NumberField from '../../controls/NumberField.vue'
import SelectField from '../../controls/SelectField.vue'
import { verbatim } from '../../i18n/language.ts'
import { applyAutoEdit } from '../../state/auto-edit.ts'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import PropertyRow from './PropertyRow.vue'

const BLENDS = [
  { value: 'nearer', label: 'Nearer bone weighs more' },
  { value: 'depth', label: 'Deeper zone weighs more' },
] as const
const FATES = [
  { value: 'nearest', label: 'Follow the nearest bone' },
  { value: 'still', label: 'Stay still, as in Mikoto' },
] as const
const LOOSE_PARTS = [
  { value: 'solve', label: 'Solve like the rest' },
  { value: 'rigid', label: 'Rigid on one bone' },
  { value: 'follow', label: 'Follow the body beneath' },
] as const
const SKINNINGS = [
  { value: 'linear', label: 'Linear' },
  { value: 'dualQuaternion', label: 'Dual quaternion' },
] as const

const props = defineProps<{ mesh: BoundMesh }>()

const project = useProject()
const selection = useSelection()

const recipe = computed(() => props.mesh.binding.recipe)
const off = computed(() => recipe.value.off ?? [])
const usesZones = computed(
  () => recipe.value.base.kind === 'capsules' || recipe.value.anchors.length > 0 || off.value.includes('base'),
)
/** A part that is empty is listed only while it is off, so that it can be switched on again. */
const parts = computed(() =>
  (
    [
      { part: 'base', label: 'Base', exists: true },
      { part: 'anchors', label: `Anchors (${recipe.value.anchors.length})`, exists: recipe.value.anchors.length > 0 },
      { part: 'painted', label: 'Painted corrections', exists: recipe.value.painted !== null },
    ] as const
  ).filter(({ part, exists }) => exists || off.value.includes(part)),
)
/** A rigid base goes by its bone's id. */
const bases = computed(() => [
  ...(recipe.value.base.kind === 'imported' ? [{ value: 'imported', label: 'Imported or transferred' }] : []),
  { value: 'auto', label: 'Automatic' },
  { value: 'capsules', label: 'Capsules' },
  ...props.mesh.binding.bones.map(({ bone }) => ({
    value: bone,
    label: `Rigid on ${verbatim(byId(project.rig.bones, bone).name)}`,
  })),
])

function change(changes: Partial<Recipe>): void {
  project.edit('Change Binding', (rig) => setRecipe(rig, props.mesh.id, changes))
}

async function chooseBase(base: string): Promise<void> {
  if (base !== 'auto') {
    change({ base: base === 'capsules' ? { kind: base } : { kind: 'rigid', bone: base } })
    return
  }
  const { id, name } = props.mesh
  const changed = `"${name}" has automatic weights.`
  await applyAutoEdit(
    'Change Binding',
    { draft: withAutoBase(project.rig, id), meshes: [id] },
    { changed, unchanged: changed },
  )
}

function chooseLooseParts(looseParts: AutoBase['looseParts']): void {
  const { base } = recipe.value
  if (base.kind === 'auto') change({ base: { ...base, looseParts } })
}
</script>

<template>
  <button
    v-if="describeUncovered(mesh)"
    class="link"
    title="Select them"
    @click="selection.selectVertices(new Map([[mesh.id, mesh.binding.coverage.uncovered]]))"
  >
    {{ describeUncovered(mesh) }}
  </button>
  <PropertyRow
    v-for="({ part, label }, at) in parts"
    :key="part"
    :label="at === 0 ? 'Use' : undefined"
    hint="Later parts win over earlier ones. A part that is switched off is kept."
  >
    <CheckField
      :label="label"
      :value="!off.includes(part)"
      @choose="(isOn) => change({ off: isOn ? off.filter((other) => other !== part) : [...off, part] })"
    />
  </PropertyRow>
  <PropertyRow label="Base" hint="What a vertex follows where no anchor covers it">
    <SelectField
      label="Base"
      :value="recipe.base.kind === 'rigid' ? recipe.base.bone : recipe.base.kind"
      :options="bases"
      @choose="chooseBase"
    />
  </PropertyRow>
  <PropertyRow
    v-if="recipe.base.kind === 'auto'"
    label="Loose parts"
    hint="What buttons, belts and other separate pieces do"
  >
    <SelectField
      label="Loose parts"
      :value="recipe.base.looseParts"
      :options="LOOSE_PARTS"
      @choose="chooseLooseParts"
    />
  </PropertyRow>
  <PropertyRow
    v-if="usesZones || recipe.base.kind === 'auto'"
    label="Most bones"
    hint="How many bones one vertex may follow"
  >
    <NumberField
      label="Most bones"
      action="Change Binding"
      whole
      :value="recipe.maxInfluences"
      :step="0.05"
      :min="1"
      :max="16"
      :apply="(rig, maxInfluences) => setRecipe(rig, mesh.id, { maxInfluences })"
    />
  </PropertyRow>
  <template v-if="usesZones">
    <PropertyRow label="Overlaps" hint="How a vertex in several zones is shared">
      <SelectField label="Overlaps" :value="recipe.blend" :options="BLENDS" @choose="(blend) => change({ blend })" />
    </PropertyRow>
    <PropertyRow label="Uncovered" hint="What a vertex in no zone does">
      <SelectField
        label="Uncovered"
        :value="recipe.uncovered"
        :options="FATES"
        @choose="(uncovered) => change({ uncovered })"
      />
    </PropertyRow>
  </template>
  <PropertyRow
    v-if="project.rig.space === '3d'"
    label="Skinning"
    hint="Dual quaternions keep volume at the joints, but glTF cannot carry them"
  >
    <SelectField
      label="Skinning"
      :value="mesh.binding.skinning"
      :options="SKINNINGS"
      @choose="(skinning) => project.edit('Change Skinning', (rig) => setSkinning(rig, mesh.id, skinning))"
    />
  </PropertyRow>
</template>
