import { afterAll, expect, it } from 'vitest'
import { EditError } from '../../../../shared/base/errors.ts'
import { checkedRig } from '../../../../shared/rig/integrity.ts'
import { Dice as EditDice, NothingToPick, RANDOM_EDITS } from '../../../support/random-edits.ts'
import { IMAGE } from '../../../support/sample-rigs.ts'
import { rigFrom } from '../../../support/spine-compare.ts'
import {
  admitsDifference,
  FORMS,
  playExport,
  SWEEP,
  Tally,
  toleranceOf,
  worstOf,
} from '../../../support/spine-export.ts'
import { randomRig } from '../../../support/spine-random-rig.ts'
import { Dice, times } from '../../../support/spine-random.ts'

const tally = new Tally()
afterAll(() => tally.report('random rigs'))

/** With an image on every bone, so that each counts. Keys cannot depend on a skin, so no constraint does. */
async function rigOf(seed: number, kinds: string[], isPlain = false) {
  const json = randomRig(seed, kinds)
  for (const { name } of json.bones) {
    json.slots.push({ name, bone: name, attachment: 'tile' })
    json.skins[0].attachments[name] = { tile: { width: 100, height: 100 } }
  }
  for (const constraint of json.constraints) constraint.skin = false
  if (isPlain) withOldFeaturesOnly(json)
  return rigFrom(json)
}

/** So that the constraints reach the old runtimes instead of being baked. */
function withOldFeaturesOnly(json) {
  for (const constraint of json.constraints) {
    if (constraint.scaleY === 'volume') constraint.scaleY = 'none'
    if (constraint.type !== 'transform') continue
    const properties = Object.fromEntries(
      Object.keys(constraint.properties).map((name) => [name, { to: { [name]: {} } }]),
    )
    Object.assign(constraint, { clamp: false, localSource: constraint.localTarget, properties })
  }
  for (const { bones } of Object.values(json.animations)) for (const keys of Object.values(bones)) delete keys.inherit
}

/** All of them in a sweep, and otherwise one, which differs from form to form. */
const seedsFor = (form: string, count: number) => (SWEEP ? times(count, Number) : [FORMS.indexOf(form) % count])

async function expectToPlay(rig, form, title, options = {}) {
  const result = await playExport(rig, form, options)
  const { worst, where } = worstOf(result)
  const isNamed = worst >= toleranceOf(form) && admitsDifference(result.warnings)
  tally.add(form, isNamed ? null : worst)
  if (!isNamed) expect.soft(worst, `${title}, ${form}, ${where}`).toBeLessThan(toleranceOf(form))
  return result
}

it.each(FORMS)('plays every kind of key alike as %s', async (form) => {
  for (const seed of seedsFor(form, 15)) {
    const { warnings } = await expectToPlay(await rigOf(seed, []), form, `seed ${seed}`)
    expect(admitsDifference(warnings)).toBe(false)
  }
})

it.each(FORMS)('plays constraints that every version has alike as %s', async (form) => {
  const sets = [['ik', 'ik'], ['transform', 'ik'], ['path'], ['ik', 'transform'], ['path', 'ik'], ['ik', 'path']]
  for (const seed of seedsFor(form, 36))
    await expectToPlay(await rigOf(seed, sets[seed % sets.length], true), form, `seed ${seed}`)
})

it.each(FORMS)('plays sliders, property maps and physics alike as %s', async (form) => {
  const sets = [['physics', 'ik'], ['slider'], ['transform'], ['ik', 'transform', 'path', 'slider']]
  for (const seed of seedsFor(form, 12)) {
    const rig = await rigOf(seed, sets[seed % sets.length])
    const { read } = await expectToPlay(rig, form, `seed ${seed}`)
    if (form.startsWith('4.3'))
      expect(read.constraints.map(({ name }) => name)).toEqual(rig.constraints.map(({ name }) => name))
  }
})

it('plays a rig alike after random edits', async () => {
  for (let seed = 0; seed < (SWEEP ? 210 : 7); seed++) {
    const dice = new Dice(seed)
    let rig = { ...(await rigOf(seed, seed % 2 ? ['ik'] : [], true)), images: [IMAGE] }
    const names = times(12, () => dice.pick(Object.keys(RANDOM_EDITS)))
    for (const name of names) {
      try {
        rig = RANDOM_EDITS[name](
          rig,
          new EditDice(
            rig,
            times(16, () => dice.between(0, 0.999)),
          ),
        )
      } catch (error) {
        if (!(error instanceof EditError || error instanceof NothingToPick)) throw error
      }
    }
    await expectToPlay(checkedRig(rig), FORMS[seed % FORMS.length], `seed ${seed} after ${names}`)
  }
})
