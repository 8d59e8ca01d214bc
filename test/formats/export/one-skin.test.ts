import { expect, it } from 'vitest'
import { exportRig } from '../../../shared/formats/export/export-rig.ts'
import { rigFrom } from '../../support/spine-compare.ts'
import { admitsDifference, FORMS, playFile, SWEEP, toleranceOf, worstOf } from '../../support/spine-export.ts'
import { randomRig } from '../../support/spine-random-rig.ts'
import { byKey, Dice } from '../../support/spine-random.ts'

const SKINS = ['red', 'folder/blue', 'green']
const KINDS = [[], ['ik', 'transform'], ['path'], ['slider'], ['transform', 'physics']]

/** A random rig whose attachments, bones and constraints are dealt out to skins, with links and clipping across them. */
function wardrobe(seed: number) {
  const dice = new Dice(seed + 1000)
  const json = randomRig(seed, KINDS[seed % KINDS.length])
  const [{ attachments: all }] = json.skins
  const skins = byKey(['default', ...SKINS], (name) => ({ name, bones: [], attachments: {} }))
  const put = (skin, slot, name, attachment) => ((skins[skin].attachments[slot] ??= {})[name] = attachment)
  const homes = byKey(Object.keys(all), () => (seed % 3 === 0 ? dice.pick(SKINS) : dice.pick(Object.keys(skins))))
  for (const [slot, { first, second }] of Object.entries(all)) {
    const home = homes[slot]
    put(home, slot, 'first', first)
    for (const skin of dice.some(Object.keys(skins), 0.7)) {
      const linked = { ...second, skin: home, timelines: dice.chance(0.7), path: `${skin} ${slot}` }
      put(skin, slot, 'second', second.source ? linked : second)
      if (skin !== home && dice.chance()) put(skin, slot, 'first', second.source ? linked : first)
    }
  }
  for (const animation of Object.values(json.animations)) {
    const keys = animation.attachments.default
    animation.attachments = {}
    for (const slot of Object.keys(keys)) (animation.attachments[homes[slot]] ??= {})[slot] = keys[slot]
  }
  for (const constraint of json.constraints) {
    constraint.skin = dice.chance()
    if (constraint.skin)
      for (const skin of dice.some(SKINS)) (skins[skin][constraint.type] ??= []).push(constraint.name)
  }
  for (const skin of SKINS) {
    json.bones.push({ name: skin, parent: dice.pick(json.bones.slice(0, 12)).name, skin: true, x: 30 })
    skins[skin].bones.push(skin)
    json.slots.push({ name: skin, bone: skin, attachment: 'hat' })
    put(skin, skin, 'hat', { width: 50, height: 50 })
    json.animations.a.bones[skin] = { rotate: [{}, { time: dice.between(0.5, 2), value: 90 }] }
  }
  json.slots.splice(4, 0, { name: 'mask', bone: 'bone 0', attachment: 'mask' })
  put(dice.pick(Object.keys(skins)), 'mask', 'mask', {
    ...{ type: 'clipping', end: dice.pick(SKINS), vertexCount: 3, vertices: [0, 0, 90, 0, 0, 90] },
  })
  json.animations.b.drawOrder = [{ time: 0.3, offsets: [{ slot: dice.pick(SKINS), offset: -dice.pick([1, 2, 5]) }] }]
  return { ...json, skins: Object.values(skins) }
}

it.each(FORMS)('plays one skin of many alike as %s', async (form) => {
  const [version, encoding] = form.split(' ')
  const first = FORMS.indexOf(form)
  for (let seed = first; seed < first + (SWEEP ? 10 : 1); seed++) {
    const rig = await rigFrom(wardrobe(seed))
    const skins = [SKINS[(seed % 4) % SKINS.length]]
    const { files, warnings, proof } = await exportRig(rig, encoding === 'JSON' ? 'a.json' : 'a.skel', {
      ...{ spine: version, skins, skipAtlas: true, proof: true },
    })
    const [{ bytes }] = files
    const source = encoding === 'JSON' ? JSON.parse(new TextDecoder().decode(bytes)) : bytes
    const { worst, where } = worstOf(await playFile(rig, { version, source, warnings }, { outfits: [skins] }))
    expect.soft(worst, `seed ${seed}, ${where}`).toBeLessThan(toleranceOf(form))
    if (!admitsDifference(warnings)) expect.soft(proof.mismatches, `seed ${seed}`).toEqual([])
  }
})

it('keeps, empty, a slot that is not exported but ends a clipping', async () => {
  const json = wardrobe(0)
  const { end } = json.skins.find(({ attachments }) => attachments.mask).attachments.mask.mask
  const rig = await rigFrom(json)
  const slots = rig.slots.map((slot) => ({ ...slot, exported: slot.name !== end }))
  const { files, proof } = await exportRig({ ...rig, slots }, 'a.json', { skipAtlas: true, proof: true })
  const { skins } = JSON.parse(new TextDecoder().decode(files[0].bytes))
  expect(skins.find(({ attachments }) => attachments.mask).attachments.mask.mask.end).toBe(end)
  expect(skins.filter(({ attachments }) => attachments[end])).toEqual([])
  expect(proof.mismatches).toEqual([])
})
