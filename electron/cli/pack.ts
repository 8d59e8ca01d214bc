import { InvalidArgumentError, Option, type Command } from 'commander'
import { extensionOf } from '../../shared/base/paths.ts'
import type { Version } from '../../shared/formats/spine/version.ts'
import {
  ATLAS_FILTERS,
  ATLAS_RANGES,
  DEFAULT_ATLAS_SETTINGS,
  PAGE_FORMATS,
  type AtlasSettings,
} from '../../shared/rig/atlas-settings.ts'
import { UsageError } from './arguments.ts'
import type { Terminal } from './terminal.ts'

/** Each is undefined unless it was given, so that flags can be laid over a saved preset. */
export interface AtlasFlags {
  readonly pageSize?: readonly [width: number, height: number]
  readonly pot?: boolean
  readonly padding?: number
  readonly rotate?: boolean
  readonly strip?: boolean
  readonly nest?: boolean
  readonly bleed?: boolean
  readonly share?: boolean
  readonly atlasScale?: number
  readonly filter?: AtlasSettings['filter']
  readonly pma?: boolean
  readonly pageFormat?: AtlasSettings['format']
  readonly quality?: number
  readonly pagesBySkin?: boolean
  readonly pixi?: boolean
}

interface PackFlags extends AtlasFlags {
  readonly output: string
  readonly spine: string
  readonly scale?: number
  readonly pagesByFolder?: boolean
}

const HEADING = 'Atlas options:'

/** The flags of every command that packs a rig's images. */
export function addAtlasOptions(command: Command): Command {
  return addOptions(command, [
    ...pageOptions(),
    new Option('--atlas-scale <factor>', 'scale the images, and not the skeleton').argParser(within('scale')),
    new Option('--nest', 'let images lie in the corners that a mesh never shows'),
    new Option('--pages-by-skin', 'give each skin its own pages, and list them in a manifest'),
  ])
}

export function atlasSettingsOf(flags: AtlasFlags, base: AtlasSettings = DEFAULT_ATLAS_SETTINGS): AtlasSettings {
  return {
    maxWidth: flags.pageSize?.[0] ?? base.maxWidth,
    maxHeight: flags.pageSize?.[1] ?? base.maxHeight,
    powerOfTwo: flags.pot ?? base.powerOfTwo,
    padding: flags.padding ?? base.padding,
    rotate: flags.rotate ?? base.rotate,
    stripWhitespace: flags.strip ?? base.stripWhitespace,
    nestMeshes: flags.nest ?? base.nestMeshes,
    bleed: flags.bleed ?? base.bleed,
    shareDuplicates: flags.share ?? base.shareDuplicates,
    scale: flags.atlasScale ?? base.scale,
    filter: flags.filter ?? base.filter,
    premultiply: flags.pma ?? base.premultiply,
    format: flags.pageFormat ?? base.format,
    quality: flags.quality ?? base.quality,
    pagesBySkin: flags.pagesBySkin ?? base.pagesBySkin,
    pixiSheet: flags.pixi ?? base.pixiSheet,
  }
}

export function registerPack(program: Command, terminal: Terminal): void {
  const versions = ['3.8', '4.0', '4.1', '4.2', '4.3']
  const command = program
    .command('pack')
    .description('pack a folder of images into an atlas')
    .argument('<folder>', 'its images and those of its sub-folders are packed')
    .requiredOption('-o, --output <file>', 'the .atlas file to write; its pages go beside it')
    .addOption(new Option('--spine <version>', 'the runtime that reads it').choices(versions).default('4.3'))
  addOptions(command, [
    ...pageOptions(),
    new Option('--scale <factor>', 'scale the images').argParser(within('scale')),
    new Option('--pages-by-folder', 'give each sub-folder its own pages'),
  ]).action(async (folder: string, flags: PackFlags) => {
    const { output, pagesByFolder = false } = flags
    if (extensionOf(output) !== 'atlas') throw new UsageError("End the output's name in .atlas.")
    const settings = atlasSettingsOf({ ...flags, atlasScale: flags.scale })
    const version = Number(flags.spine.replace('.', '')) as Version
    // Loaded late, so that other commands start sooner.
    const { packFolder } = await import('./pack-folder.ts')
    await packFolder(folder, output, { version, settings, pagesByFolder }, terminal)
  })
}

function addOptions(command: Command, options: readonly Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(HEADING))
  return command
}

function pageOptions(): Option[] {
  const { maxWidth, padding } = DEFAULT_ATLAS_SETTINGS
  const switchOff = (name: string, help: string): Option[] => [
    // With both forms declared, Commander leaves the value undefined until one is given.
    new Option(`--${name}`).hideHelp(),
    new Option(`--no-${name}`, help),
  ]
  return [
    new Option(
      '--page-size <pixels>',
      `the largest page, such as 2048 or 2048x1024; ${maxWidth} unless given`,
    ).argParser(parsePageSize),
    new Option('--pot', "make each page's sides powers of two"),
    new Option('--padding <pixels>', `the gap between images; ${padding} unless given`).argParser(within('padding')),
    ...switchOff('rotate', 'keep every image upright'),
    ...switchOff('strip', 'keep the whitespace round images'),
    ...switchOff('bleed', 'leave the colours of clear pixels alone'),
    ...switchOff('share', 'pack identical images separately'),
    new Option('--filter <filter>', 'how runtimes smooth the pages').choices(ATLAS_FILTERS),
    new Option('--pma', 'premultiply the colours by alpha'),
    new Option('--page-format <format>', 'the image format of the pages').choices(PAGE_FORMATS),
    new Option('--quality <percent>', 'of WebP pages; 100, which is lossless, unless given').argParser(
      within('quality'),
    ),
    new Option('--pixi', 'also write PixiJS spritesheets for the pages'),
  ]
}

function within(range: keyof typeof ATLAS_RANGES): (text: string) => number {
  const [least, most] = ATLAS_RANGES[range]
  const isWhole = range !== 'scale'
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text)
    if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value
    throw new InvalidArgumentError(`Give a ${isWhole ? 'whole number' : 'number'} from ${least} to ${most}.`)
  }
}

function parsePageSize(text: string): [number, number] {
  const sides = text.split(/[x×]/i).map(within('pageSide'))
  if (sides.length > 2) throw new InvalidArgumentError('Give one length or two, such as 2048 or 2048x1024.')
  return [sides[0], sides.at(1) ?? sides[0]]
}
