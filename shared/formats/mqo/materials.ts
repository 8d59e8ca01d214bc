import { uniqueName } from '../../base/words.ts'
import type { Rgb } from '../../math/color.ts'
import { clamp } from '../../math/scalar.ts'
import type { Id, IdSource } from '../../rig/id.ts'
import { PLAIN_MATERIAL, type Material } from '../../rig/material.ts'
import type { MqoMaterial } from './document.ts'

/** Metasequoia's default diffuse factor, at which a colour looks as it was picked. */
const USUAL_DIFFUSE = 0.8
const CONSTANT_SHADER = 1
/** By the value of the glTF shader's AlphaMode. At other values, the colour and the images decide. */
const ALPHA_MODES = new Map<number | undefined, Material['alphaMode']>([
  [2, 'mask'],
  [3, 'blend'],
])

/** Converts materials as surfaces ask for them, so those that only name bones stay out of the rig. */
export class MaterialLibrary {
  private readonly converted = new Map<number, Material>()
  private readonly names = new Set<string>()

  constructor(
    private readonly sources: readonly MqoMaterial[],
    private readonly ids: IdSource,
    private readonly warnings: string[],
  ) {}

  /** In the file's order. Their images are all still listed as missing. */
  get materials(): Material[] {
    return [...this.converted].sort(([a], [b]) => a - b).map(([, material]) => material)
  }

  idOf(index: number): Id | null {
    if (index < 0) return null
    const known = this.converted.get(index)
    if (known) return known.id
    const source = this.sources[index]
    const name = uniqueName(source.name.trim() || 'material', this.names)
    const id = this.ids.take('material')
    this.names.add(name)
    this.converted.set(index, { id, name, ...lookOf(source) })
    this.warnings.push(...lossesOf(source))
    return id
  }
}

function lookOf({ numbers, paths, shader }: MqoMaterial): typeof PLAIN_MATERIAL {
  const share = (key: string, fallback: number, at: number = 0): number =>
    clamp(numbers.get(key)?.[at] ?? fallback, 0, 1)
  const tinted = (key: string, factor: number): Rgb => [
    share(key, 1, 0) * factor,
    share(key, 1, 1) * factor,
    share(key, 1, 2) * factor,
  ]
  const unlit = numbers.get('shader')?.[0] === CONSTANT_SHADER
  const opacity = share('col', 1, 3)
  const gltf = shader?.name === 'gltf' ? shader.parameters : undefined
  // The roughness whose highlight is as wide as Phong's at this power; a weak highlight counts for less.
  const glossy = (2 / (clamp(numbers.get('power')?.[0] ?? 5, 0, 100) + 2)) ** 0.25
  const roughness = PLAIN_MATERIAL.roughness + share('spc', 0) * (glossy - PLAIN_MATERIAL.roughness)
  const [color, opacityMap] = [paths.get('tex'), paths.get('aplane')]
  return {
    ...PLAIN_MATERIAL,
    color: [...tinted('col', unlit ? 1 : Math.min(1, share('dif', USUAL_DIFFUSE) / USUAL_DIFFUSE)), opacity],
    emissive: unlit ? [0, 0, 0] : numbers.has('emi_col') ? tinted('emi_col', 1) : tinted('col', share('emi', 0)),
    metallic: clamp(gltf?.get('metallic') ?? 0, 0, 1),
    roughness: clamp(gltf?.get('roughness') ?? roughness, 0, 1),
    unlit,
    doubleSided: share('dbls', 0) > 0,
    vertexColors: share('vcol', 0) > 0,
    alphaMode: ALPHA_MODES.get(gltf?.get('alphamode')) ?? (opacity < 1 ? 'blend' : 'opaque'),
    alphaCutoff: clamp(gltf?.get('alphacutoff') ?? PLAIN_MATERIAL.alphaCutoff, 0, 1),
    missing: { ...(color !== undefined && { color }), ...(opacityMap !== undefined && { opacity: opacityMap }) },
  }
}

function lossesOf({ name, numbers, paths, shader }: MqoMaterial): string[] {
  const losses: string[] = []
  if (paths.has('bump')) losses.push(`The bump map of the material "${name}" is not used.`)
  if (shader?.hasMaps) losses.push(`The extra shader maps of the material "${name}" are not used.`)
  if (numbers.get('proj_type')?.[0] && (paths.has('tex') || paths.has('aplane'))) {
    losses.push(
      `The material "${name}" projects its image, but the faces' own UVs are used. ` +
        'If it looks wrong, convert the projection to UVs in Metasequoia.',
    )
  }
  return losses
}
