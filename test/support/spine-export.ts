import { frameRegionName, spritePaths } from '../../shared/formats/atlas/region-names.ts'
import { SPINE_BINARY_VERSIONS, SPINE_VERSIONS } from '../../shared/formats/spine/write/versions.ts'
import { writeSpineBinary, writeSpineJson } from '../../shared/formats/spine/write/write-spine.ts'
import { createPoser, type Poser } from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { Agreement, rigFrom } from './spine-compare.ts'
import { officialPose, officialSkeleton, seekOfficial, wearing } from './spine-runtimes.ts'

/** Every kind of file that can be written, such as "4.2 binary". */
export const FORMS = [
  ...SPINE_VERSIONS.map((version) => `${version} JSON`),
  ...SPINE_BINARY_VERSIONS.map((version) => `${version} binary`),
]

/** Pixels. */
export const toleranceOf = (form: string) => (form.startsWith('3.8') ? 1 : 0.1)

/** A file holds colours in 8 bits, for the slot and for the attachment. */
const COLOR_TOLERANCE = 0.008

/** `source` is what the runtimes and `rigFrom` take. */
export function written(rig: Rig, form: string, options = {}) {
  const [version, encoding] = form.split(' ')
  const { bytes, warnings } = (encoding === 'JSON' ? writeSpineJson : writeSpineBinary)(rig, { version, ...options })
  return { version, bytes, warnings, source: encoding === 'JSON' ? JSON.parse(new TextDecoder().decode(bytes)) : bytes }
}

/** What a poser shows, in the form of `officialPose`. */
function shownBy(poser: Poser) {
  return poser.skin().map(({ slot, attachment, vertices, color, dark, frame }) => ({
    name: slot.name,
    region: frameRegionName(spritePaths(poser.rig).get(attachment.id), attachment.sprite, frame),
    vertices: vertices.filter((_, at) => at % 3 < 2),
    ...{ color, dark },
  }))
}

export function compare(agreement: Agreement, ours, theirs, moment: string) {
  const [expected, found] = [ours, theirs].map((slots) => slots.map(({ name, region }) => `${name}/${region}`).join())
  agreement.poses++
  if (expected !== found) return agreement.note(Infinity, moment, `shown are ${found} instead of ${expected}`)
  ours.forEach(({ name, vertices, color, dark }, index) => {
    const other = theirs[index]
    const tints = [...other.color, ...(other.dark ?? [])]
    if (![...color, ...(dark ?? [])].every((value, at) => Math.abs(value - tints[at]) < COLOR_TOLERANCE))
      agreement.note(Infinity, moment, `the colour of ${name}`)
    let farthest = 0
    for (let at = 0; at < vertices.length; at += 2) {
      const [x, y] = [vertices[at] - other.vertices[at], vertices[at + 1] - other.vertices[at + 1]]
      farthest = Math.max(farthest, x * x + y * y)
    }
    agreement.note(Math.sqrt(farthest), moment, `the vertices of ${name}`)
  })
}

/**
 * Writes the rig and plays it without physics, against the file in its official runtime and against the file as Sinew
 * reads it back. Physics that was baked is compared with the rig's at its steps.
 */
export function playExport(rig: Rig, form: string, { samples, outfits, ...options } = {}) {
  return playFile(rig, written(rig, form, options), { samples, outfits })
}

/** The second half of `playExport`. */
export async function playFile(rig: Rig, file, { samples = 5, outfits = [[]] } = {}) {
  const { version, source } = file
  const { data } = officialSkeleton(version, source)
  const read = await rigFrom(source)
  const physicsOf = ({ constraints }) => constraints.filter(({ kind }) => kind === 'physics').length
  const isBaked = physicsOf(read) < physicsOf(rig)
  const [official, readBack] = [new Agreement(), new Agreement()]
  const setup = file.warnings.some((text) => text.includes('setup pose cannot hold'))
    ? []
    : [{ name: null, duration: 0 }]
  for (const skins of outfits) {
    const [poser, again, skeleton] = [
      createPoser(rig, { skins }),
      createPoser(read, { skins }),
      wearing(version, data, skins),
    ]
    for (const { name, duration } of [...setup, ...rig.animations]) {
      if (name !== null)
        official.note(Math.abs(data.findAnimation(name).duration - duration) * 1000, name, 'its length')
      for (let sample = 0; sample < (duration > 0 ? samples : 1); sample++) {
        // Off the frames, where rounding would decide which side of a stepped key is shown.
        const between = (duration * (sample + 0.3183)) / samples
        const time = isBaked ? Math.min(duration, (Math.floor(between * 30) * 2 + 1) / 60) : between
        if (isBaked && name !== null) poser.seekWithPhysics(name, time)
        else poser.seek(name, time)
        again.seek(name, time)
        seekOfficial(skeleton, name, time)
        const [ours, moment] = [shownBy(poser), `${name} at ${time} in [${skins}]`]
        compare(official, ours, officialPose(version, skeleton).slots, moment)
        compare(readBack, ours, shownBy(again), moment)
      }
    }
  }
  return { ...file, data, read, official, readBack }
}

/** Whether the warnings say that something will move otherwise, as against being written in another way. */
export const admitsDifference = (warnings: readonly string[]) =>
  warnings.some((text) => /move otherwise|stray by|does without/.test(text))

/** The 3.8 runtime that can be installed is a port, and wrong about paths. Sinew's reader is checked against the real one. */
export function worstOf({ version, read, official, readBack }) {
  const hasOracle = version !== '3.8' || !read.constraints.some(({ kind }) => kind === 'path')
  return hasOracle && official.worst > readBack.worst ? official : readBack
}

/** Set SINEW_EXPORT_SWEEP to try more, and to see the largest differences. */
export const SWEEP = Boolean(process.env.SINEW_EXPORT_SWEEP)

export class Tally {
  private readonly rows = {}

  /** Null for a file whose difference a warning names. */
  add(form: string, distance: number | null) {
    const row = (this.rows[form] ??= { files: 0, worst: 0, named: 0 })
    row.files++
    if (distance === null) row.named++
    else row.worst = Math.max(row.worst, Number(distance.toPrecision(2)))
  }

  report(title: string) {
    if (SWEEP) console.log(title, this.rows)
  }
}
