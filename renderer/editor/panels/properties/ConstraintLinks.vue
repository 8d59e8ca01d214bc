<script setup lang="ts">
import { computed } from 'vue'
import { driverFor } from '../../../../shared/edit/constraints/add-slider.ts'
import { changeConstraint, targetOf } from '../../../../shared/edit/constraints/change.ts'
import { addPole, setPole } from '../../../../shared/edit/constraints/pole.ts'
import { slotsWithPaths } from '../../../../shared/edit/constraints/valid.ts'
import type { Constraint, SliderConstraint } from '../../../../shared/rig/constraint.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useTargetPicking } from '../../state/target-picking.ts'
import { askForBone, CHANGE } from './constraint-editing.ts'
import ConstraintBoneList from './ConstraintBoneList.vue'
import ConstraintLinkRow from './ConstraintLinkRow.vue'

// What one constraint moves, and what it follows.
const props = defineProps<{ constraint: Constraint }>()

const project = useProject()
const playback = usePlayback()
const id = computed(() => props.constraint.id)

function pickBone(title: string, field: 'target' | 'source' | 'bone'): void {
  const own = id.value
  askForBone(title, (rig, bone) => (bone ? changeConstraint(rig, own, { [field]: bone }) : rig))
}

function pickPole(): void {
  const own = id.value
  const edit = (rig: Rig, pole: Id | null): Rig =>
    pole ? setPole(rig, own, pole, playback.moment) : addPole(rig, own, playback.moment)
  askForBone('What should the joints point at?', edit, 'Make a new pole')
}

function pickPath(): void {
  const own = id.value
  useTargetPicking().begin({
    ...{ title: 'Which path should the bones follow?', kind: 'path', choices: slotsWithPaths(project.rig) },
    pick: (slot) => project.edit(CHANGE, (rig) => (slot ? changeConstraint(rig, own, { slot }) : rig)),
  })
}

function pickDriver({ id: own, animation, driver: old }: SliderConstraint): void {
  askForBone('Which bone should drive the slider?', (rig, bone) =>
    bone ? changeConstraint(rig, own, { driver: driverFor(rig, animation, bone, old?.property, old?.local) }) : rig,
  )
}
</script>

<template>
  <ConstraintBoneList
    v-if="'bones' in constraint"
    label="Bones"
    add-label="Add a bone"
    :bones="constraint.bones"
    :apply="(rig, bones) => changeConstraint(rig, id, { bones })"
  />
  <ConstraintLinkRow
    v-if="constraint.kind === 'physics'"
    :id="constraint.bone"
    label="Bone"
    pick-label="Change the bone"
    @pick="pickBone('Which bone should swing?', 'bone')"
  />
  <ConstraintLinkRow
    v-else-if="constraint.kind === 'path'"
    :id="constraint.slot"
    kind="slot"
    label="Path"
    pick-label="Change the path"
    @pick="pickPath"
  />
  <ConstraintLinkRow
    v-else-if="constraint.kind === 'slider'"
    :id="targetOf(constraint)"
    label="Driver"
    hint="A bone that chooses the time. Without one, the time is keyed"
    pick-label="Choose a driver"
    clear-label="Take the driver away"
    @pick="pickDriver(constraint)"
    @clear="project.edit(CHANGE, (rig) => changeConstraint(rig, id, { driver: null }))"
  />
  <ConstraintLinkRow
    v-else
    :id="targetOf(constraint)"
    label="Target"
    pick-label="Change the target"
    @pick="pickBone('Which bone should be the target?', constraint.kind === 'ik' ? 'target' : 'source')"
  />
  <ConstraintLinkRow
    v-if="constraint.kind === 'ik' && project.rig.space === '3d'"
    :id="constraint.pole ?? null"
    label="Pole"
    hint="The bone that the knee or the elbow points at"
    pick-label="Choose a pole"
    clear-label="Take the pole away"
    @pick="pickPole"
    @clear="project.edit(CHANGE, (rig) => setPole(rig, id, null))"
  />
</template>
