import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { safeFileName, stemOf } from '../../../shared/base/paths.ts'
import { addExportPreset, changeExportPreset, removeExportPreset } from '../../../shared/edit/export-presets.ts'
import { findFormat, formatsFor } from '../../../shared/formats/export/formats.ts'
import type { Proof } from '../../../shared/formats/export/proof-report.ts'
import { withoutUnitySuffix } from '../../../shared/formats/file-types.ts'
import type { FileSource } from '../../../shared/formats/files.ts'
import type { OutputFolder } from '../../../shared/host/host.ts'
import type { ExportPreset } from '../../../shared/rig/export-preset.ts'
import { usePlayback } from './playback.ts'
import { useProject, type Edit } from './project.ts'
import type { Origin } from './source.ts'

export interface ExportReport {
  /** Why nothing was written. */
  readonly failure?: string
  readonly files: readonly { readonly path: string; readonly size: number }[]
  readonly warnings: readonly string[]
  readonly proof?: Proof
}

/** What the user has given the editor, by the paths that presets call it. */
export interface Places {
  readonly outputs: ReadonlyMap<string, OutputFolder>
  readonly looks: ReadonlyMap<string, FileSource>
  readonly skeletons: ReadonlyMap<string, Origin>
  /** The outputs whose files may be replaced without a question, and the files that have been written. */
  readonly replaceable: ReadonlySet<string>
}

const NO_PLACES: Places = { outputs: new Map(), looks: new Map(), skeletons: new Map(), replaceable: new Set() }

/** The export dialog's settings. They are a preset of the project, or a draft that lasts while it is open. */
export const useExporting = defineStore('exporting', () => {
  const project = useProject()
  const isOpen = ref(false)
  const isRunning = ref(false)
  /** The last step of an export, which cannot be cancelled. */
  const isWriting = ref(false)
  const draft = shallowRef<ExportPreset | null>(null)
  /** The name of the preset shown; null for the draft. */
  const selected = ref<string | null>(null)
  /** The settings of the latest export that was written. A draft has no name. */
  const last = shallowRef<ExportPreset | null>(null)
  const report = shallowRef<ExportReport | null>(null)
  const places = shallowRef(NO_PLACES)

  const presets = computed(() => project.rig.exportPresets ?? [])
  const preset = computed(() => presets.value.find(({ name }) => name === selected.value))
  const settings = computed(() => preset.value ?? draft.value ?? freshDraft())
  const format = computed(() => findFormat(settings.value.output) ?? formatsFor(project.rig.space)[0])
  const repeatable = computed(
    () => presets.value.find(({ name }) => name === last.value?.name) ?? last.value ?? presets.value.at(0),
  )

  watch(
    () => project.generation,
    () => {
      isOpen.value = false
      draft.value = last.value = report.value = null
      selected.value = presets.value.at(0)?.name ?? null
      places.value = { ...NO_PLACES, replaceable: new Set(presets.value.map(({ output }) => output)) }
    },
    { immediate: true, flush: 'sync' },
  )

  function freshDraft(): ExportPreset {
    const [{ extension, holdsSkins }] = formatsFor(project.rig.space)
    const output = `${safeFileName(stemOf(withoutUnitySuffix(project.title)))}.${extension}`
    return { name: '', output, skins: holdsSkins ? undefined : [...usePlayback().activeSkins] }
  }

  function edit(label: string, change: Edit): void {
    project.edit(label, change, { editsKeys: true })
  }

  function open(): void {
    usePlayback().pause()
    isOpen.value = true
  }

  function select(name: string | null): void {
    selected.value = name
    report.value = null
  }

  /** Of the settings shown, or of the preset of this name. */
  function change(changes: Partial<ExportPreset>, name: string = settings.value.name): void {
    if (!presets.value.some((other) => other.name === name))
      draft.value = { ...(draft.value ?? freshDraft()), ...changes }
    else {
      edit('Change Export Preset', (rig) => changeExportPreset(rig, name, changes))
      if (selected.value === name) selected.value = changes.name ?? name
      if (last.value?.name === name) last.value = { ...last.value, ...changes }
    }
  }

  function addPreset(): void {
    edit('Add Export Preset', (rig) =>
      addExportPreset(rig, { ...settings.value, name: preset.value?.name ?? format.value.name }),
    )
    selected.value = presets.value.at(-1)?.name ?? null
  }

  function removePreset(name: string): void {
    edit('Delete Export Preset', (rig) => removeExportPreset(rig, name))
    if (selected.value === name) select(presets.value.at(0)?.name ?? null)
  }

  return {
    ...{ isOpen, isRunning, isWriting, presets, preset, settings, format, last, repeatable, report, places },
    ...{ open, select, change, addPreset, removePreset },
  }
})
