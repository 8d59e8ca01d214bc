<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { skinsHolding } from '../../../../shared/edit/skins/skin-members.ts'
import CommandButton from '../../controls/CommandButton.vue'
import { useProject } from '../../state/project.ts'
import { useSelection } from '../../state/selection.ts'
import { SKINNABLE, useSkins } from '../../state/skins.ts'
import PropertyGroup from '../properties/PropertyGroup.vue'
import PropertyRow from '../properties/PropertyRow.vue'
import RowButton from '../tree/RowButton.vue'

const project = useProject()
const selection = useSelection()
const skins = useSkins()

const holders = computed(() =>
  skinsHolding(project.rig, selection.active?.id ?? '').filter((skin) => skin !== project.rig.skins[0]),
)
</script>

<template>
  <PropertyGroup v-if="selection.active && SKINNABLE.includes(selection.active.kind)" title="Skins">
    <PropertyRow v-for="({ id, name }, at) in holders" :key="id" :label="at === 0 ? 'Only in' : 'Or in'">
      <span class="ellipsis spacer">{{ name }}</span>
      <RowButton :label="`Remove from ${name}`" :icon="X" @press="skins.takeOut(id, [...selection.ids])" />
    </PropertyRow>
    <PropertyRow label=""><CommandButton id="skin.addSelection" text="Add to skin" /></PropertyRow>
  </PropertyGroup>
</template>
