import { FileError } from '../../../base/errors.ts'
import { listNames } from '../../../base/words.ts'
import { MATERIAL_EXTENSIONS } from '../material-extensions.ts'
import { SPECULAR_GLOSSINESS } from './look.ts'
import type { Reading } from './reading.ts'

/** Those that are read, or that get a warning of their own where they are used. */
const HANDLED = new Set([
  ...MATERIAL_EXTENSIONS.map(({ name }) => name),
  SPECULAR_GLOSSINESS,
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_animation_pointer',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_unlit',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
])
/** Known to change nothing that Sinew reads, so a file may even require them. */
const HARMLESS = new Set(['EXT_lights_image_based', 'KHR_materials_variants', 'KHR_xmp_json_ld'])

export function checkExtensions(reading: Reading): void {
  const { extensionsRequired, extensionsUsed, materials } = reading.json
  const unknown = extensionsRequired.filter((name) => !HANDLED.has(name) && !HARMLESS.has(name))
  if (unknown.length > 0) {
    const problem = `It needs ${listNames(unknown)}, which Sinew does not know. Export it again without that.`
    throw new FileError(reading.fileName, problem, 'extensionsRequired')
  }
  for (const name of [...extensionsUsed, ...materials.flatMap(({ extensions }) => Object.keys(extensions))]) {
    if (!HANDLED.has(name)) reading.warn('Sinew does not read the extensions %, so their data was left out.', name)
  }
}
