import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

import { officialSkeleton, runtimeOf } from './spine-runtimes.ts'

/** Parsed JSON, or the bytes of a `.skel` file. */
export function skeletonAt(path: string) {
  const bytes = readFileSync(path)
  return path.endsWith('.json') ? JSON.parse(bytes.toString()) : bytes
}

function officialAtlas(version: string, path: string) {
  const text = readFileSync(path, 'utf8')
  const sizeOf = (page: string) => {
    const png = readFileSync(join(dirname(path), page))
    return { width: png.readUInt32BE(16), height: png.readUInt32BE(20) }
  }
  if (version === '3.8') {
    const { BaseTexture } = runtimeOf('pixi')
    const { TextureAtlas } = runtimeOf('pixi-spine')
    return new TextureAtlas(text, (page, loaded) => loaded(new BaseTexture(undefined, sizeOf(page))))
  }
  const atlas = new (runtimeOf(version).TextureAtlas)(text)
  for (const page of atlas.pages) {
    const image = sizeOf(page.name)
    page.setTexture({ getImage: () => image, setFilters() {}, setWraps() {} })
  }
  return atlas
}

/** As a game would, with the atlas and pages beside it. A runtime throws on a region that the atlas lacks. */
export function loadInGame(version: string, path: string) {
  return officialSkeleton(version, skeletonAt(path), [], officialAtlas(version, path.replace(/\.\w+$/, '.atlas')))
}
