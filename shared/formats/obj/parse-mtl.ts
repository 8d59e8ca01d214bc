import { clamp } from '../../math/scalar.ts'
import { colorFrom, plainSketch, roughnessFromExponent } from './material-sketch.ts'
import type { MapSketch, MaterialSketch, SketchRole } from './material-sketch.ts'
import type { ObjScanner } from './obj-scanner.ts'

const NUMBER_KEYWORDS = new Set(['kd', 'ke', 'ks', 'd', 'tr', 'ns', 'pr', 'pm'])
const MAP_KEYWORDS = new Map<string, SketchRole>([
  ['map_kd', 'color'],
  ['map_d', 'opacity'],
  ['map_ke', 'emissive'],
  ['norm', 'normal'],
  ['map_kn', 'normal'],
  ['bump', 'bump'],
  ['map_bump', 'bump'],
])
/** Options with one word after them. The others take up to three numbers. */
const WORD_OPTION = /^-(blendu|blendv|cc|clamp|imfchan|type|texres|colorspace|bm|boost)\s+(\S+)\s+/i
const NUMBER_OPTION = /^-(o|s|t|mm)((?:\s+[-+]?[\d.,]+(?:e[-+]?\d+)?){1,3})\s+/i

export interface MtlMaterial {
  readonly sketch: MaterialSketch
  /** The keywords of the maps that a rig has no place for. */
  readonly unusedMaps: readonly string[]
}

interface Statements {
  readonly name: string
  readonly numbers: Map<string, number[]>
  readonly maps: Partial<Record<SketchRole, MapSketch>>
  readonly unusedMaps: string[]
}

export function parseMtl(scanner: ObjScanner): MtlMaterial[] {
  const fromBlender = /^\s*#\s*Blender/.test(String.fromCharCode(...scanner.bytes.subarray(0, 32)))
  const materials: Statements[] = []
  while (scanner.findStatement()) {
    const keyword = scanner.readKeyword()
    const material = materials.at(-1)
    const role = MAP_KEYWORDS.get(keyword)
    if (keyword === 'newmtl') materials.push({ name: scanner.readRest(), numbers: new Map(), maps: {}, unusedMaps: [] })
    else if (!/^[a-z]/.test(keyword)) throw scanner.fault('This line is not part of a material library.')
    else if (!material) continue
    else if (NUMBER_KEYWORDS.has(keyword)) readNumbers(scanner, keyword, material)
    else if (role) {
      const map = parseMap(scanner.readRest())
      if (map) material.maps[role] = map
    } else if (/^(map_(?!ka)|disp$|decal$|refl$)/.test(keyword)) material.unusedMaps.push(keyword)
  }
  return materials.map((material) => ({ sketch: sketchOf(material, fromBlender), unusedMaps: material.unusedMaps }))
}

function readNumbers(scanner: ObjScanner, keyword: string, { numbers }: Statements): void {
  const form = scanner.hasValue() ? scanner.wordAt(scanner.at).toLowerCase() : ''
  if (form === 'spectral') return
  if (form === 'xyz' || form === '-halo') scanner.readKeyword()
  const values = [scanner.readNumber()]
  while (values.length < 3 && scanner.hasValue()) values.push(scanner.readNumber())
  numbers.set(keyword, values)
}

/** Whatever follows the options is the path, spaces and all. */
function parseMap(text: string): MapSketch | undefined {
  const options = new Map<string, string>()
  let rest = text
  for (let match; (match = WORD_OPTION.exec(rest) ?? NUMBER_OPTION.exec(rest)); rest = rest.slice(match[0].length)) {
    options.set(match[1].toLowerCase(), match[2].trim().toLowerCase())
  }
  const pair = (option: string, usual: number): number[] => {
    const values = options.get(option)?.replaceAll(',', '.').split(/\s+/).map(Number) ?? []
    return [0, 1].map((at) => (Math.abs(values[at]) < 1e9 ? values[at] : usual))
  }
  const path = rest.replace(/^"(.*)"$/, '$1')
  const wrap = options.get('clamp') === 'on' ? 'clamp' : 'repeat'
  return path === '' ? undefined : { path, wrapU: wrap, wrapV: wrap, scale: pair('s', 1), offset: pair('o', 0) }
}

function sketchOf({ name, numbers, maps }: Statements, fromBlender: boolean): MaterialSketch {
  const plain = plainSketch(name)
  const first = (keyword: string): number | undefined => numbers.get(keyword)?.[0]
  // An image multiplies its colour, but Maya and Blender write black for "the image alone".
  const colorOf = (keyword: string, map: MapSketch | undefined): MaterialSketch['color'] | undefined => {
    const values = numbers.get(keyword)
    return map && !values?.some((value) => value > 0) ? [1, 1, 1] : values && colorFrom(values, fromBlender)
  }
  const exponent = numbers.get('ks')?.every((value) => value === 0) && !fromBlender ? undefined : first('ns')
  const fromExponent =
    exponent === undefined
      ? plain.roughness
      : fromBlender
        ? 1 - Math.sqrt(Math.max(0, exponent) / 1000)
        : roughnessFromExponent(exponent)
  // Some programs write Tr for the opacity itself, and nobody means a material to be wholly invisible.
  const clearness = first('tr') ?? 0
  return {
    name,
    color: colorOf('kd', maps.color) ?? plain.color,
    opacity: clamp(first('d') ?? (clearness >= 1 ? 1 : 1 - clearness), 0, 1),
    emissive: colorOf('ke', maps.emissive) ?? plain.emissive,
    metallic: clamp(first('pm') ?? 0, 0, 1),
    roughness: clamp(first('pr') ?? fromExponent, 0, 1),
    maps,
  }
}
