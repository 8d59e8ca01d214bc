import { UserError } from '../../../shared/base/errors.ts'
import type { AssetLoader, RawData } from '../assets/files.ts'
import { parseSequence } from './sequence.ts'

const FITS = ['contain', 'fill', 'width', 'height', 'cover', 'scaleDown', 'none', 'origin'] as const
const OFFSCREEN = ['pause', 'update', 'pose'] as const

/** Each is a property of the element, and an attribute whose name has hyphens. See docs/player.md. */
export interface Settings {
  /** The attribute `skeleton`. */
  skeletonPath: string | undefined
  /** The attribute `atlas`. */
  atlasPath: string | undefined
  rawData: RawData | undefined
  jsonSkeletonKey: string | undefined
  /** A property only. */
  assetLoader: AssetLoader | undefined
  scale: number
  animation: string | undefined
  animations: string | undefined
  skin: string[] | undefined
  defaultMix: number
  paused: boolean
  speed: number
  fit: (typeof FITS)[number]
  width: number | undefined
  height: number | undefined
  xAxis: number
  yAxis: number
  offsetX: number
  offsetY: number
  padLeft: number
  padRight: number
  padTop: number
  padBottom: number
  clip: boolean
  autoCalculateBounds: boolean
  animationBounds: string[] | undefined
  boundsX: number
  boundsY: number
  boundsWidth: number
  boundsHeight: number
  cameraYaw: number
  cameraPitch: number
  orbit: boolean
  spinner: boolean
  manualStart: boolean
  startWhenVisible: boolean
  pages: number[] | 'auto' | undefined
  offscreen: (typeof OFFSCREEN)[number]
  identifier: string | undefined
  overlayId: string | undefined
  drag: boolean
  interactive: boolean
  debug: boolean
}

export type Setting = keyof Settings

/** What a page may set. Any other value is read as its text. */
type Given = string | number | boolean | readonly (string | number)[] | null | undefined

/** Takes an attribute's text or a property's value. It calls `refuse` with what it would have taken. */
type Reader<T> = (value: Given, refuse: (wanted: string) => never) => T

const isAbsent = (value: Given): value is null | undefined => value === undefined || value === null
const text: Reader<string | undefined> = (value) => (isAbsent(value) || value === '' ? undefined : String(value))
const flag: Reader<boolean> = (value) => value === '' || (Boolean(value) && value !== 'false')

const names: Reader<string[] | undefined> = (value) => {
  if (isAbsent(value)) return undefined
  const parts = Array.isArray(value) ? value : String(value).split(',').map((name) => name.trim()) // prettier-ignore
  return parts.map(String).filter((name) => name !== '')
}

function number<Fallback>(fallback: Fallback, least: number = -Infinity): Reader<number | Fallback> {
  return (value, refuse) => {
    if (isAbsent(value) || value === '') return fallback
    const read = Number(String(value).replace(/px$/, ''))
    if (Number.isFinite(read) && read >= least) return read
    return refuse(least < 0 ? 'a number' : least === 0 ? 'a number of 0 or more' : 'a number above 0')
  }
}

/** The first is the default. */
function choice<T extends string>(choices: readonly T[]): Reader<T> {
  return (value, refuse) =>
    value ? (choices.find((one) => one === value) ?? refuse(`one of ${choices.join(', ')}`)) : choices[0]
}

const rawData: Reader<RawData | undefined> = (value, refuse) => {
  if (!value) return undefined
  try {
    const map: unknown = typeof value === 'string' ? JSON.parse(value) : value
    const isMap = typeof map === 'object' && map !== null && !Array.isArray(map)
    if (isMap && Object.values(map).every((data) => typeof data === 'string')) return map as RawData
  } catch {
    // Refused below, as is JSON of another shape.
  }
  return refuse('a JSON map from file names to Base64 or data URIs')
}

const any = number(0)

const READERS: { readonly [Key in Setting]: Reader<Settings[Key]> } = {
  skeletonPath: text,
  atlasPath: text,
  rawData,
  jsonSkeletonKey: text,
  assetLoader: (value) => (typeof value === 'function' ? value : undefined),
  scale: number(1, Number.MIN_VALUE),
  animation: text,
  animations: (value) => {
    if (!value) return undefined
    parseSequence(String(value))
    return String(value)
  },
  skin: names,
  defaultMix: number(0, 0),
  paused: flag,
  speed: number(1, 0),
  fit: choice(FITS),
  width: number(undefined),
  height: number(undefined),
  xAxis: any,
  yAxis: any,
  offsetX: any,
  offsetY: any,
  padLeft: any,
  padRight: any,
  padTop: any,
  padBottom: any,
  clip: flag,
  autoCalculateBounds: flag,
  animationBounds: names,
  boundsX: any,
  boundsY: any,
  boundsWidth: any,
  boundsHeight: any,
  cameraYaw: any,
  cameraPitch: any,
  orbit: flag,
  spinner: flag,
  manualStart: flag,
  startWhenVisible: flag,
  pages: (value, refuse) =>
    value === 'auto'
      ? value
      : names(value, refuse)?.map((page) => (/^\d+$/.test(page) ? Number(page) : refuse('"auto" or page numbers'))),
  offscreen: choice(OFFSCREEN),
  identifier: text,
  overlayId: text,
  drag: flag,
  interactive: flag,
  debug: flag,
}

export const SETTINGS = Object.keys(READERS) as Setting[]

export function attributeOf(key: Setting): string {
  return key.replace(/Path$/, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
}

/** Throws a `UserError` for a value that the setting cannot have. Null gives the default. */
export function readSetting<Key extends Setting>(key: Key, value: unknown): Settings[Key] {
  return READERS[key](value as Given, (wanted) => {
    throw new UserError(`"${attributeOf(key)}" should be ${wanted}, not "${String(value).slice(0, 40)}".`)
  })
}

export function defaultSettings(): Settings {
  return Object.fromEntries(SETTINGS.map((key) => [key, readSetting(key, null)])) as unknown as Settings
}
