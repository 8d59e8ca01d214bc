import { memoize } from '../../base/memo.ts'
import type { Attachment, Sprite } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'

export function spriteOf(attachment: Attachment): Sprite | null {
  return 'sprite' in attachment ? attachment.sprite : null
}

/** The region that a runtime looks up for one frame of a sprite whose path is written as `path`. */
export function frameRegionName(path: string, { sequence }: Sprite, frame: number): string {
  return sequence ? path + String(sequence.start + frame).padStart(sequence.digits, '0') : path
}

/** In an atlas a colon makes a line a field, and blanks round a name are lost. A prefix may end in a blank. */
export function safeRegionName(name: string, isPrefix: boolean = false): string {
  const line = name.replace(/[\p{Cc}\u2028\u2029:]/gu, '_').trimStart()
  return isPrefix ? line : line.trimEnd() || 'image'
}

/**
 * By attachment, the path to write for its sprite; for a sequence, the part before the number. A sprite keeps its own
 * path unless an atlas cannot hold it or another image has it. Skeleton and atlas must be written from the same rig.
 */
export const spritePaths = memoize((rig: Rig): ReadonlyMap<Id, string> => {
  const wishes = rig.attachments.flatMap((attachment) => {
    const sprite = spriteOf(attachment)
    if (!sprite) return []
    const own = sprite.path || (sprite.sequence ? '' : (findById(rig.images, sprite.images[0])?.name ?? ''))
    return [{ attachment, sprite, wish: safeRegionName(own, sprite.sequence !== null) }]
  })
  const rankOf = ({ sprite, wish }: (typeof wishes)[number]): number =>
    (wish === sprite.path ? 0 : 2) + (sprite.images.includes(null) ? 1 : 0)
  wishes.sort((a, b) => rankOf(a) - rankOf(b))

  const images = new Map<string, Id | null>()
  const paths = new Map<Id, string>()
  const claim = (id: Id, sprite: Sprite, path: string): boolean => {
    const names = sprite.images.map((_, frame) => frameRegionName(path, sprite, frame))
    if (names.some((name, frame) => images.has(name) && images.get(name) !== sprite.images[frame])) return false
    names.forEach((name, frame) => images.set(name, sprite.images[frame]))
    paths.set(id, path)
    return true
  }
  // Numbered names are handed out last, so that none of them displaces a sprite that has it by right.
  const losers = wishes.filter(({ attachment, sprite, wish }) => !claim(attachment.id, sprite, wish))
  for (const { attachment, sprite, wish } of losers) {
    let number = 2
    while (!claim(attachment.id, sprite, `${wish}-${number}${sprite.sequence ? '-' : ''}`)) number++
  }
  return paths
})

/** By image, its region's name. An image that sprites show under several paths has a region for each: this is the first. */
export function regionNames(rig: Rig): Map<Id, string> {
  const names = new Map<Id, string>()
  for (const attachment of rig.attachments) {
    const [sprite, path] = [spriteOf(attachment), spritePaths(rig).get(attachment.id)]
    if (!sprite || path === undefined) continue
    sprite.images.forEach((image, frame) => {
      if (image !== null && !names.has(image)) names.set(image, frameRegionName(path, sprite, frame))
    })
  }
  return names
}
