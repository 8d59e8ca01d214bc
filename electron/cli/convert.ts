import { checkOutputFlags, type OutputFlags } from './export-flags.ts'
import { readInput, type InputFlags } from './rig-files.ts'
import type { Terminal } from './terminal.ts'
import { writeOutput } from './write-output.ts'

export type ConvertFlags = InputFlags & OutputFlags

export async function runConvert(input: string, flags: ConvertFlags, terminal: Terminal): Promise<void> {
  checkOutputFlags(flags)
  await writeOutput(await readInput(input, flags, terminal), { proof: true, ...flags }, terminal)
}
