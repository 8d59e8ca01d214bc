import { describe, expect, it } from 'vitest'
import { unpackLocal2D } from '../../shared/pose/locals.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { byName } from '../../shared/rig/queries.ts'
import { flatRig } from '../support/flat-rig.ts'
import { expectNear } from '../support/poses.ts'
import { weightsOf, withTimelines } from '../support/sample-rigs.ts'
import { rigFrom } from '../support/spine-compare.ts'
import { randomRig } from '../support/spine-random-rig.ts'

const idOf = (items, name) => byName(items, name, 'item').id
const image = { width: 20, height: 10 }
const triangle = { vertexCount: 3, vertices: [0, 0, 9, 0, 0, 9] }

function sceneRig() {
  const attachments = {
    mask: { type: 'clipping', end: 'second', ...triangle },
    first: { ...image, x: 5, color: 'ff000080' },
    ignored: { type: 'clipping', ...triangle },
    second: image,
    third: image,
    muzzle: { type: 'point', x: 10, rotation: 90 },
  }
  const names = Object.keys(attachments)
  return rigFrom({
    skeleton: { spine: '4.3.13' },
    bones: [
      { name: 'root' },
      { name: 'arm', parent: 'root', x: 100, length: 50, scaleX: 2, scaleY: 2 },
      { name: 'tail', parent: 'root', length: 50 },
      { name: 'target', parent: 'root', x: 100, y: 70 },
    ],
    slots: names.map((name) => ({
      name,
      bone: 'arm',
      attachment: name,
      dark: name === 'first' ? '0000ff' : undefined,
    })),
    constraints: [
      { type: 'ik', name: 'aim', bones: ['arm'], target: 'target', mix: 0 },
      { type: 'physics', name: 'sway', bone: 'tail', rotate: 1, x: 1 },
    ],
    skins: [
      { name: 'default', attachments: Object.fromEntries(names.map((name) => [name, { [name]: attachments[name] }])) },
    ],
    animations: {
      jump: {
        bones: { root: { translate: [{}, { time: 1, y: 100 }] } },
        slots: { first: { attachment: [{ time: 0.5, name: null }] } },
        drawOrder: [{ time: 0.5, offsets: [{ slot: 'mask', offset: 1 }] }],
      },
    },
  })
}

describe('a 2D poser', () => {
  it('gives a region the corners of its whole image, clockwise from the bottom left', async () => {
    const [{ vertices, color, dark }] = createPoser(await sceneRig()).skin()
    expectNear(vertices, [90, -10, 0, 90, 10, 0, 130, 10, 0, 130, -10, 0])
    expectNear(color, [1, 0, 0, 128 / 255])
    expect(dark).toEqual([0, 0, 1])
  })

  it('clips up to the end slot with one polygon, and ignores another that it meets meanwhile', async () => {
    const [first, second, third] = createPoser(await sceneRig()).skin()
    expect(first.clip.attachment.name).toBe('mask')
    expectNear(first.clip.vertices, [100, 0, 0, 118, 0, 0, 100, 18, 0])
    expect(second.clip).toBe(first.clip)
    expect(third.clip).toBeNull()
  })

  it('tells what each slot shows and in which order, and places what is hidden too', async () => {
    const rig = await sceneRig()
    const poser = createPoser(rig)
    poser.seek('jump', 1)
    expect(poser.attachmentIn(idOf(rig.slots, 'first'))).toBeUndefined()
    expect(poser.attachmentIn(idOf(rig.slots, 'muzzle')).kind).toBe('point')
    expect(poser.drawOrder().slice(0, 2)).toEqual([idOf(rig.slots, 'first'), idOf(rig.slots, 'mask')])
    expectNear(poser.verticesOf(idOf(rig.attachments, 'first')).slice(0, 3), [90, 90, 0])
    expectNear(poser.verticesOf(idOf(rig.attachments, 'muzzle')), [120, 100, 0, 120, 101, 0])
  })

  it('shows values that are set between the timelines and the constraints, which leave the locals alone', async () => {
    const rig = await sceneRig()
    const poser = createPoser(rig)
    const [arm, slot] = [idOf(rig.bones, 'arm'), idOf(rig.slots, 'second')]
    poser.animate(null)
    poser.setConstraintValue(idOf(rig.constraints, 'aim'), 'mix', 1)
    poser.setLocal(arm, { ...unpackLocal2D(poser.locals, 1), scaleX: 3 })
    poser.setSlotColor(slot, [0, 1, 0, 1])
    poser.solve()
    expectNear(poser.boneMatrix(arm).slice(0, 2), [0, 3])
    expect(unpackLocal2D(poser.locals, 1).rotation).toBe(0)
    expect(poser.slotColor(slot)).toEqual({ color: [0, 1, 0, 1], dark: null })
    expect(poser.skin()[1].color).toEqual([0, 1, 0, 1])
    expect(() => poser.setConstraintValue(idOf(rig.constraints, 'aim'), 'wind', 1)).toThrow('has no value named "wind"')
  })

  it('scrubs physics to the same pose whatever came before, and leaves it out of a plain seek', async () => {
    const poser = createPoser(await sceneRig())
    const worldAfter = (action) => (action(), [...poser.world])
    const plain = worldAfter(() => poser.seek('jump', 0.41))
    const swung = worldAfter(() => poser.seekWithPhysics('jump', 0.41))
    expect(swung).not.toEqual(plain)
    poser.advance('jump', 0.9, 1e9)
    expect(worldAfter(() => poser.seekWithPhysics('jump', 0.41))).toEqual(swung)
    expect(worldAfter(() => poser.seek('jump', 0.41))).toEqual(plain)
    poser.resetPhysics()
    expect(worldAfter(() => poser.advance('jump', 0.41, 0.1))).toEqual(plain)
  })

  it('deforms a bound mesh in its bind space, and leaves a vertex without weights where it is', () => {
    const base = flatRig()
    const weights = weightsOf(3, (vertex) =>
      vertex === 0
        ? []
        : [
            [0, 0.2],
            [1, 0.3],
            [1, 0.5],
          ],
    )
    const offsets = Float32Array.of(1, 2, 3, 4, 5, 6)
    const withMesh = (moved) => ({
      ...base,
      constraints: [],
      animations: [],
      attachments: base.attachments.map((mesh) => {
        if (mesh.kind !== 'mesh') return mesh
        const positions = moved ? Float32Array.of(1, 2, 0, 4, 4, 0, 5, 7, 0) : mesh.surface.positions
        return {
          ...mesh,
          surface: { ...mesh.surface, positions },
          binding: { ...mesh.binding, weights, corrections: null },
        }
      }),
    })
    const keys = { times: Float32Array.of(0), curves: new Uint8Array(1), handles: null }
    const rig = withTimelines(withMesh(false), 1, { kind: 'deform', attachment: 'mesh', keys, per: 'vertex', offsets })
    const poser = createPoser(rig, { skins: ['red'] })
    poser.seek(rig.animations[0], 0)
    expectNear(poser.skin()[0].vertices, createPoser(withMesh(true), { skins: ['red'] }).skin()[0].vertices)
    expectNear(poser.skin()[0].vertices.slice(0, 3), [1, 2, 0])
  })

  it('gives only finite numbers when bones have no length or no scale, or lie on their targets', async () => {
    for (let seed = 1; seed <= 40; seed++) {
      const json = randomRig(seed, ['path', 'physics', 'transform', 'ik', 'slider', 'ik'])
      const flaws = [{ length: 0 }, { x: 0, y: 0 }, { scaleX: 0 }, { scaleX: 0, scaleY: 0 }, { x: 0, y: 0, length: 0 }]
      json.bones.forEach(
        (bone, index) => index % (1 + (seed % 3)) === 0 && Object.assign(bone, flaws[seed % flaws.length]),
      )
      const poser = createPoser(await rigFrom(json))
      if (seed % 8 === 0) poser.instance.scaleX = 0
      poser.seekWithPhysics('a', 0.5)
      expect(poser.world.every(Number.isFinite), `seed ${seed}`).toBe(true)
    }
  })
})
