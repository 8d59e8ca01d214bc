import { dirname } from 'node:path'
import { FileError } from '../../shared/base/errors.ts'
import { scaleRig } from '../../shared/edit/scale-rig.ts'
import type { ExportResult } from '../../shared/formats/export/export-rig.ts'
import { findFormat } from '../../shared/formats/export/formats.ts'
import type { ExportOptions } from '../../shared/formats/export/job.ts'
import { checkKeepsSources } from '../../shared/formats/export/keep-sources.ts'
import { describeProof } from '../../shared/formats/export/proof-report.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { openFolder } from '../files/folder-source.ts'
import { readPlayer } from '../files/player-files.ts'
import { openExistingFolder } from '../files/read-input.ts'
import { writeFilesSafely } from '../files/safe-save.ts'
import { saveRig } from '../library/index.ts'
import { named } from './arguments.ts'
import type { OutputFlags } from './export-flags.ts'
import { atlasSettingsOf } from './pack.ts'
import { readInput } from './rig-files.ts'
import { printable, warn, type Terminal } from './terminal.ts'

export async function writeOutput(rig: Rig, flags: OutputFlags, terminal: Terminal): Promise<void> {
  const { output, eachSkin, scale, spine, bakeDifferences, skipAtlas, key, bakeTolerance, tolerance, proof } = flags
  const skins = flags.skin?.map((name) => named(rig.skins, name, 'skin').name)
  if (!findFormat(output)) {
    if (skins) warn(terminal, ['A project keeps every skin, so --skin has no effect.'])
    await saveRig(scaleRig(rig, scale ?? 1), output, { onWarning: (warning) => warn(terminal, [warning]) })
    return
  }
  const skeletons: { key: string; rig: Rig }[] = []
  for (const [other, file] of flags.with ?? []) skeletons.push({ key: other, rig: await readInput(file, {}, terminal) })
  const options: ExportOptions = {
    ...{ skins, eachSkin, scale, spine, bakeDifferences, skipAtlas, key, skeletons, bakeTolerance, tolerance, proof },
    withPlayer: flags.withPlayer,
    atlas: atlasSettingsOf(flags),
    look: flags.look === undefined ? undefined : await openExistingFolder(flags.look),
    maxInfluences: ({ 4: 4, 8: 8, all: undefined } as const)[flags.influences ?? 'all'],
  }
  await writeFilesSafely(dirname(output), (await makeExport(rig, output, options, terminal)).files)
}

/** Prints the warnings and the proof, and rejects if the files must not be written. */
export async function makeExport(
  rig: Rig,
  output: string,
  options: ExportOptions,
  terminal: Terminal,
): Promise<ExportResult> {
  const { exportRig } = await import('../../shared/formats/export/export-rig.ts')
  const result = await exportRig(rig, output, { ...options, readPlayer })
  warn(terminal, [...result.warnings, ...(result.proof?.mismatches ?? [])])
  const subject = options.eachSkin ? output.replace(/\.\w+$/, '-*$&') : output
  if (result.proof) terminal.out(`${printable(`${subject}: ${describeProof(result.proof)}`)}\n`)
  if (result.refusal !== undefined) throw new FileError(output, result.refusal)
  await checkKeepsSources(rig, result.files, openFolder(dirname(output)))
  return result
}
