import { dirname, isAbsolute, join, resolve } from 'node:path'
import { FileError } from '../../shared/base/errors.ts'
import { listNames } from '../../shared/base/words.ts'
import { optionsOfPreset } from '../../shared/formats/export/presets.ts'
import type { OutputFile } from '../../shared/formats/files.ts'
import type { ExportPreset } from '../../shared/rig/export-preset.ts'
import { openExistingFolder } from '../files/read-input.ts'
import { writePathsSafely } from '../files/safe-save.ts'
import { UsageError } from './arguments.ts'
import { readInput } from './rig-files.ts'
import { printable, type Terminal } from './terminal.ts'
import { makeExport } from './write-output.ts'

export interface ExportFlags {
  readonly preset?: readonly string[]
  readonly list?: boolean
  readonly tolerance?: number
  readonly proof: boolean
}

/** The files of all the presets are written together, so one that fails leaves every earlier file alone. */
export async function runExport(project: string, flags: ExportFlags, terminal: Terminal): Promise<void> {
  const rig = await readInput(project, {}, terminal)
  const saved = rig.exportPresets ?? []
  if (saved.length === 0) {
    throw new FileError(
      project,
      'It has no export presets. Make one with File > Export in the editor, and save the project.',
    )
  }
  const presets = flags.preset ? [...new Set(flags.preset.map((name) => presetNamed(saved, name)))] : saved
  if (flags.list) {
    for (const { name, output } of presets) terminal.out(`${printable(name)}\t${printable(output)}\n`)
    return
  }
  const fromProject = (path: string): string => (isAbsolute(path) ? path : join(dirname(project), path))
  const files: OutputFile[] = []
  const writers = new Map<string, { name: string; bytes: Uint8Array }>()
  for (const preset of presets) {
    const options = await optionsOfPreset(rig, preset, {
      folderAt: (path) => openExistingFolder(fromProject(path)),
      rigAt: (path) => readInput(fromProject(path), {}, terminal),
    })
    const output = fromProject(preset.output)
    const tolerance = flags.tolerance ?? options.tolerance
    const result = await makeExport(rig, output, { ...options, tolerance, proof: flags.proof }, terminal)
    for (const { path: name, bytes } of result.files) {
      const path = join(dirname(output), name)
      const earlier = writers.get(resolve(path).toLowerCase())
      // A JSON and a binary skeleton may well share their atlas.
      if (earlier && Buffer.compare(earlier.bytes, bytes) !== 0) {
        throw new FileError(
          path,
          `The presets "${earlier.name}" and "${preset.name}" both write it. Give one another output.`,
        )
      }
      if (!earlier) files.push({ path, bytes })
      writers.set(resolve(path).toLowerCase(), { name: preset.name, bytes })
    }
  }
  await writePathsSafely(files)
}

function presetNamed(presets: readonly ExportPreset[], name: string): ExportPreset {
  const preset = presets.find((other) => other.name.normalize() === name.normalize())
  if (preset) return preset
  throw new UsageError(
    `There is no preset named "${name}". Choose from ${listNames(
      presets.map((other) => other.name),
      20,
    )}.`,
  )
}
