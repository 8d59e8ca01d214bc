// `sinew/player/three`: a rig as a three.js object. It uses the game's own copy of three.js, and defines no elements.

import { RigAsset, type RigSource } from './assets/rig-asset.ts'

export { assets, type AssetLoader, type RawData } from './assets/files.ts'
export type { RigAsset, RigSource } from './assets/rig-asset.ts'
export { RigObject } from './rig-object.ts'
export * from './script/index.ts'

export interface LoadOptions extends RigSource {
  /** The indices of the pages to load now. All of them, unless given. */
  readonly pages?: readonly number[]
}

/** Loads a rig, for any number of `RigObject`s. Dispose of it after the last of them. */
export async function loadRig(source: string | LoadOptions): Promise<RigAsset> {
  const options = typeof source === 'string' ? { skeletonPath: source } : source
  const asset = await RigAsset.open(options)
  try {
    await asset.loadPages(options.pages ?? asset.allPages)
    return asset
  } catch (error) {
    asset.dispose()
    throw error
  }
}
