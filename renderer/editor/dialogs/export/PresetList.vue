<script setup lang="ts">
import { Pencil, Plus, Trash2 } from '@lucide/vue'
import { ref } from 'vue'
import { baseName } from '../../../../shared/base/paths.ts'
import TextField from '../../controls/TextField.vue'
import { useExporting } from '../../state/exporting.ts'

const exporting = useExporting()
const renamed = ref<string | null>(null)

function add(): void {
  exporting.addPreset()
  renamed.value = exporting.settings.name
}
</script>

<template>
  <section class="presets" aria-label="Presets">
    <ul>
      <li :class="{ selected: !exporting.preset }">
        <button class="entry" :aria-pressed="!exporting.preset" @click="exporting.select(null)">
          <span class="ellipsis">No preset</span>
        </button>
      </li>
      <li v-for="preset in exporting.presets" :key="preset.name" :class="{ selected: preset === exporting.preset }">
        <TextField
          v-if="renamed === preset.name"
          :value="preset.name"
          label="Preset name"
          focused
          @enter="exporting.change({ name: $event.trim() }, preset.name)"
          @leave="renamed = null"
        />
        <template v-else>
          <button
            class="entry"
            :aria-label="preset.name"
            :aria-pressed="preset === exporting.preset"
            :title="preset.output"
            @click="exporting.select(preset.name)"
            @dblclick="renamed = preset.name"
          >
            <span class="ellipsis">{{ preset.name }}</span>
            <small class="ellipsis">{{ baseName(preset.output) }}</small>
          </button>
          <template v-if="preset === exporting.preset">
            <button class="icon-button" aria-label="Rename preset" title="Rename" @click="renamed = preset.name">
              <Pencil :size="13" />
            </button>
            <button
              class="icon-button"
              aria-label="Delete preset"
              title="Delete"
              @click="exporting.removePreset(preset.name)"
            >
              <Trash2 :size="13" />
            </button>
          </template>
        </template>
      </li>
    </ul>
    <button class="button" @click="add">
      <Plus :size="14" />{{ exporting.preset ? 'Duplicate preset' : 'Save as preset' }}
    </button>
    <p class="note">Presets are kept in the project. “sinew export” runs them with no window.</p>
  </section>
</template>

<style scoped>
.presets {
  display: flex;
  flex-direction: column;
  gap: 8px;
  min-height: 0;
  padding: 8px;
}
ul {
  overflow-y: auto;
}
li {
  display: flex;
  align-items: center;
  min-height: 28px;
  border-radius: var(--radius);
}
li:hover {
  background: var(--hover);
}
li.selected {
  background: var(--accent-wash);
}
.entry {
  display: grid;
  flex: 1;
  min-width: 0;
  padding: 4px 8px;
  text-align: left;
}
small,
.note {
  color: var(--text-dim);
  font-size: 11px;
}
.note {
  margin: auto 4px 2px;
}
.icon-button {
  width: 22px;
}
</style>
