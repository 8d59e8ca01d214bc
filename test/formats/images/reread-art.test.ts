import { expect, it } from 'vitest'
import { centredAt, addArt } from '../../../shared/edit/images/add-art.ts'
import { newRig } from '../../../shared/edit/images/new-rig.ts'
import { heldImages } from '../../../shared/edit/images/sources.ts'
import { updateArt } from '../../../shared/edit/images/update-art.ts'
import { regionToMesh } from '../../../shared/edit/mesh/convert.ts'
import { layoutOf } from '../../../shared/edit/mesh/layout.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { withAttachment } from '../../../shared/edit/replace.ts'
import { readArtFile } from '../../../shared/formats/images/read-art.ts'
import { rereadArt } from '../../../shared/formats/images/reread-art.ts'
import { decodeImage } from '../../../shared/image/image-file.ts'
import type { MeshAttachment, RegionAttachment } from '../../../shared/rig/attachment.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { layer, pattern, png, psd, RED } from '../../support/art-files.ts'

const fileOf = (bytes: Uint8Array) => ({ name: bytes[0] === 0x38 ? 'a.psd' : 'a.png', path: 'source', bytes })

async function open(bytes: Uint8Array) {
  return addArt(newRig('a', '2d'), (await readArtFile(fileOf(bytes))).art).rig
}

async function meshed(bytes: Uint8Array) {
  const rig = await open(bytes)
  return regionToMesh(rig, rig.attachments[0].id)
}

async function reload(rig: Rig, bytes: Uint8Array) {
  const reread = await rereadArt(heldImages(rig, 'source'), fileOf(bytes))
  const next = updateArt(rig, reread)
  checkedRig(next)
  return { rig: next, warnings: reread.warnings }
}

/** The colour of the first mesh this far from its top left corner, in the pixels that it was made with. */
function colorOn(rig: Rig, x: number, y: number) {
  const [left, top] = layoutOf(rig, rig.attachments[0].id).points[1].map(Math.round)
  const { width, data } = decodeImage('', rig.images[0].bytes)
  const at = ((top + y) * width + left + x) * 4
  return [...data.subarray(at, at + 4)]
}

const ARM = psd([layer('arm', [10, 10, 40, 30], pattern())])

it('gives the same rig for the same file', async () => {
  const rig = await meshed(ARM)
  expect((await reload(rig, ARM)).rig).toBe(rig)
})

it.each([
  ['a layer is moved', ARM, psd([layer('arm', [33, 41, 40, 30], pattern())])],
  ['a layer is cropped', ARM, psd([layer('arm', [15, 14, 25, 20], pattern(5, 4))])],
  ['a layer is painted larger', ARM, psd([layer('arm', [4, 2, 60, 50], pattern(-6, -8))])],
  ['a layer is moved and cropped', ARM, psd([layer('arm', [50, 40, 25, 20], pattern(5, 4))])],
  ['the canvas is enlarged', ARM, psd([layer('arm', [47, 13, 40, 30], pattern())], 200, 160)],
  ['a PNG is cropped', png(40, 30, pattern()), png(28, 21, pattern(3, 7))],
])('keeps the art under the same vertices when %s', async (_, before, after) => {
  const old = await meshed(before)
  const { rig } = await reload(old, after)
  const [oldMesh, mesh] = [old, rig].map(({ attachments }) => attachments[0] as MeshAttachment)
  expect(mesh.surface.positions).toBe(oldMesh.surface.positions)
  expect(mesh.surface.uvs!.every((value) => value > -1e-6 && value < 1 + 1e-6)).toBe(true)
  expect(colorOn(rig, 20, 15)).toEqual(pattern()(20, 15))
  expect((await reload(rig, after)).rig).toBe(rig)
})

it('leaves the part of a mesh clear whose art was cropped away', async () => {
  const { rig } = await reload(await meshed(ARM), psd([layer('arm', [15, 14, 25, 20], pattern(5, 4))]))
  expect(colorOn(rig, 1, 1)[3]).toBe(0)
})

it('leaves a mesh alone when its art is repainted in place, or exported at twice the size', async () => {
  const disc = (size: number, red: number) =>
    png(40 * size, 30 * size, (x, y) => [red, 0, 0, Math.hypot(x / size - 15, y / size - 15) < 12 ? 255 : 0])
  const old = await meshed(disc(1, 255))
  for (const after of [disc(1, 20), disc(2, 255)]) {
    const { rig } = await reload(old, after)
    expect(rig.attachments).toBe(old.attachments)
    expect(rig.images[0].bytes).toEqual(after)
  }
})

it('moves and resizes a turned region with its layer', async () => {
  const flat = await open(ARM)
  const old = withAttachment(flat, {
    ...(flat.attachments[0] as RegionAttachment),
    x: 0,
    y: 0,
    rotation: 90,
    scaleX: 2,
  })
  const { rig } = await reload(old, psd([layer('arm', [30, 10, 20, 30], pattern(20, 0))]))
  expect(rig.attachments[0]).toMatchObject({ x: expect.closeTo(0), y: 20, sprite: { width: 20, height: 30 } })
})

it('keeps the frame of an image whose UVs a linked mesh shares', async () => {
  const first = await meshed(ARM)
  const { id, sprite } = first.attachments[0] as MeshAttachment
  const link = {
    kind: 'linkedMesh',
    id: 'link',
    name: 'link',
    source: id,
    sprite: sprite!,
    followsKeys: true,
    exported: true,
  } as const
  const old = { ...first, attachments: [...first.attachments, link] }
  const reread = await rereadArt(
    heldImages(old, 'source'),
    fileOf(psd([layer('arm', [4, 2, 60, 50], pattern(-6, -8))])),
  )
  const rig = updateArt(old, reread)
  expect(rig.attachments).toBe(old.attachments)
  expect(colorOn(rig, 20, 15)).toEqual(pattern()(20, 15))
  expect(reread.warnings).toEqual([expect.stringMatching(/^Cut to their old size.*"arm"/)])
})

it('adds new layers in order where the others lie, keeps missing ones and follows renamed ones', async () => {
  const [body, head] = [layer('body', [0, 0, 10, 10], RED, { id: 1 }), layer('head', [20, 0, 10, 10], RED, { id: 2 })]
  const { art } = await readArtFile(fileOf(psd([body, head, layer('hat', [0, 0, 30, 10], RED, { id: 3 })])))
  const old = addArt(newRig('a', '2d'), art, { toWorld: centredAt(art, [515, 5, 0]) }).rig
  const [cape, belt] = [layer('cape', [0, 0, 5, 5], RED, { id: 4 }), layer('belt', [0, 0, 10, 10], RED, { id: 5 })]
  const { rig, warnings } = await reload(old, psd([cape, body, belt, { ...head, name: 'face' }]))
  expect(namesOf(rig.slots)).toEqual(['cape', 'body', 'belt', 'head', 'hat'])
  expect(warnings).toEqual(['No longer in a.psd, and kept as they were: "hat".'])
  const placeOf = (name: string) => [...poseAt(rig).verticesOf(rig.attachments.find((each) => each.name === name)!.id)]
  expect(placeOf('belt')).toEqual(placeOf('body'))
})

it('does not bring back a layer that was deleted from the rig', async () => {
  const layers = [layer('body', [0, 0, 10, 10]), layer('sketch', [0, 0, 9, 9])]
  const { art } = await readArtFile(fileOf(psd(layers)))
  const { rig } = await reload(
    addArt(newRig('a', '2d'), art.slice(0, 1)).rig,
    psd([...layers, layer('hat', [0, 0, 3, 3])]),
  )
  expect(namesOf(rig.slots)).toEqual(['body', 'hat'])
})
