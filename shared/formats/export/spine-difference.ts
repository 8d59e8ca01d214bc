import type { Poser, SkinnedSlot } from '../../pose/poser.ts'
import type { Id } from '../../rig/id.ts'
import { indexOfId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { spriteOf } from '../../rig/shapes.ts'
import { frameRegionName } from '../atlas/region-names.ts'
import type { Gap, Measure } from './job.ts'

/** Spine data holds a colour in eight bits, and the slot's is multiplied by the attachment's. */
const COLOR_TOLERANCE = 2.5 / 255
const NO_DARK_TINT = [0, 0, 0]

/** Pairs what the two rigs show by the names of their slots. `paths` are the sprites' paths as they were written. */
export function spineMeasure(project: Rig, exported: Rig, paths: ReadonlyMap<Id, string>): Measure {
  const byName = new Map(exported.slots.map(({ name }, index) => [name, index]))
  const partners = new Map(project.slots.map((slot) => [slot, byName.get(slot.name) ?? -1]))
  /** By slot of the export, its place in the draw list; −1 when it shows nothing, or has found its partner. */
  const places = new Int32Array(exported.slots.length)

  return (ours: Poser, theirs: Poser, note) => {
    const found = theirs.skin()
    places.fill(-1)
    for (let place = 0; place < found.length; place++) places[indexOfId(exported.slots, found[place].slot.id)] = place
    let gap: Gap = { distance: 0, mesh: null }
    let previous = -1
    for (const shown of ours.skin()) {
      const slot = partners.get(shown.slot) ?? -1
      const place = slot < 0 ? -1 : places[slot]
      if (place >= 0) places[slot] = -1
      const path = paths.get(shown.attachment.id)
      // It was left out on purpose.
      if (path === undefined) continue
      const mesh = shown.attachment.name
      if (place < 0) {
        note('missing', mesh)
        continue
      }
      const other = found[place]
      if (place < previous) note('order', mesh)
      previous = place
      if (differ(shown.color, other.color) || differ(shown.dark ?? NO_DARK_TINT, other.dark ?? NO_DARK_TINT))
        note('tint', mesh)
      if (regionOf(shown, path) !== regionOf(other)) note('image', mesh)
      if ((shown.clip === null) !== (other.clip === null)) note('clip', mesh)
      if (shown.vertices.length !== other.vertices.length) note('shape', mesh)
      else {
        const distance = largestDistance(shown.vertices, other.vertices)
        if (gap.mesh === null || distance > gap.distance) gap = { distance, mesh }
      }
    }
    for (const place of places) if (place >= 0) note('extra', found[place].attachment.name)
    return gap
  }
}

function regionOf({ attachment, frame }: SkinnedSlot, path?: string): string | null {
  const sprite = spriteOf(attachment)
  return sprite && frameRegionName(path ?? sprite.path, sprite, frame)
}

function differ(a: readonly number[], b: readonly number[]): boolean {
  for (let channel = 0; channel < a.length; channel++)
    if (Math.abs(a[channel] - b[channel]) > COLOR_TOLERANCE) return true
  return false
}

function largestDistance(ours: Float32Array, theirs: Float32Array): number {
  let largest = 0
  for (let at = 0; at < ours.length; at += 3) {
    const squared =
      (ours[at] - theirs[at]) ** 2 + (ours[at + 1] - theirs[at + 1]) ** 2 + (ours[at + 2] - theirs[at + 2]) ** 2
    if (squared > largest) largest = squared
    // A vertex that is no number in the export alone is as far off as can be.
    else if (Number.isNaN(squared) && Number.isFinite(ours[at] + ours[at + 1])) return Infinity
  }
  return Math.sqrt(largest)
}
