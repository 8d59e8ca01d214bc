import { LIMITS } from '../base/limits.ts'

export const PAGE_FORMATS = ['png', 'webp'] as const
export const ATLAS_FILTERS = ['linear', 'nearest', 'mipmap'] as const

/** The least and the most of each number. */
export const ATLAS_RANGES = {
  pageSide: [16, LIMITS.imageSide],
  padding: [0, 64],
  scale: [0.01, 16],
  quality: [1, 100],
} as const

/** How images are packed into pages. Lengths are in pixels of a page. */
export interface AtlasSettings {
  readonly maxWidth: number
  readonly maxHeight: number
  readonly powerOfTwo: boolean
  /** Between two images, and round the page. */
  readonly padding: number
  readonly rotate: boolean
  readonly stripWhitespace: boolean
  /** Lets other images lie in the parts of an image's rectangle that its meshes never show. */
  readonly nestMeshes: boolean
  /** Gives clear pixels the colour of the art beside them. Premultiplied pages have no use for it. */
  readonly bleed: boolean
  readonly shareDuplicates: boolean
  /** Of the images only: the skeleton keeps its size. */
  readonly scale: number
  /** What the atlas asks the runtime for. Images are also scaled without smoothing for 'nearest'. */
  readonly filter: (typeof ATLAS_FILTERS)[number]
  readonly premultiply: boolean
  readonly format: (typeof PAGE_FORMATS)[number]
  /** Of WebP pages. 100 is lossless. */
  readonly quality: number
  /** Gives each skin pages of its own, and writes a manifest of them. */
  readonly pagesBySkin: boolean
  /** Also writes PixiJS spritesheets for the pages. */
  readonly pixiSheet: boolean
}

export const DEFAULT_ATLAS_SETTINGS: AtlasSettings = {
  maxWidth: 4096,
  maxHeight: 4096,
  powerOfTwo: false,
  padding: 2,
  rotate: true,
  stripWhitespace: true,
  nestMeshes: false,
  bleed: true,
  shareDuplicates: true,
  scale: 1,
  filter: 'linear',
  premultiply: false,
  format: 'png',
  quality: 100,
  pagesBySkin: false,
  pixiSheet: false,
}
