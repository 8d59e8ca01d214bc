import { groupBy, sameNumbers } from '../../base/arrays.ts'
import { listNames } from '../../base/words.ts'
import type { Art } from '../../edit/images/add-art.ts'
import type { HeldImage, SourcedImage } from '../../edit/images/sources.ts'
import { WHOLE_FRAME, type ArtUpdate, type Replacement } from '../../edit/images/update-art.ts'
import { alignPictures } from '../../image/align.ts'
import { decodeImage, encodePng } from '../../image/image-file.ts'
import { checkSize } from '../../image/pixels.ts'
import { isSameRect, paintedRect, reframed, unionOf, type Rect } from '../../image/raster.ts'
import type { Id } from '../../rig/id.ts'
import type { SourceLayer } from '../../rig/material.ts'
import type { ArtFile } from './art-file.ts'
import { layerMark } from './checksum.ts'
import { readArtFile } from './read-art.ts'

export interface Reread extends ArtUpdate {
  readonly warnings: readonly string[]
}

/** Compares a file with the images that came from it. */
export async function rereadArt(held: readonly HeldImage[], file: ArtFile): Promise<Reread> {
  const { art, warnings: losses } = await readArtFile(file)
  const matches = matchLayers(held, art)
  const notes = { missing: [] as string[], moved: [] as string[], cut: [] as string[] }
  const replacements = held.map((each): Replacement => {
    const match = matches.get(each.image.id)
    if (match) return replace(file.name, each, match, notes)
    notes.missing.push(each.image.source.layer?.path ?? each.image.name)
    const source = { ...each.image.source, file: file.path, checksum: art[0].source.checksum }
    return { image: each.image.id, picture: null, source, frame: WHOLE_FRAME }
  })

  const imageOf = new Map([...matches].map(([id, match]) => [match, id]))
  const seen = new Set(held.flatMap(({ image }) => image.source.layer?.neighbours.split(' ') ?? []))
  let over: Id | null = null
  const additions = art.flatMap((item) => {
    over = imageOf.get(item) ?? over
    const { layer } = item.source
    return imageOf.has(item) || !layer || seen.has(layerMark(layer.path)) ? [] : [{ art: item, over }]
  })
  const say = (names: string[], what: string): string[] => (names.length > 0 ? [`${what}: ${listNames(names)}.`] : [])
  const warnings = [
    ...say(notes.missing, `No longer in ${file.name}, and kept as they were`),
    ...say(notes.moved, `Moved in ${file.name}, and kept under their meshes`),
    ...say(notes.cut, 'Cut to their old size, which a linked mesh or a sequence shares'),
    // The others were told when the file was imported.
    ...losses.filter((loss) => additions.some(({ art: { name } }) => loss.includes(`"${name}"`))),
  ]
  return { replacements, additions, warnings }
}

/** Each rule takes only the layers that the ones before it left, and only where it picks out one. */
const LAYER_KEYS: readonly ((layer: SourceLayer | undefined) => string | number | undefined)[] = [
  (layer) => (layer ? `${layer.id} ${layer.path}` : ''),
  // Namesakes are numbered from the back, so their numbers shift when one is added.
  (layer) => (layer?.id === undefined ? undefined : `${layer.id} ${layer.path.replace(/ \d+$/, '')}`),
  (layer) => layer?.path,
  (layer) => layer?.id,
  (layer) => layer?.path.split('/').at(-1),
]

function matchLayers(held: readonly HeldImage[], art: readonly Art[]): Map<Id, Art> {
  const matches = new Map<Id, Art>()
  for (const keyOf of LAYER_KEYS) {
    const taken = new Set(matches.values())
    const free = groupBy(
      art.filter((item) => !taken.has(item)),
      ({ source }) => keyOf(source.layer),
    )
    free.delete(undefined)
    for (const { image } of held) {
      const found = free.get(keyOf(image.source.layer))
      if (found?.length === 1 && !matches.has(image.id)) matches.set(image.id, found[0])
    }
  }
  return matches
}

/** A region follows its layer about the canvas. A mesh cannot, so its art is followed by its pixels instead. */
function replace(fileName: string, held: HeldImage, art: Art, notes: Record<'moved' | 'cut', string[]>): Replacement {
  const { image, meshed, isPinned } = held
  const { picture, source } = art
  const guesses = placesByCanvas(image, art)
  const isSameCanvas =
    source.canvasWidth === image.source.canvasWidth && source.canvasHeight === image.source.canvasHeight
  const followsCanvas = isSameCanvas && !meshed && !isPinned
  const inShares = ({ left, top, width, height }: Rect): Rect => ({
    left: left / image.width,
    top: top / image.height,
    width: width / image.width,
    height: height / image.height,
  })
  if (sameNumbers(picture.bytes, image.bytes)) {
    if (isSameCanvas && !followsCanvas && !isSameRect(inShares(guesses[0]), WHOLE_FRAME)) notes.moved.push(image.name)
    return { image: image.id, picture: null, source, frame: followsCanvas ? inShares(guesses[0]) : WHOLE_FRAME }
  }
  // Decoded in any case, since only that shows whether a JPEG has been written to its end.
  const raster = { ...decodeImage(fileName, picture.bytes), left: 0, top: 0 }
  const place = followsCanvas ? guesses[0] : alignPictures(decodeImage(image.name, image.bytes), raster, guesses)
  if (isSameCanvas && !isSameRect(place, guesses[0])) notes.moved.push(image.name)

  // From here on, rectangles are in the new picture's pixels.
  const lies = inShares(place)
  const own: Rect = { left: 0, top: 0, width: picture.width, height: picture.height }
  const [scaleX, scaleY] = [picture.width / lies.width, picture.height / lies.height]
  const around = ({ left, top, width, height }: Rect, slack: number): Rect => {
    const [x, y] = [(left - lies.left) * scaleX, (top - lies.top) * scaleY]
    const [fromX, fromY] = [Math.floor(x + slack), Math.floor(y + slack)]
    const [toX, toY] = [Math.ceil(x + width * scaleX - slack), Math.ceil(y + height * scaleY - slack)]
    return { left: fromX + 0, top: fromY + 0, width: Math.max(1, toX - fromX), height: Math.max(1, toY - fromY) }
  }
  // A mesh that reached past its picture would smear the edge pixels, so the picture is filled out with clear ones.
  const wanted = isPinned ? around(WHOLE_FRAME, 0.499) : meshed ? unionOf(own, around(meshed, 0.01)) : own
  checkSize(fileName, wanted)
  if (isPinned && !isSameRect(unionOf(wanted, paintedRect(raster) ?? wanted), wanted)) notes.cut.push(image.name)
  const fitted = isSameRect(wanted, own) ? picture : encodePng(reframed(raster, wanted))
  const [unitX, unitY] = [place.width / picture.width, place.height / picture.height]
  const frame = {
    left: place.left + wanted.left * unitX,
    top: place.top + wanted.top * unitY,
    width: wanted.width * unitX,
    height: wanted.height * unitY,
  }
  return {
    image: image.id,
    picture: sameNumbers(fitted.bytes, image.bytes) ? null : fitted,
    source: { ...source, left: source.left + wanted.left, top: source.top + wanted.top },
    frame: isPinned ? WHOLE_FRAME : inShares(frame),
  }
}

/** Where the new picture lies on the old one if the canvas was scaled, or resized about its centre or its top left. */
function placesByCanvas({ source: old }: SourcedImage, { source, picture }: Art): [Rect, ...Rect[]] {
  const placed = (scaleX: number, scaleY: number, left: number, top: number): Rect => ({
    left: source.left * scaleX + left - old.left,
    top: source.top * scaleY + top - old.top,
    width: picture.width * scaleX,
    height: picture.height * scaleY,
  })
  const [scaleX, scaleY] = [old.canvasWidth / source.canvasWidth, old.canvasHeight / source.canvasHeight]
  const [spareX, spareY] = [old.canvasWidth - source.canvasWidth, old.canvasHeight - source.canvasHeight]
  const resized: [Rect, Rect] = [placed(1, 1, Math.trunc(spareX / 2), Math.trunc(spareY / 2)), placed(1, 1, 0, 0)]
  const isInProportion =
    spareX !== 0 && spareY !== 0 && Math.abs(source.canvasHeight * scaleX - old.canvasHeight) <= Math.max(1, scaleX)
  return isInProportion ? [placed(scaleX, scaleY, 0, 0), ...resized] : resized
}
