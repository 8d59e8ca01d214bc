import { readRig } from '../../shared/formats/index.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { officialPose } from './spine-runtimes.ts'

/** Pixels. */
export const TOLERANCE = 0.05
/** A bone is compared at its origin, and at the tips of axes this long. */
const AXIS_LENGTH = 100
const COLOR_TOLERANCE = 0.001

/** Without art, which posing does not need and which takes long to unpack. */
export async function rigFrom(source, name = source instanceof Uint8Array ? 'rig.skel' : 'rig.json'): Promise<Rig> {
  const bytes = source instanceof Uint8Array ? source : new TextEncoder().encode(JSON.stringify(source))
  return (await readRig({ name, bytes, neighbours: { list: async () => [], read: async () => undefined } })).rig
}

/** The largest difference seen over many poses, and where it was. */
export class Agreement {
  worst = 0
  where = ''
  poses = 0

  /** Another attachment, order, frame or colour counts as infinitely far. */
  compare(poser: Poser, version: string, skeleton, moment: string) {
    const { bones, slots } = officialPose(version, skeleton)
    const { rig, world } = poser
    this.poses++
    const active = rig.bones.flatMap((bone, index) => (poser.isBoneActive(bone.id) ? [[bone.name, index * 16]] : []))
    if (active.length !== bones.length) return this.note(Infinity, moment, 'the active bones')
    const matrices = new Map(bones.map(({ name, matrix }) => [name, matrix]))
    for (const [name, at] of active) {
      const [xx, xy, yx, yy, x, y] = [0, 1, 4, 5, 12, 13].map(
        (part, index) => world[at + part] - matrices.get(name)[index],
      )
      const tips = [
        Math.hypot(x + xx * AXIS_LENGTH, y + xy * AXIS_LENGTH),
        Math.hypot(x + yx * AXIS_LENGTH, y + yy * AXIS_LENGTH),
      ]
      this.note(Math.max(Math.hypot(x, y), ...tips), moment, name)
    }

    const skinned = poser.skin()
    const ours = skinned.map(({ slot, attachment, frame }) => `${slot.name}/${attachment.name}/${frame}`).join()
    const theirs = slots.map(({ name, attachment, frame }) => `${name}/${attachment}/${frame}`).join()
    if (ours !== theirs) return this.note(Infinity, moment, `shown are ${ours} instead of ${theirs}`)
    skinned.forEach(({ vertices, color, dark }, index) => {
      const official = slots[index]
      const tints = [...color, ...(dark ?? [])]
      const officialTints = [...official.color, ...(official.dark ?? [])]
      if (!officialTints.every((value, at) => Math.abs(value - tints[at]) < COLOR_TOLERANCE)) {
        this.note(Infinity, moment, `the colour of ${official.name}`)
      }
      let farthest = vertices.length / 3 === official.vertices.length / 2 ? 0 : Infinity
      for (let vertex = 0; vertex < vertices.length / 3; vertex++) {
        const x = vertices[vertex * 3] - official.vertices[vertex * 2]
        const y = vertices[vertex * 3 + 1] - official.vertices[vertex * 2 + 1]
        farthest = Math.max(farthest, x * x + y * y)
      }
      this.note(Math.sqrt(farthest), moment, `the vertices of ${official.name}`)
    })
  }

  note(distance: number, moment: string, what: string) {
    if (distance <= this.worst || this.worst === Infinity) return
    this.worst = Number.isNaN(distance) ? Infinity : distance
    this.where = `${moment}: ${what}`
  }
}
