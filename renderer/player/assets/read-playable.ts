import { FileError } from '../../../shared/base/errors.ts'
import { count, listNames } from '../../../shared/base/words.ts'
import { parseAtlas, type AtlasRegion } from '../../../shared/formats/atlas/parse-atlas.ts'
import { NO_PIXELS, playableOf, type Playable, type Region } from '../../../shared/formats/runtime/playable.ts'
import { isRuntime, readRuntime } from '../../../shared/formats/runtime/read-runtime.ts'
import { buildRig } from '../../../shared/formats/spine/build-rig.ts'
import { spineExtension, spineStem } from '../../../shared/formats/spine/file-names.ts'
import { missingArt, withArt } from '../../../shared/formats/spine/locate-art.ts'
import { parseSkeletonBinary, versionOffset } from '../../../shared/formats/spine/parse-binary.ts'
import { findSkeletonJson, parseSkeletonJson } from '../../../shared/formats/spine/parse-json.ts'
import { decodeGuessing } from '../../../shared/formats/text.ts'
import type { Id } from '../../../shared/rig/id.ts'
import type { LoadedFile } from './files.ts'

/** The contents tell the format, since an address need not have an extension. */
export function readPlayable(skeleton: LoadedFile, atlas: LoadedFile | undefined, key: string | undefined): Playable {
  const { name, bytes } = skeleton
  if (isRuntime(bytes) || spineExtension(name) === 'rig') return readRuntime(bytes, name)
  const isJson =
    versionOffset(bytes) === undefined &&
    (spineExtension(name) === 'json' || /^\s*\{/.test(decodeGuessing(bytes.subarray(0, 64))))
  const data = isJson
    ? parseSkeletonJson(findSkeletonJson(name, decodeGuessing(bytes), key, []), [])
    : parseSkeletonBinary(name, bytes, [])
  const bare = buildRig(name, key ?? spineStem(name), data, [])

  const names = missingArt(bare)
  if (!atlas && names.length > 0) throw new FileError(name, 'A Spine skeleton needs its atlas. Give that as "atlas".')
  const listed = atlas ? parseAtlas(atlas.name, atlas.bytes) : new Map<string, AtlasRegion>()
  const missing = names.filter((image) => !listed.has(image))
  if (atlas && missing.length > 0) {
    const lack = `It lacks ${count(missing.length, 'image')}: ${listNames(missing, 4)}.`
    throw new FileError(atlas.name, `${lack} Give the atlas that was exported with "${name}".`)
  }
  const images = new Map(
    Array.from(listed, ([image, { original }]) => [image, { ...original, format: 'png', bytes: NO_PIXELS } as const]),
  )
  const rig = withArt(bare, names, images)
  const pages = [...new Set(Array.from(listed.values(), ({ page }) => page))]
  const regions = new Map<Id, Region>()
  for (const image of rig.images) {
    const region = listed.get(image.name)
    if (region) regions.set(image.id, { ...region, page: pages.indexOf(region.page) })
  }
  return playableOf(rig, pages, regions)
}
