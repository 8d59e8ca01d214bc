import { FileError } from '../base/errors.ts'
import { extensionOf } from '../base/paths.ts'
import type { Rig } from '../rig/rig.ts'
import {
  isOpenable,
  isWritable,
  listExtensions,
  OPENABLE_EXTENSIONS,
  withoutUnitySuffix,
  WRITABLE_EXTENSIONS,
} from './file-types.ts'
import type { OpenableExtension, WritableExtension } from './file-types.ts'
import type { InputFile, ReadOptions, ReadResult, WriteResult } from './files.ts'
import type { GltfOptions } from './gltf/write-gltf.ts'
import { isProjectJson } from './project/version.ts'

/** A project always holds the whole rig, so these concern exports only. */
export type WriteOptions = GltfOptions

type Reader = (file: InputFile, options: ReadOptions) => ReadResult | Promise<ReadResult>
type Writer = (rig: Rig, fileName: string, options: WriteOptions) => WriteResult | Promise<WriteResult>

// Each is loaded when it is first used, so that the command line starts sooner.
const readProject: Reader = async (file) => (await import('./project/read-project.ts')).readProject(file)
const readMqo: Reader = async (...given) => (await import('./mqo/read-mqo.ts')).readMqo(...given)
const readCompanion: Reader = async (...given) => (await import('./mqo/read-companion.ts')).readMqoCompanion(...given)
const readGltf: Reader = async (...given) => (await import('./gltf/read-gltf.ts')).readGltf(...given)
const readFbx: Reader = async (...given) => (await import('./fbx/read-fbx.ts')).readFbx(...given)
const readObj: Reader = async (...given) => (await import('./obj/read-obj.ts')).readObj(...given)
const readSpine: Reader = async (...given) => (await import('./spine/read-spine.ts')).readSpine(...given)
const openRuntime: Reader = async (file) => (await import('./runtime/open-runtime.ts')).openRuntime(file)
const readArtRig: Reader = async (...given) => (await import('./images/read-art.ts')).readArtRig(...given)
const readJson: Reader = async (file, options) =>
  isProjectJson(file.bytes)
    ? (await import('./project/read-project.ts')).readProjectFolder(file)
    : readSpine(file, options)

const READERS: Readonly<Record<OpenableExtension, Reader>> = {
  sinew: readProject,
  mqo: readMqo,
  mqoz: readMqo,
  mks: readCompanion,
  mqx: readCompanion,
  mkm: readCompanion,
  glb: readGltf,
  gltf: readGltf,
  fbx: readFbx,
  obj: readObj,
  skel: readSpine,
  json: readJson,
  atlas: readSpine,
  rig: openRuntime,
  psd: readArtRig,
  png: readArtRig,
  jpg: readArtRig,
  jpeg: readArtRig,
  webp: readArtRig,
}

const WRITERS: Readonly<Record<WritableExtension, Writer>> = {
  sinew: async (rig, fileName) => (await import('./project/write-project.ts')).writeProject(rig, fileName),
  glb: async (...given) => (await import('./gltf/write-gltf.ts')).writeGlb(...given),
  gltf: async (...given) => (await import('./gltf/write-gltf.ts')).writeGltf(...given),
}

/** The extension of the file's name chooses the reader. */
export async function readRig(file: InputFile, options: ReadOptions = {}): Promise<ReadResult> {
  const extension = extensionOf(withoutUnitySuffix(file.name))
  if (isOpenable(extension)) return READERS[extension](file, options)
  throw unknownType(file.name, 'open', OPENABLE_EXTENSIONS)
}

/** The extension of `fileName` chooses the format. For those that need several files, see `exportRig`. */
export async function writeRig(rig: Rig, fileName: string, options: WriteOptions = {}): Promise<WriteResult> {
  const extension = extensionOf(fileName)
  if (isWritable(extension)) return WRITERS[extension](rig, fileName, options)
  throw unknownType(fileName, 'write', WRITABLE_EXTENSIONS)
}

function unknownType(fileName: string, verb: string, known: readonly string[]): FileError {
  const extension = extensionOf(fileName)
  const problem = extension === '' ? 'Its name has no extension.' : `Sinew cannot ${verb} .${extension} files.`
  return new FileError(fileName, `${problem} Choose a ${listExtensions(known)} file.`)
}
