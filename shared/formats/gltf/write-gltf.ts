import { Format, GLB_BUFFER, Logger, WebIO, type Document } from '@gltf-transform/core'
import { KHRONOS_EXTENSIONS } from '@gltf-transform/extensions'
import { toBase64 } from '../../base/base64.ts'
import { FileError } from '../../base/errors.ts'
import { listNames } from '../../base/words.ts'
import { checkTolerance } from '../../edit/bake/leeway.ts'
import { namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { WriteResult } from '../files.ts'
import { buildDocument, hasInheritSwitch } from './build-document.ts'
import { withInfluenceLimit } from './influence-limit.ts'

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

export async function writeGlb(rig: Rig, _fileName: string, options: GltfOptions = {}): Promise<WriteResult> {
  const { document, warnings } = await build(rig, options)
  return { bytes: await createIo().writeBinary(document), warnings }
}

/** One file that needs no others: geometry and images lie in a buffer that is embedded as a data URI. */
export async function writeGltf(rig: Rig, fileName: string, options: GltfOptions = {}): Promise<WriteResult> {
  const { document, warnings } = await build(rig, options)
  const { json, resources } = await createIo().writeJSON(document, { format: Format.GLB })
  for (const buffer of json.buffers ?? []) {
    if (buffer.byteLength > MOST_EMBEDDED_BYTES) {
      throw new FileError(fileName, 'The model is too large for one .gltf file. Export it as .glb.')
    }
    buffer.uri = `data:application/octet-stream;base64,${toBase64(resources[GLB_BUFFER])}`
  }
  return { bytes: new TextEncoder().encode(`${JSON.stringify(json, null, 2)}\n`), warnings }
}

async function build(rig: Rig, options: GltfOptions): Promise<{ document: Document; warnings: string[] }> {
  const { skins = [], maxInfluences = 'all', bakeTolerance } = options
  checkTolerance(bakeTolerance)
  // Most 3D rigs have nothing to bake, and then that code is never loaded.
  const needsBaking = rig.space === '2d' || rig.constraints.length > 0 || rig.bones.some(hasInheritSwitch)
  const plain = needsBaking
    ? (await import('./bake/plain-rig.ts')).plainRigOf(rig, skins, bakeTolerance)
    : { rig, skins, warnings: [] }
  const limited = maxInfluences === 'all' ? plain.rig : withInfluenceLimit(plain.rig, maxInfluences)
  const { document, warnings } = buildDocument({ ...plain, rig: limited })
  return { document, warnings: [...listLimited(plain.rig, limited, maxInfluences), ...warnings, ...plain.warnings] }
}

function listLimited(rig: Rig, limited: Rig, limit: number | 'all'): string[] {
  const changed = rig.attachments.filter(
    (attachment, at) => attachment.exported && attachment !== limited.attachments[at],
  )
  if (changed.length === 0) return []
  const names = listNames([...new Set(namesOf(changed))])
  return [`Some vertices of ${names} were limited to their ${limit} heaviest bones, and will move differently.`]
}

/** Writing touches neither the network nor the DOM, so the web flavour serves every host. */
function createIo(): WebIO {
  return new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(KHRONOS_EXTENSIONS)
}
