<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { ATLAS_RANGES, DEFAULT_ATLAS_SETTINGS, type AtlasSettings } from '../../../../shared/rig/atlas-settings.ts'
import CheckField from '../../controls/CheckField.vue'
import SelectField from '../../controls/SelectField.vue'
import { chooseLook } from '../../files/export-places.ts'
import { verbatim } from '../../i18n/language.ts'
import PropertyGroup from '../../panels/properties/PropertyGroup.vue'
import PropertyRow from '../../panels/properties/PropertyRow.vue'
import { useExporting } from '../../state/exporting.ts'
import NumberSetting from './NumberSetting.vue'

const SWITCHES = [
  ['rotate', 'Rotate images', 'Turns images by a quarter where they fit better.'],
  ['stripWhitespace', 'Strip whitespace', 'Leaves out the clear border of each image, but nothing that a mesh shows.'],
  ['bleed', 'Bleed edges', 'Gives clear pixels the colour beside them, so that straight alpha shows no dark fringe.'],
  ['shareDuplicates', 'Share duplicates', 'Packs identical images once.'],
  ['powerOfTwo', 'Power of two', 'For old devices, and for some compressed texture formats.'],
  ['nestMeshes', 'Nest in meshes', 'Lets images lie in the corners that a mesh never shows.'],
  [
    'pagesBySkin',
    'Pages by skin',
    'Gives each skin its own pages, and lists them in a manifest for loading on demand.',
  ],
  ['pixiSheet', 'PixiJS spritesheet', 'Also describes the same pages as sprites for PixiJS.'],
] as const
const ALPHAS = [
  { value: 'straight', label: 'Straight: suits linear colour (Unity URP)' },
  { value: 'premultiplied', label: 'Premultiplied: gamma colour only' },
] as const
const FORMATS = [
  { value: 'png', label: 'PNG' },
  { value: 'webp', label: 'WebP' },
] as const
const FILTERS = [
  { value: 'linear', label: 'Linear' },
  { value: 'nearest', label: 'Nearest, for pixel art' },
  { value: 'mipmap', label: 'Mipmaps' },
] as const

const props = defineProps<{ isSpine: boolean }>()

const exporting = useExporting()
const switches = computed(() => SWITCHES.filter(([key]) => props.isSpine || key !== 'pixiSheet'))
const atlas = computed(() => exporting.settings.atlas ?? DEFAULT_ATLAS_SETTINGS)

function set(changes: Partial<AtlasSettings>): void {
  exporting.change({ atlas: { ...atlas.value, ...changes } })
}

async function pickLook(): Promise<void> {
  const look = await chooseLook()
  if (look !== undefined) exporting.change({ look })
}
</script>

<template>
  <PropertyGroup title="Atlas">
    <CheckField
      v-if="isSpine"
      :value="!exporting.settings.skipAtlas"
      label="Pack an atlas"
      @choose="exporting.change({ skipAtlas: !$event || undefined })"
    />
    <template v-if="!isSpine || !exporting.settings.skipAtlas">
      <PropertyRow label="Largest page" hint="In pixels. Images that do not fit go on further pages.">
        <NumberSetting
          :value="atlas.maxWidth"
          label="Largest page width"
          :range="ATLAS_RANGES.pageSide"
          whole
          @enter="set({ maxWidth: $event })"
        />
        ×
        <NumberSetting
          :value="atlas.maxHeight"
          label="Largest page height"
          :range="ATLAS_RANGES.pageSide"
          whole
          @enter="set({ maxHeight: $event })"
        />
      </PropertyRow>
      <PropertyRow label="Image scale" hint="Scales the images only. The skeleton keeps its size.">
        <NumberSetting
          :value="atlas.scale"
          label="Image scale"
          :range="ATLAS_RANGES.scale"
          @enter="set({ scale: $event })"
        />
        <span class="aside">Padding</span>
        <NumberSetting
          :value="atlas.padding"
          label="Padding"
          :range="ATLAS_RANGES.padding"
          whole
          @enter="set({ padding: $event })"
        />
      </PropertyRow>
      <PropertyRow label="Pages">
        <SelectField :value="atlas.format" label="Page format" :options="FORMATS" @choose="set({ format: $event })" />
        <template v-if="atlas.format === 'webp'">
          <span class="aside" title="100 is lossless.">Quality</span>
          <NumberSetting
            :value="atlas.quality"
            label="Quality"
            :range="ATLAS_RANGES.quality"
            whole
            @enter="set({ quality: $event })"
          />
        </template>
      </PropertyRow>
      <PropertyRow label="Alpha" hint="Set the same in your game.">
        <SelectField
          :value="atlas.premultiply ? 'premultiplied' : 'straight'"
          label="Alpha"
          :options="ALPHAS"
          @choose="set({ premultiply: $event === 'premultiplied' })"
        />
      </PropertyRow>
      <PropertyRow label="Filter">
        <SelectField :value="atlas.filter" label="Filter" :options="FILTERS" @choose="set({ filter: $event })" />
      </PropertyRow>
      <div class="switches">
        <CheckField
          v-for="[key, label, hint] in switches"
          :key="key"
          :value="atlas[key]"
          :label="label"
          :title="hint"
          @choose="set({ [key]: $event })"
        />
      </div>
      <PropertyRow
        label="Another look"
        hint="Packs the images of the same names from another folder, for the same skeleton."
      >
        <span class="ellipsis spacer look" :title="verbatim(exporting.settings.look)">{{
          verbatim(exporting.settings.look) ?? 'The project’s images'
        }}</span>
        <button
          v-if="exporting.settings.look !== undefined"
          class="icon-button"
          aria-label="Use the project’s images"
          @click="exporting.change({ look: undefined })"
        >
          <X :size="14" />
        </button>
        <button class="button" aria-label="Choose a folder of other images" @click="pickLook">Choose…</button>
      </PropertyRow>
    </template>
  </PropertyGroup>
</template>

<style scoped>
.switches {
  display: grid;
  grid-template-columns: 1fr 1fr;
}
.aside {
  padding: 0 3px 0 8px;
  color: var(--text-dim);
  white-space: nowrap;
}
.look {
  padding-left: 7px;
}
</style>
