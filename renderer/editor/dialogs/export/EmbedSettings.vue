<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { baseName, safeFileName, stemOf } from '../../../../shared/base/paths.ts'
import { frameSnippet, PLAYER_SCRIPT, tagSnippet } from '../../../../shared/formats/html/embed.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import CheckField from '../../controls/CheckField.vue'
import PropertyGroup from '../../panels/properties/PropertyGroup.vue'
import { useExporting } from '../../state/exporting.ts'
import { useProject } from '../../state/project.ts'

const exporting = useExporting()
const project = useProject()
const code = useTemplateRef<HTMLElement>('code')
const outcome = ref('')

const needsScript = computed(() => exporting.format.features.includes('script'))

/** With a set of files for each skin, the first. */
const fileName = computed(() => {
  const { output, eachSkin, skins: ids } = exporting.settings
  const { skins } = project.rig
  const first = ids ? findById(skins, ids.at(0) ?? null) : skins.slice(1).find(({ exported }) => exported)
  if (!eachSkin || !first) return baseName(output)
  return `${stemOf(output)}-${safeFileName(first.name)}.${exporting.format.extension}`
})

const snippet = computed(() => {
  if (!needsScript.value) return frameSnippet(fileName.value)
  const { animations, space } = project.rig
  const more = space === '3d' ? ['orbit'] : exporting.settings.atlas?.pagesBySkin ? ['pages="auto"'] : []
  return tagSnippet(fileName.value, { animation: animations.find(({ exported }) => exported)?.name }, more)
})
watch(snippet, () => (outcome.value = ''))

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(snippet.value)
    outcome.value = 'Copied.'
  } catch {
    if (code.value) getSelection()?.selectAllChildren(code.value)
    outcome.value = 'It is selected. Copy it with the keyboard.'
  }
}
</script>

<template>
  <PropertyGroup title="In a web page">
    <CheckField
      v-if="needsScript"
      :value="exporting.settings.withPlayer ?? false"
      :label="`Also write the player, ${PLAYER_SCRIPT}`"
      title="One copy of the script serves every rig on a site."
      @choose="exporting.change({ withPlayer: $event || undefined })"
    />
    <p v-if="needsScript && !exporting.settings.withPlayer" class="note">
      The page needs that script. Tick this unless your site has it.
    </p>
    <pre ref="code" aria-label="Embed snippet">{{ snippet }}</pre>
    <div class="actions">
      <span class="note spacer" role="status">{{ outcome }}</span>
      <button class="button" @click="copy">Copy snippet</button>
    </div>
  </PropertyGroup>
</template>

<style scoped>
pre {
  margin: 0;
  padding: 7px 8px;
  border-radius: var(--radius);
  background: var(--field);
  color: var(--text-dim);
  font:
    11px/1.5 ui-monospace,
    monospace;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  user-select: text;
}
.actions {
  display: flex;
  align-items: center;
  gap: 8px;
}
</style>
