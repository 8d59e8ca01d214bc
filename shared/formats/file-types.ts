// Pages import this file, so it must not import a reader or a writer.

export const PROJECT_EXTENSION = 'sinew'
export const MOTION_EXTENSION = 'mkm'
const RUNTIME_EXTENSION = 'rig'
const MODEL_EXTENSIONS = ['mqo', 'mqoz'] as const
/** Files that belong to a model. Opening one opens the model beside it. */
const COMPANION_EXTENSIONS = ['mks', 'mqx', MOTION_EXTENSION] as const
const GLTF_EXTENSIONS = ['glb', 'gltf'] as const
const EXCHANGE_EXTENSIONS = ['fbx', 'obj'] as const
const SPINE_EXTENSIONS = ['skel', 'json', 'atlas'] as const
const PICTURE_EXTENSIONS = ['png', 'jpg', 'jpeg', 'webp'] as const
const ART_EXTENSIONS = ['psd', ...PICTURE_EXTENSIONS] as const
/** Unity takes Spine's files only as "hero.skel.bytes", "hero.atlas.txt" and the like. */
const UNITY_SUFFIXES = ['bytes', 'txt'] as const
const UNITY_ENDING = new RegExp(`(\\.(?:${SPINE_EXTENSIONS.join('|')}))\\.(?:${UNITY_SUFFIXES.join('|')})$`, 'i')

const OPENABLE = [
  PROJECT_EXTENSION,
  ...MODEL_EXTENSIONS,
  ...COMPANION_EXTENSIONS,
  ...GLTF_EXTENSIONS,
  ...EXCHANGE_EXTENSIONS,
  ...SPINE_EXTENSIONS,
  RUNTIME_EXTENSION,
  ...ART_EXTENSIONS,
] as const
const WRITABLE = [PROJECT_EXTENSION, 'glb', 'gltf'] as const
export type OpenableExtension = (typeof OPENABLE)[number]
export type WritableExtension = (typeof WRITABLE)[number]

/** In lower case and without dots. Of several files dropped together, the one whose extension comes first is opened. */
export const OPENABLE_EXTENSIONS: readonly string[] = OPENABLE
export const WRITABLE_EXTENSIONS: readonly string[] = WRITABLE

export function isOpenable(extension: string): extension is OpenableExtension {
  return OPENABLE_EXTENSIONS.includes(extension)
}

/** Whether it is an image or a file of layers. */
export function isArtFile(path: string): boolean {
  return ART_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`))
}

export function withoutUnitySuffix(path: string): string {
  return path.replace(UNITY_ENDING, '$1')
}

export function isSpineFile(path: string): boolean {
  return SPINE_EXTENSIONS.some((extension) => withoutUnitySuffix(path).toLowerCase().endsWith(`.${extension}`))
}

export function isWritable(extension: string): extension is WritableExtension {
  return WRITABLE_EXTENSIONS.includes(extension)
}

/** ".a, .b or .c", for messages. */
export function listExtensions(extensions: readonly string[]): string {
  return extensions
    .map((extension) => `.${extension}`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ')
}

/** A line in a file dialog's list of types. */
export interface FileType {
  readonly name: string
  readonly extensions: readonly string[]
}

export const PROJECT_FILTER: FileType = { name: 'Sinew project', extensions: [PROJECT_EXTENSION] }
export const MOTION_FILTER: FileType = { name: 'Mikoto motion', extensions: [MOTION_EXTENSION] }
export const ART_FILTER: FileType = { name: 'Images and Photoshop files', extensions: ART_EXTENSIONS }

export const OPEN_FILTERS: readonly FileType[] = [
  { name: 'All rigs, models and images', extensions: OPENABLE_EXTENSIONS },
  PROJECT_FILTER,
  ART_FILTER,
  { name: 'Spine skeleton or atlas', extensions: [...SPINE_EXTENSIONS, ...UNITY_SUFFIXES] },
  { name: 'Sinew player rig', extensions: [RUNTIME_EXTENSION] },
  { name: 'glTF model', extensions: GLTF_EXTENSIONS },
  { name: 'FBX or OBJ model', extensions: EXCHANGE_EXTENSIONS },
  { name: 'Metasequoia model', extensions: MODEL_EXTENSIONS },
  { name: 'Mikoto scene, motion or bone file', extensions: COMPANION_EXTENSIONS },
]
