import { Command, CommanderError, Option } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { messageOf, UserError } from '../../shared/base/errors.ts'
import { listExtensions, OPENABLE_EXTENSIONS } from '../../shared/formats/file-types.ts'
import { LOOSE_PARTS } from '../../shared/rig/binding.ts'
import {
  BIND_METHODS,
  collect,
  parseCount,
  parseDistance,
  parseEncoding,
  parsePort,
  parseSeconds,
  parseTimes,
  UsageError,
} from './arguments.ts'
import type { BindFlags } from './bind.ts'
import type { CheckFlags } from './check.ts'
import type { ConvertFlags } from './convert.ts'
import type { EditOptions } from './edit.ts'
import { addOutputOptions, TOLERANCE_HELP } from './export-flags.ts'
import type { ExportFlags } from './export.ts'
import type { InfoFlags } from './info.ts'
import { registerPack } from './pack.ts'
import type { PoseFlags } from './pose.ts'
import { printable, type Terminal } from './terminal.ts'

const EXIT = { success: 0, badFile: 1, badCall: 2 } as const

const INPUT_HELP = `a ${listExtensions(OPENABLE_EXTENSIONS)} file`
const SKIN_HELP = 'show this skin besides the default one (repeatable; the later wins)'

/** Resolves to the exit code, and never rejects. */
export async function runCommandLine(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await createProgram(terminal).parseAsync(args, { from: 'user' })
    return EXIT.success
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badCall
    const message =
      error instanceof UserError
        ? error.message
        : `Sinew met a fault of its own (${messageOf(error)}). Please report it, with the file.`
    terminal.err(`error: ${printable(message)}\n`)
    return error instanceof UsageError ? EXIT.badCall : EXIT.badFile
  }
}

/** Each command's code is loaded when it runs, so that none waits for the others'. */
function createProgram(terminal: Terminal): Command {
  const program = new Command('sinew')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err })
    .showHelpAfterError('Add --help to see how to call it.')

  function rigCommand(name: string, description: string): Command {
    return program
      .command(name)
      .description(description)
      .argument('<input>', INPUT_HELP)
      .option('--motion <file>', 'add the motions of an .mkm file as animations (repeatable)', collect)
      .option('--atlas <file>', "take a Spine skeleton's images from this atlas")
      .option('--skeleton <key>', 'which to open, of several skeletons in one Spine JSON file')
      .option('--encoding <name>', 'the encoding of names in a model that does not state it', parseEncoding)
  }

  program
    .command('edit')
    .description('open the editor')
    .argument('[input]', INPUT_HELP)
    .option('--browser', 'serve the editor to a browser, and print its address')
    .option('--no-open', 'do not start the browser')
    .option('--port <number>', 'the port to serve on', parsePort)
    .action(async (input: string | undefined, flags: EditOptions) =>
      (await import('./edit.ts')).runEdit({ ...flags, input }),
    )

  addOutputOptions(rigCommand('convert', 'write a rig in another format')).action(
    async (input: string, flags: ConvertFlags) => (await import('./convert.ts')).runConvert(input, flags, terminal),
  )

  program
    .command('export')
    .description("run a project's saved export presets")
    .argument('<project>', 'a .sinew file')
    .option('--preset <name>', 'run only this preset (repeatable)', collect)
    .option('--list', 'print the presets and their outputs instead')
    .option('--tolerance <distance>', TOLERANCE_HELP, parseDistance)
    .option('--no-proof', 'do not read the exports back')
    .action(async (project: string, flags: ExportFlags) =>
      (await import('./export.ts')).runExport(project, flags, terminal),
    )

  const bind = rigCommand('bind', 'bind meshes to bones')
    .addOption(new Option('--method <method>', 'find the weights afresh').choices(BIND_METHODS))
    .option('--from <file>', 'the bound model that --method transfer copies weights from')
    .addOption(new Option('--loose-parts <way>', 'what --method auto does with separate pieces').choices(LOOSE_PARTS))
    .option('--mesh <name>', 'bind only this mesh (repeatable)', collect)
    .option('--bones <a,b>', 'bind only to these bones', collect)
    .option('--animation <name>', 'bind in a pose of this animation')
    .option('--time <seconds>', 'the time of that pose', parseSeconds)
    .option('--max-influences <count>', 'the most bones that a vertex follows', parseCount)
  addOutputOptions(bind).action(async (input: string, flags: BindFlags) =>
    (await import('./bind.ts')).runBind(input, flags, terminal),
  )

  rigCommand('pose', 'print world matrices and vertices as JSON')
    .option('--animation <name>', 'without it, the setup pose')
    .option('--time <s1,s2,...>', 'the times in seconds; 0 unless given', parseTimes)
    .option('--skin <name>', SKIN_HELP, collect)
    .option('--physics', 'run physics constraints')
    .action(async (input: string, flags: PoseFlags) => (await import('./pose.ts')).runPose(input, flags, terminal))

  rigCommand('info', 'list what a rig holds')
    .option('--json', 'print JSON')
    .action(async (input: string, flags: InfoFlags) => (await import('./info.ts')).runInfo(input, flags, terminal))

  rigCommand('check', 'find faults that would show in the game')
    .option('--json', 'print JSON')
    .option('--max-influences <count>', 'the most bones that a vertex may follow', parseCount)
    .option('--range-of-motion', 'also bend each joint in turn')
    .action(async (input: string, flags: CheckFlags) => (await import('./check.ts')).runCheck(input, flags, terminal))

  registerPack(program, terminal)
  return program
}
