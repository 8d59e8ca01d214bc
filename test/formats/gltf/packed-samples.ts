import { NodeIO } from '@gltf-transform/core'
import {
  ALL_EXTENSIONS,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
} from '@gltf-transform/extensions'
import draco from 'draco3dgltf'
import { MeshoptEncoder } from 'meshoptimizer/encoder'
import { encodeWebp } from '../../image/encode-webp.ts'
import { limb } from './samples.ts'

export const PACKINGS = ['draco', 'meshopt', 'meshopt with filters', 'webp'] as const

/** The limb as glTF Transform and the codecs' own encoders pack it. */
export async function packedLimb(packing: (typeof PACKINGS)[number]) {
  await MeshoptEncoder.ready
  const encoders = { 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder }
  const io = new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(encoders)
  const document = await io.readBinary(new Uint8Array(limb().glb()))
  // Draco packs only primitives with indices.
  const [ring, skin] = document
    .getRoot()
    .listMeshes()
    .map((mesh) => mesh.listPrimitives()[0])
  ring.setIndices(skin.getIndices()!.clone())
  if (packing === 'draco') document.createExtension(KHRDracoMeshCompression).setRequired(true)
  else if (packing === 'webp') {
    document.createExtension(EXTTextureWebP).setRequired(true)
    document
      .getRoot()
      .listTextures()[0]
      .setMimeType('image/webp')
      .setImage(await encodeWebp(1, 1, [9, 8, 7, 255]))
  } else {
    const method = EXTMeshoptCompression.EncoderMethod[packing === 'meshopt' ? 'QUANTIZE' : 'FILTER']
    document.createExtension(EXTMeshoptCompression).setRequired(true).setEncoderOptions({ method })
  }
  return io.writeBinary(document)
}
