<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { ref } from 'vue'
import { leafOf } from '../../../../shared/edit/skins/skin-names.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import { followRowDrag } from '../../controls/row-drag.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSkins } from '../../state/skins.ts'
import RowButton from '../tree/RowButton.vue'

const project = useProject()
const playback = usePlayback()
const skins = useSkins()
const landing = ref<number>()

function press(event: PointerEvent, id: Id): void {
  if ((event.target as Element).closest('button')) return
  followRowDrag(event, {
    aim({ clientX, clientY }) {
      const place = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-worn]')?.dataset.worn
      landing.value = place === undefined ? undefined : Number(place)
      return place === undefined ? undefined : () => skins.moveWorn(id, Number(place))
    },
    end: () => (landing.value = undefined),
  })
}
</script>

<template>
  <div class="worn">
    <p class="note">Worn in this order. The later one wins; drag to change it.</p>
    <ul aria-label="Worn skins">
      <li
        v-for="(id, at) in playback.activeSkins"
        :key="id"
        :class="{ landing: landing === at }"
        :title="byId(project.rig.skins, id).name"
        :data-worn="at"
        @pointerdown="press($event, id)"
      >
        <span class="ellipsis" translate="no">{{ leafOf(byId(project.rig.skins, id).name) }}</span>
        <RowButton
          v-if="at < playback.activeSkins.length - 1"
          label="Wear Later"
          :icon="ChevronRight"
          @press="skins.moveWorn(id, at + 1)"
        />
      </li>
    </ul>
  </div>
</template>

<style scoped>
.worn {
  flex: none;
  padding: 4px 10px 6px;
  border-top: 1px solid var(--line);
}
p {
  font-size: 11px;
}
ul {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  max-height: 51px;
  padding-top: 3px;
  overflow-y: auto;
}
li {
  display: flex;
  align-items: center;
  max-width: 160px;
  height: 22px;
  padding-left: 8px;
  border-radius: var(--radius);
  background: var(--raised);
  cursor: grab;
}
li:last-child {
  padding-right: 8px;
}
.landing {
  box-shadow: inset 0 0 0 1px var(--accent);
}
</style>
