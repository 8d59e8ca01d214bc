// Pages and the command line's start import this file, so each writer is loaded only when it is used.

import { FileError } from '../../base/errors.ts'
import { extensionOf } from '../../base/paths.ts'
import type { Space } from '../../rig/rig.ts'
import { listExtensions, PROJECT_EXTENSION } from '../file-types.ts'
import { SPINE_BINARY_VERSIONS, SPINE_VERSIONS } from '../spine/write/versions.ts'
import type { FormatWriter } from './job.ts'

/** A group of options. The dialog shows, and the command line accepts, those of the format. */
export type Feature = 'atlas' | 'skeletons' | 'influences' | 'snippet' | 'script'

export interface ExportFormat {
  readonly extension: string
  readonly name: string
  readonly description: string
  readonly spaces: readonly Space[]
  /** Whether a game can change skins. If not, the chosen skins are worn together as one look. */
  readonly holdsSkins: boolean
  /** The default first. Empty for a format that is not Spine's. */
  readonly spineVersions: readonly string[]
  readonly features: readonly Feature[]
  load(): Promise<FormatWriter>
}

const SPINE = { spaces: ['2d'], holdsSkins: true, load: () => import('./spine-export.ts') } as const
const GLTF = {
  spaces: ['2d', '3d'],
  holdsSkins: false,
  spineVersions: [],
  features: ['influences'],
  load: () => import('./gltf-export.ts'),
} as const
const PLAYER = { spaces: ['2d', '3d'], holdsSkins: true, spineVersions: [] } as const

/** The dialog, the command line and the library all offer what is listed here. The first that fits is the default. */
export const EXPORT_FORMATS: readonly ExportFormat[] = [
  {
    ...SPINE,
    extension: 'json',
    name: 'Spine JSON',
    description: 'For any Spine runtime of the chosen version.',
    spineVersions: SPINE_VERSIONS,
    features: ['atlas', 'skeletons'],
  },
  {
    ...SPINE,
    extension: 'skel',
    name: 'Spine binary',
    description: 'Smaller than JSON, and quicker to load.',
    spineVersions: SPINE_BINARY_VERSIONS,
    features: ['atlas'],
  },
  {
    ...GLTF,
    extension: 'glb',
    name: 'glTF binary',
    description: 'For Godot, Unity, three.js and Blender, with no runtime.',
  },
  { ...GLTF, extension: 'gltf', name: 'glTF text', description: 'The same as .glb, in one readable JSON file.' },
  {
    ...PLAYER,
    extension: 'rig',
    name: 'Sinew player',
    description: 'For a web page or a three.js game, with constraints, skins and physics live.',
    features: ['atlas', 'snippet', 'script'],
    load: () => import('../runtime/runtime-export.ts'),
  },
  {
    ...PLAYER,
    extension: 'html',
    name: 'Web page',
    description: 'One file that plays in a browser, with no server.',
    features: ['atlas', 'snippet'],
    load: () => import('../html/html-export.ts'),
  },
]

/** All that an output's name may end in. */
export const OUTPUT_EXTENSIONS: readonly string[] = [PROJECT_EXTENSION, ...EXPORT_FORMATS.map((one) => one.extension)]

export function formatsFor(space: Space): ExportFormat[] {
  return EXPORT_FORMATS.filter(({ spaces }) => spaces.includes(space))
}

export function findFormat(path: string): ExportFormat | undefined {
  return EXPORT_FORMATS.find(({ extension }) => extension === extensionOf(path))
}

/** The format that the path's extension chooses, if it can hold such a rig. */
export function formatOf(path: string, space: Space): ExportFormat {
  const format = findFormat(path)
  if (format?.spaces.includes(space)) return format
  const extension = extensionOf(path)
  let problem = extension === '' ? 'Its name has no extension.' : `Sinew cannot export .${extension} files.`
  if (format) problem = `${format.name} cannot hold a ${space.toUpperCase()} rig.`
  throw new FileError(
    path,
    `${problem} Choose a ${listExtensions(formatsFor(space).map((one) => one.extension))} file.`,
  )
}
