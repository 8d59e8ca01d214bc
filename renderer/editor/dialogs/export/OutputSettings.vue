<script setup lang="ts">
import { computed } from 'vue'
import { EditError } from '../../../../shared/base/errors.ts'
import { baseName, joinPath, safeFileName, stemOf } from '../../../../shared/base/paths.ts'
import { findFormat, formatsFor } from '../../../../shared/formats/export/formats.ts'
import CheckField from '../../controls/CheckField.vue'
import SelectField from '../../controls/SelectField.vue'
import TextField from '../../controls/TextField.vue'
import { chooseOutputFolder, folderPart } from '../../files/export-places.ts'
import PropertyGroup from '../../panels/properties/PropertyGroup.vue'
import PropertyRow from '../../panels/properties/PropertyRow.vue'
import { useExporting } from '../../state/exporting.ts'
import { useNotices } from '../../state/notices.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import NumberSetting from './NumberSetting.vue'

const project = useProject()
const exporting = useExporting()

const formats = computed(() =>
  formatsFor(project.rig.space).map(({ extension, name }) => ({ value: extension, label: `${name} (.${extension})` })),
)
const versions = computed(() => exporting.format.spineVersions.map((value) => ({ value, label: `Spine ${value}` })))
const version = computed(() => exporting.settings.spine ?? exporting.format.spineVersions[0])
const folder = computed(() => {
  const path = folderPart(exporting.settings.output)
  const location = exporting.places.outputs.get(path)?.location
  if (location === '') return 'Downloads'
  if (path === '') return 'Not chosen yet'
  return path === '.' ? 'Beside the project' : path
})

function outputNamed(stem: string, extension: string): string {
  return joinPath(folderPart(exporting.settings.output), `${stem}.${extension}`)
}

function chooseFormat(extension: string): void {
  const { output: old, spine, skins, eachSkin } = exporting.settings
  const output = outputNamed(stemOf(old), extension)
  const { spineVersions, holdsSkins } = findFormat(output) ?? exporting.format
  const keepsVersion = spineVersions.length === 0 || spineVersions.includes(spine ?? '')
  if (!keepsVersion && spine !== undefined)
    useNotices().say(`That format is not written for Spine ${spine}, so the runtime is now ${spineVersions[0]}.`, true)
  // One look starts as what is worn on screen, and a format that holds skins starts with all of them.
  const fresh = holdsSkins ? undefined : [...usePlayback().activeSkins]
  const keepsSkins = eachSkin || holdsSkins === exporting.format.holdsSkins
  exporting.change({ output, spine: keepsVersion ? spine : undefined, skins: keepsSkins ? skins : fresh })
}

function rename(typed: string): void {
  const { extension } = exporting.format
  const stem = typed.trim().replace(new RegExp(`\\.${extension}$`, 'i'), '')
  if (stem !== safeFileName(stem)) throw new EditError('Enter a file name without slashes or any of < > : " | ? *.')
  exporting.change({ output: outputNamed(stem, extension) })
}
</script>

<template>
  <PropertyGroup>
    <PropertyRow label="Format" :hint="exporting.format.description">
      <SelectField :value="exporting.format.extension" label="Format" :options="formats" @choose="chooseFormat" />
    </PropertyRow>
    <PropertyRow
      v-if="versions.length > 0"
      label="Runtime"
      hint="The version of the Spine runtime that your game uses."
    >
      <SelectField :value="version" label="Runtime" :options="versions" @choose="exporting.change({ spine: $event })" />
    </PropertyRow>
    <PropertyRow
      v-if="versions.length > 0 && version !== versions[0].value"
      hint="Constraints that this version solves differently become keys. If they stay live, a warning names them."
    >
      <CheckField
        :value="exporting.settings.bakeDifferences ?? true"
        label="Bake constraints it solves differently"
        @choose="exporting.change({ bakeDifferences: $event ? undefined : false })"
      />
    </PropertyRow>
    <PropertyRow label="Folder" :hint="folder">
      <span class="ellipsis spacer path" aria-label="Output folder"
        ><bdi>{{ folder }}</bdi></span
      >
      <button class="button" aria-label="Choose the output folder" @click="chooseOutputFolder(exporting.settings)">
        Choose…
      </button>
    </PropertyRow>
    <PropertyRow label="File name">
      <TextField :value="baseName(exporting.settings.output)" label="File name" @enter="rename" />
    </PropertyRow>
    <PropertyRow label="Scale" hint="Multiplies every length, such as by 0.01 from centimetres to metres.">
      <NumberSetting
        :value="exporting.settings.scale ?? 1"
        label="Scale"
        :range="[0.000001, 1e6]"
        @enter="exporting.change({ scale: $event === 1 ? undefined : $event })"
      />
    </PropertyRow>
    <PropertyRow
      label="Tolerance"
      hint="If the export plays farther from the project than this, in rig units, nothing is written."
    >
      <NumberSetting
        :value="exporting.settings.tolerance"
        label="Tolerance"
        :range="[0, 1e6]"
        placeholder="None: any difference is accepted"
        @enter="exporting.change({ tolerance: $event })"
        @clear="exporting.change({ tolerance: undefined })"
      />
    </PropertyRow>
  </PropertyGroup>
</template>

<style scoped>
/* The end of a path says the most, so its start is what is cut. */
.path {
  padding-left: 7px;
  direction: rtl;
  text-align: left;
}
</style>
