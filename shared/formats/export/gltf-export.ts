import { extensionOf } from '../../base/paths.ts'
import { NO_FILES } from '../files.ts'
import { writeGlb, writeGltf } from '../gltf/write-gltf.ts'
import type { Job, Written } from './job.ts'

/** The writer gets the whole rig: what is not exported may still move bones, and so be baked into their keys. */
export async function write({
  rig,
  fileName,
  skins = [],
  eachSkin,
  maxInfluences,
  bakeTolerance,
}: Job): Promise<Written> {
  // The other skins get files of their own, so they are no loss to warn of.
  const flagged = rig.skins.map((skin, at) =>
    at === 0 || skins.includes(skin.name) ? skin : { ...skin, exported: false },
  )
  const writer = extensionOf(fileName) === 'glb' ? writeGlb : writeGltf
  const options = { skins, maxInfluences, bakeTolerance }
  const { bytes, warnings } = await writer(eachSkin ? { ...rig, skins: flagged } : rig, fileName, options)
  return {
    files: [{ path: fileName, bytes }],
    warnings,
    async readBack() {
      const [{ readGltf }, { gltfDifference, timeInFile }] = await Promise.all([
        import('../gltf/read-gltf.ts'),
        import('../gltf/gltf-difference.ts'),
      ])
      const { rig: exported } = await readGltf({ name: fileName, bytes, neighbours: NO_FILES })
      return [
        {
          project: rig,
          exported,
          looks: [{ project: skins, exported: [] }],
          measure: gltfDifference,
          timeInExport: timeInFile,
        },
      ]
    },
  }
}
