import { createPoser } from '../../../pose/poser.ts'
import type { Rig } from '../../../rig/rig.ts'
import type { Version } from '../version.ts'
import { mainOutfit } from './outfits.ts'

/** What a file states. Runtimes compare the first two numbers, and those of 3.8 refuse "3.8.75". */
export const RELEASES: Readonly<Record<Version, string>> = {
  38: '3.8.99',
  40: '4.0.64',
  41: '4.1.24',
  42: '4.2.43',
  43: '4.3.13',
}

export type Bounds = Readonly<Record<'x' | 'y' | 'width' | 'height', number>>

/** Of the setup pose, by which players frame a skeleton. */
export function setupBounds(rig: Rig): Bounds {
  const skins = mainOutfit(rig)
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const { vertices } of createPoser(rig, { skins }).skin()) {
    for (let at = 0; at < vertices.length; at += 3) {
      left = Math.min(left, vertices[at])
      right = Math.max(right, vertices[at])
      bottom = Math.min(bottom, vertices[at + 1])
      top = Math.max(top, vertices[at + 1])
    }
  }
  const [x, y, width, height] = [left, bottom, right - left, top - bottom].map((value) =>
    Number.isFinite(value) ? Math.round(value * 100) / 100 : 0,
  )
  return { x, y, width, height }
}

/** Eight bytes that change with the content, by which tools tell that a skeleton needs importing again. */
export function hashOf(bytes: Uint8Array): Uint8Array {
  // FNV-1a, twice over with different primes.
  let [first, second] = [0x811c9dc5, 0x811c9dc5]
  for (let at = 0; at < bytes.length; at++) {
    first = Math.imul(first ^ bytes[at], 0x01000193)
    second = Math.imul(second ^ bytes[at], 0x9e3779b1)
  }
  return Uint8Array.from([first, second].flatMap((word) => [word >>> 24, word >>> 16, word >>> 8, word]))
}
