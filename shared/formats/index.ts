import { FileError } from '../base/errors.ts'
import { extensionOf } from '../base/paths.ts'
import type { Rig } from '../rig/rig.ts'
import { readFbx } from './fbx/read-fbx.ts'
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
import { readGltf } from './gltf/read-gltf.ts'
import { writeGlb, writeGltf, type GltfOptions } from './gltf/write-gltf.ts'
import { readArtRig } from './images/read-art.ts'
import { readMqoCompanion } from './mqo/read-companion.ts'
import { readMqo } from './mqo/read-mqo.ts'
import { readObj } from './obj/read-obj.ts'
import { readProject } from './project/read-project.ts'
import { writeProject } from './project/write-project.ts'
import { readSpine } from './spine/read-spine.ts'

/** A project always holds the whole rig, so these concern exports only. */
export type WriteOptions = GltfOptions

type Reader = (file: InputFile, options: ReadOptions) => ReadResult | Promise<ReadResult>
type Writer = (rig: Rig, fileName: string, options: WriteOptions) => WriteResult | Promise<WriteResult>

const READERS: Readonly<Record<OpenableExtension, Reader>> = {
  sinew: readProject,
  mqo: readMqo,
  mqoz: readMqo,
  mks: readMqoCompanion,
  mqx: readMqoCompanion,
  mkm: readMqoCompanion,
  glb: readGltf,
  gltf: readGltf,
  fbx: readFbx,
  obj: readObj,
  skel: readSpine,
  json: readSpine,
  atlas: readSpine,
  psd: readArtRig,
  png: readArtRig,
  jpg: readArtRig,
  jpeg: readArtRig,
  webp: readArtRig,
}

const WRITERS: Readonly<Record<WritableExtension, Writer>> = { sinew: writeProject, glb: writeGlb, gltf: writeGltf }

/** The extension of the file's name chooses the reader. */
export async function readRig(file: InputFile, options: ReadOptions = {}): Promise<ReadResult> {
  const extension = extensionOf(withoutUnitySuffix(file.name))
  if (isOpenable(extension)) return READERS[extension](file, options)
  throw unknownType(file.name, 'open', OPENABLE_EXTENSIONS)
}

/** The extension of `fileName` chooses the format. */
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
