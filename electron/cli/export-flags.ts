import { InvalidArgumentError, Option, type Command } from 'commander'
import { extensionOf } from '../../shared/base/paths.ts'
import { findFormat, OUTPUT_EXTENSIONS, type ExportFormat } from '../../shared/formats/export/formats.ts'
import { listExtensions } from '../../shared/formats/file-types.ts'
import { SPINE_VERSIONS } from '../../shared/formats/spine/write/versions.ts'
import { DEFAULT_ATLAS_SETTINGS } from '../../shared/rig/atlas-settings.ts'
import { collect, parseDistance, parseScale, UsageError } from './arguments.ts'
import { addAtlasOptions, atlasSettingsOf, type AtlasFlags } from './pack.ts'

/** The flags of every command that writes a rig. */
export interface OutputFlags extends AtlasFlags {
  readonly output: string
  readonly skin?: readonly string[]
  readonly eachSkin?: boolean
  readonly scale?: number
  readonly spine?: string
  readonly bakeDifferences?: boolean
  readonly skipAtlas?: boolean
  readonly look?: string
  readonly key?: string
  readonly with?: readonly (readonly [key: string, file: string])[]
  readonly influences?: '4' | '8' | 'all'
  readonly bakeTolerance?: number
  readonly withPlayer?: boolean
  readonly tolerance?: number
  readonly proof?: boolean
}

export const TOLERANCE_HELP = 'fail, and write nothing, if the export plays farther from the rig than this'

export function addOutputOptions(command: Command): Command {
  command
    .requiredOption('-o, --output <file>', `the ${listExtensions(OUTPUT_EXTENSIONS)} file to write`)
    .option('--skin <name>', 'export only this skin besides the default one (repeatable)', collect)
    .option('--each-skin', 'write a set of files for each skin')
    .option('--scale <factor>', 'multiply every length', parseScale)
    .option('--proof', 'read the export back, and print how far it plays from the rig')
    .option('--no-proof', 'leave that out')
    .option('--tolerance <distance>', TOLERANCE_HELP, parseDistance)
    .optionsGroup('Spine options:')
    .addOption(
      new Option('--spine <version>', `the runtime; ${SPINE_VERSIONS[0]} unless given`).choices(SPINE_VERSIONS),
    )
    .option('--no-bake-differences', 'keep the constraints that an older runtime solves differently, with a warning')
    .option('--with <key=file>', 'put another skeleton in the same JSON file (repeatable)', parseKeyed)
    .option('--key <key>', "the input's own key in such a file; the output's stem unless given")
    .option('--skip-atlas', 'write the skeleton alone')
    .option('--look <folder>', 'pack the images of the same names from this folder instead')
    .optionsGroup('glTF options:')
    .addOption(new Option('--influences <limit>', 'the most bones written for a vertex').choices(['4', '8', 'all']))
    .option('--bake-tolerance <distance>', 'how far reducing baked keys may move a vertex', parseDistance)
    .optionsGroup('Player options:')
    .option('--with-player', 'write sinew-player.js beside a .rig')
  return addAtlasOptions(command)
}

function parseKeyed(text: string, earlier: OutputFlags['with'] = []): OutputFlags['with'] {
  const [, key, file] = /^([^=]+)=(.+)$/.exec(text) ?? []
  if (!key || !file) throw new InvalidArgumentError('Give a key and a file, such as enemy=enemy.sinew.')
  return [...earlier, [key, file]]
}

/** Call it before reading, so that a bad call fails at once. */
export function checkOutputFlags(flags: OutputFlags): void {
  const { output, spine } = flags
  const extension = extensionOf(output)
  if (!OUTPUT_EXTENSIONS.includes(extension)) {
    const problem = extension === '' ? `"${output}" has no extension.` : `Sinew cannot write .${extension} files.`
    throw new UsageError(`${problem} End the output's name in ${listExtensions(OUTPUT_EXTENSIONS)}.`)
  }
  const format = findFormat(output)
  const stray = strayFlags(flags, format).at(0)
  if (stray) throw new UsageError(`${stray}, which a .${extension} file is not. Leave that out, or change the output.`)
  if (format && spine !== undefined && !format.spineVersions.includes(spine)) {
    throw new UsageError(
      `${format.name} is written for ${format.spineVersions.join(' and ')}. For ${spine}, write .json.`,
    )
  }
}

/** For each kind of flag that was given and that the format has no use for, what it is for. */
function strayFlags(flags: OutputFlags, format: ExportFormat | undefined): string[] {
  const { features = [], spineVersions = [] } = format ?? {}
  const packs = JSON.stringify(atlasSettingsOf(flags)) !== JSON.stringify(DEFAULT_ATLAS_SETTINGS)
  const kinds: [given: unknown, fits: boolean, purpose: string][] = [
    [flags.spine, spineVersions.length > 0, '--spine is for Spine data'],
    [flags.with ?? flags.key, features.includes('skeletons'), '--with and --key are for Spine JSON'],
    [flags.look ?? (packs || undefined), features.includes('atlas'), 'Atlas options are for a format with an atlas'],
    [
      flags.influences ?? flags.bakeTolerance,
      features.includes('influences'),
      '--influences and --bake-tolerance are for glTF',
    ],
    [flags.withPlayer, features.includes('script'), '--with-player is for a .rig file'],
    [flags.skipAtlas, !features.includes('snippet'), '--skip-atlas is for Spine data'],
    [flags.eachSkin ?? flags.tolerance, format !== undefined, '--each-skin and --tolerance are for an export'],
  ]
  return kinds.flatMap(([given, fits, purpose]) => (given === undefined || fits ? [] : purpose))
}
