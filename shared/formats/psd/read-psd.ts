import type { Layer } from 'ag-psd'
import { groupBy } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { joinPath, stemOf } from '../../base/paths.ts'
import { listNames, uniqueName } from '../../base/words.ts'
import type { Art } from '../../edit/images/add-art.ts'
import { encodePng } from '../../image/image-file.ts'
import { paintedRect, reframed, type Raster } from '../../image/raster.ts'
import type { BlendMode } from '../../rig/slot.ts'
import type { ArtFile, ArtResult } from '../images/art-file.ts'
import { checksumOf, layerMark } from '../images/checksum.ts'
import { applyMask, clipTo } from './masking.ts'
import { PsdFile, type Mask } from './psd-file.ts'

const BLENDS: Readonly<Partial<Record<string, BlendMode>>> = {
  multiply: 'multiply',
  screen: 'screen',
  'linear dodge': 'additive',
}

/** Photoshop's own limit. */
const MOST_LAYERS = 8000
/** How many layers on either side an image remembers. */
const NEIGHBOUR_REACH = 64

const LOSSES = {
  blend: 'These have a blend mode other than Normal, Multiply, Screen or Linear Dodge, and are drawn as Normal',
  effects: 'Layer effects are left out. Rasterise the layer style of',
  vectorMask: 'Vector masks are left out. Rasterise the mask of',
  feather: 'The feathering of masks is left out. Apply the mask of',
  adjustment: 'Adjustment layers are left out. Merge these into the layers below',
  empty: 'These layers show no pixels, and are left out',
} as const

/** What a layer takes from the groups round it. */
interface Inherited extends Pick<Art, 'opacity' | 'isVisible' | 'blend'> {
  readonly groups: readonly string[]
  readonly masks: readonly Mask[]
  /** Each is what one clipping layer or group is cut to. */
  readonly clips: readonly (readonly Raster[])[]
}

interface Found extends Pick<Art, 'opacity' | 'isVisible' | 'blend' | 'picture'> {
  /** Its groups from the outermost, and then its own. */
  readonly names: readonly string[]
  readonly id: number | undefined
  readonly left: number
  readonly top: number
}

const TOP_LEVEL: Inherited = { groups: [], masks: [], clips: [], opacity: 1, isVisible: true, blend: 'normal' }

/** Every layer that has pixels, trimmed to them. */
export async function readPsdArt(file: ArtFile, onProgress?: (share: number) => void): Promise<ArtResult> {
  const opened = await PsdFile.open(file.name, file.bytes)
  const { children = [], width, height } = opened.psd
  const total = countLayers(file.name, children, 1)
  if (total > MOST_LAYERS) throw new FileError(file.name, 'It has more than the limit of 8,000 layers. Merge some.')
  const reader = new LayerReader(opened, (done) => onProgress?.(done / total))
  if (total === 0) reader.keep(opened.flatPixels(), [stemOf(file.name)], undefined, TOP_LEVEL)
  else reader.readGroup(children, TOP_LEVEL, false)
  const { found, losses } = reader
  if (found.length === 0) throw new FileError(file.name, 'None of its layers has pixels. Paint or rasterise one.')

  const canvas = { file: file.path, checksum: checksumOf(file.bytes), canvasWidth: width, canvasHeight: height }
  const namesakes = groupBy(found, ({ names }) => names.at(-1))
  const paths = uniqueAll(found.map(({ names }) => names.reduce(joinPath)))
  const marks = paths.map(layerMark)
  const names = uniqueAll(
    found.map(({ names }) => names.slice(namesakes.get(names.at(-1))?.length === 1 ? -1 : -2).join(' ')),
  )
  const art = found.map(({ id, left, top, picture, opacity, isVisible, blend }, at): Art => {
    const neighbours = marks.slice(Math.max(0, at - NEIGHBOUR_REACH), at + NEIGHBOUR_REACH + 1).join(' ')
    const source = { ...canvas, left, top, layer: { path: paths[at], ...(id !== undefined && { id }), neighbours } }
    const [x, y] = [left + (picture.width - width) / 2, height - top - picture.height / 2]
    return { name: names[at], picture, source, x, y, opacity, isVisible, blend }
  })
  const warnings = [...losses].map(([loss, layers]) => `${file.name}: ${LOSSES[loss]}: ${listNames(layers)}.`)
  return { art, warnings }
}

function countLayers(fileName: string, layers: readonly Layer[], depth: number): number {
  if (depth > LIMITS.nesting) throw new FileError(fileName, OVER_LIMIT.nesting)
  return layers.reduce((sum, { children }) => sum + 1 + (children ? countLayers(fileName, children, depth + 1) : 0), 0)
}

function uniqueAll(wanted: readonly string[]): string[] {
  const taken = new Set<string>()
  for (const name of wanted) taken.add(uniqueName(name, taken))
  return [...taken]
}

class LayerReader {
  /** From back to front. */
  readonly found: Found[] = []
  readonly losses = new Map<keyof typeof LOSSES, string[]>()
  private done = 0

  constructor(
    private readonly file: PsdFile,
    private readonly onLayer: (done: number) => void,
  ) {}

  /** Gives the pixels that the group shows, if they are wanted as the base of a clipping layer. */
  readGroup(layers: readonly Layer[], group: Inherited, givesPixels: boolean): Raster[] {
    const shown: Raster[] = []
    let clipped = group
    layers.forEach((layer, at) => {
      const isClipped = layer.clipping === true && at > 0
      const isBase = !isClipped && layers.at(at + 1)?.clipping === true
      const rasters = this.readLayer(layer, isClipped ? clipped : group, givesPixels || isBase)
      if (isBase) {
        const isVisible = group.isVisible && !layer.hidden
        clipped = {
          ...group,
          clips: [...group.clips, rasters],
          opacity: group.opacity * (layer.opacity ?? 1),
          isVisible,
        }
      }
      if (givesPixels && !isClipped && !layer.hidden) shown.push(...rasters)
    })
    return shown
  }

  keep(raster: Raster | undefined, names: readonly string[], id: number | undefined, look: Inherited): Raster[] {
    const rect = raster && paintedRect(raster)
    if (!rect) return []
    const trimmed = reframed(raster, rect)
    const { opacity, isVisible, blend } = look
    this.found.push({
      names,
      id,
      left: rect.left,
      top: rect.top,
      picture: encodePng(trimmed),
      opacity,
      isVisible,
      blend,
    })
    return [trimmed]
  }

  private readLayer(layer: Layer, outer: Inherited, givesPixels: boolean): Raster[] {
    this.onLayer(this.done++)
    const name = layer.name?.trim() || 'layer'
    const note = (loss: keyof typeof LOSSES): unknown => this.losses.set(loss, [...(this.losses.get(loss) ?? []), name])
    if (layer.adjustment) {
      if (!layer.hidden) note('adjustment')
      return []
    }
    lossesOf(layer).forEach(note)
    const mask = this.file.maskOf(layer)
    const own: Inherited = {
      groups: [...outer.groups, name],
      masks: mask ? [...outer.masks, mask] : outer.masks,
      clips: outer.clips,
      opacity: outer.opacity * (layer.opacity ?? 1) * (layer.fillOpacity ?? 1),
      isVisible: outer.isVisible && !layer.hidden,
      blend: BLENDS[layer.blendMode ?? 'normal'] ?? outer.blend,
    }
    if (layer.children) return this.readGroup(layer.children, own, givesPixels)
    const raster = this.file.pixelsOf(layer)
    if (raster) {
      for (const each of own.masks) applyMask(raster, each)
      for (const bases of own.clips) clipTo(raster, bases)
    }
    const kept = this.keep(raster, own.groups, layer.id, own)
    if (kept.length === 0) note('empty')
    return kept
  }
}

function lossesOf({ blendMode = 'normal', effects, vectorMask, vectorFill, mask }: Layer): (keyof typeof LOSSES)[] {
  const isOn = (effect: unknown): boolean => (effect as { enabled?: boolean } | undefined)?.enabled === true
  const has = {
    blend: !BLENDS[blendMode] && blendMode !== 'normal' && blendMode !== 'pass through',
    effects: effects && !effects.disabled && Object.values(effects).flat().some(isOn),
    // A shape layer's pixels are already cut to its outline.
    vectorMask: vectorMask && !vectorMask.disable && !vectorFill && !mask?.fromVectorData,
    feather: !mask?.disabled && (mask?.userMaskFeather ?? 0) > 0,
  }
  return (Object.keys(has) as (keyof typeof has)[]).filter((loss) => has[loss])
}
