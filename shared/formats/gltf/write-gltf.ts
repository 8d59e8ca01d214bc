import { Format, GLB_BUFFER, Logger, WebIO } from '@gltf-transform/core'
import { KHRONOS_EXTENSIONS } from '@gltf-transform/extensions'
import { toBase64 } from '../../base/base64.ts'
import { FileError } from '../../base/errors.ts'
import type { Rig } from '../../rig/rig.ts'
import type { WriteResult } from '../files.ts'
import { buildDocument } from './build-document.ts'

/** In base 64, more than this comes close to the longest string that JavaScript engines can hold. */
const MOST_EMBEDDED_BYTES = 350 * 2 ** 20

export interface GltfOptions {
  /** The names of the skins to show besides the default one; the later one wins. */
  readonly skins?: readonly string[]
  /** The most bones that a vertex may follow. The heaviest are kept. Absent for all. */
  readonly maxInfluences?: 'all' | 4 | 8
  /** How far baked keys may let a vertex stray, in rig units. Absent for 0.02% of the model's size. */
  readonly bakeTolerance?: number
}

export async function writeGlb(rig: Rig, fileName: string, options: GltfOptions = {}): Promise<WriteResult> {
  const { document, warnings } = build(rig, fileName, options)
  return { bytes: await createIo().writeBinary(document), warnings }
}

/** One file that needs no others: geometry and images lie in a buffer that is embedded as a data URI. */
export async function writeGltf(rig: Rig, fileName: string, options: GltfOptions = {}): Promise<WriteResult> {
  const { document, warnings } = build(rig, fileName, options)
  const { json, resources } = await createIo().writeJSON(document, { format: Format.GLB })
  for (const buffer of json.buffers ?? []) {
    if (buffer.byteLength > MOST_EMBEDDED_BYTES) {
      throw new FileError(fileName, 'The model is too large for one .gltf file. Export it as .glb.')
    }
    buffer.uri = `data:application/octet-stream;base64,${toBase64(resources[GLB_BUFFER])}`
  }
  return { bytes: new TextEncoder().encode(`${JSON.stringify(json, null, 2)}\n`), warnings }
}

function build(rig: Rig, fileName: string, { skins = [] }: GltfOptions): ReturnType<typeof buildDocument> {
  if (rig.space === '3d') return buildDocument(rig, skins)
  throw new FileError(fileName, 'This version of Sinew cannot export a 2D rig as glTF. Save it as a .sinew project.')
}

/** Writing touches neither the network nor the DOM, so the web flavour serves every host. */
function createIo(): WebIO {
  return new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(KHRONOS_EXTENSIONS)
}
