import { describe, expect, it } from 'vitest'
import { readProject } from '../../../shared/formats/project/read-project.ts'
import { writeProject } from '../../../shared/formats/project/write-project.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { byName, namesOf } from '../../../shared/rig/queries.ts'
import { Agreement } from '../../support/spine-compare.ts'
import { officialSkeleton, seekOfficial } from '../../support/spine-runtimes.ts'
import { read, sampleSkeleton, skeleton, VERSIONS } from './sample.ts'
import { toSkel } from './to-skel.ts'

function distanceFromOfficial(rig, version, source, outfits = [[]]) {
  const agreement = new Agreement()
  for (const skins of outfits) {
    const [poser, official] = [createPoser(rig, { skins }), officialSkeleton(version, source, skins)]
    if (version < '4.3') {
      // The comparison learns a sequence's frame only from 4.3.
      const skin = poser.skin.bind(poser)
      poser.skin = () => skin().map((slot) => ({ ...slot, frame: 0 }))
    }
    for (const { name, duration } of rig.animations) {
      for (let time = 0.013; time < duration; time += 0.11) {
        poser.seek(name, time)
        seekOfficial(official, name, time)
        agreement.compare(poser, version, official, `${name} at ${time} in [${skins}]`)
      }
    }
  }
  return agreement
}

describe.each(VERSIONS)('a Spine %s skeleton with every kind of part', (version) => {
  const json = sampleSkeleton(version)
  // The 3.8 runtime that can be installed is wrong about paths.
  const outfits = version === '3.8' ? [[], ['red']] : [[], ['red'], ['riding']]

  it.each([
    ['JSON', json],
    ['binary', toSkel(json)],
    ['binary without editor data', toSkel(json, false)],
  ])('moves as in the official runtime when read as %s', async (_, source) => {
    const { rig, warnings } = await read(source)
    const { worst, where } = distanceFromOfficial(rig, version, source, outfits)
    expect(worst, where).toBeLessThan(0.01)
    expect(warnings).toEqual([expect.stringMatching(/^No art was found for \d images/)])
  })

  it('is the same rig in both encodings, and after saving', async () => {
    const { rig } = await read(json)
    expect((await read(toSkel(json))).rig).toEqual(rig)
    expect(readProject({ name: 'a.sinew', ...writeProject(rig, 'a.sinew') }).rig).toEqual(rig)
  })

  it('keeps what a pose does not show', async () => {
    const { rig } = await read(json)
    expect(rig).toMatchObject({ name: 'a', space: '2d', frameRate: 24, physics: { interpolate: version === '4.3' } })
    expect(rig.bones[1]).toMatchObject({ color: [1, 0, 0], axis: [1, 0, 0], deform: true })
    expect(new Set(rig.bones.map(({ color }) => color.join())).size).toBe(rig.bones.length)
    expect(byName(rig.bones, 'goal', 'bone').deform).toBe(false)
    expect(rig.slots[1].blend).toBe('screen')
    const named = (name) => byName(rig.attachments, name, 'attachment')
    expect(named('clip')).toMatchObject({ endSlot: rig.slots[2].id, inverse: version === '4.3' })
    expect(named('muzzle')).toMatchObject({ kind: 'point', x: 4, y: 5, rotation: 6 })
    expect(named('box').binding.recipe.base.kind).toBe('imported')
    expect([...named('sleeve').surface.drawnEdges, ...named('flag').surface.drawnEdges]).toEqual([7, 7, 3, 3])
    expect(rig.animations[1].timelines.at(-1).events).toMatchObject([
      { int: 7, float: 0.5, string: 'left' },
      { string: 'loud', volume: 0.75, balance: 0.5 },
    ])
  })
})

it.each(['4.2', '4.3'])('reads the physics of %s as the official runtime does, defaults included', async (version) => {
  const bare = { name: 'sway', type: 'physics', bone: 'root' }
  const json = sampleSkeleton(version)
  for (const source of [
    json,
    toSkel(json),
    skeleton(version, { [version === '4.3' ? 'constraints' : 'physics']: [bare] }),
  ]) {
    const { settings, gains, limit, stepsPerSecond, global, scaleY } = byName(
      (await read(source)).rig.constraints,
      'sway',
      '',
    )
    const { data } = officialSkeleton(version, source)
    const official = (data.constraints ?? data.physicsConstraints).find(({ name }) => name === 'sway')
    const { mass, ...rest } = settings
    expect(official).toMatchObject({ ...gains, limit, step: 1 / stepsPerSecond, windGlobal: global.includes('wind') })
    expect(official.setupPose ?? official).toMatchObject({ ...rest, massInverse: 1 / mass })
    expect(official.scaleYMode ?? 0).toBe(['none', 'uniform', 'volume'].indexOf(scaleY))
  }
})

it.each(['4.2', '4.3'])('gives omitted values of %s the defaults of its runtime', async (version) => {
  const json = sampleSkeleton(version)
  const { all } = json.animations
  const [follow, dial] = ['follow', 'dial'].map((name) =>
    (json.constraints ?? json.transform).find((item) => item.name === name),
  )
  for (const item of [follow, ...all.transform.follow, ...all.path.ride.mix]) item.mixY = item.mixScaleY = undefined
  all.transform.follow[0].time = 0.2
  if (dial) all.slider.dial = { time: [{ time: 1 }], mix: [{ time: 0.5 }] }
  const source = JSON.parse(JSON.stringify(json))
  const { worst, where } = distanceFromOfficial((await read(source)).rig, version, source, [['riding']])
  expect(worst, where).toBeLessThan(0.01)
})

it('reads a 4.3 slider that is switched off from a binary', async () => {
  const json = sampleSkeleton('4.3')
  json.constraints.at(-1).mix = 0
  expect(distanceFromOfficial((await read(toSkel(json))).rig, '4.3', toSkel(json)).worst).toBeLessThan(0.01)
})

it.each([180, -180, 540, 181, -400])('turns a 3.8 bone by %d° the way that 3.8 does', async (angle) => {
  const json = skeleton('3.8', { animations: { turn: { bones: { root: { rotate: [{}, { time: 1, angle }] } } } } })
  expect(distanceFromOfficial((await read(json)).rig, '3.8', json).worst).toBeLessThan(0.01)
})

it('keeps the order of names that JavaScript treats specially', async () => {
  const names = ['10', '__proto__', '2', 'constructor']
  const members = (value) => `{${names.map((name) => `"${name}":${value}`)}}`
  const { rig } = await read(`{"skeleton":{"spine":"4.2.1"},"bones":[{"name":"__proto__"}],
    "slots":[{"name":"7","bone":"__proto__"}],"skins":[{"name":"toString","attachments":{"7":${members('{"type":"point"}')}}}],
    "events":${members('{}')},"animations":${members('{"bones":{"__proto__":{"rotate":[{"value":1}]}}}')}}`)
  for (const list of [rig.attachments, rig.slots[0].placeholders, rig.events, rig.animations])
    expect(namesOf(list)).toEqual(names)
  expect(namesOf(rig.skins)).toEqual(['default', 'toString'])
})

it('leaves idle a constraint that Spine never runs, and says so', async () => {
  const json = sampleSkeleton('4.2')
  json.ik[1].order = json.ik[0].order
  json.transform[0].order = 99
  const { rig, warnings } = await read(json)
  expect(warnings[0]).toMatch(/never runs .* "look", "follow"/)
  expect(distanceFromOfficial(rig, '4.2', json).worst).toBeLessThan(0.01)
})

it('names the timelines that it does not know', async () => {
  const { warnings } = await read(skeleton('4.2', { animations: { a: { bones: { root: { wobble: [{}] } } } } }))
  expect(warnings).toEqual([expect.stringContaining('animations.a.bones.root.wobble')])
})

it('reads JSON that a text editor saved in another encoding', async () => {
  const text = JSON.stringify(skeleton('4.2', { bones: [{ name: 'épée' }] }))
  const open = (bytes) => read(bytes, undefined, 'a.json')
  expect(await open(Buffer.from(`\ufeff${text}`, 'utf16le'))).toMatchObject({
    rig: { bones: [{ name: 'épée' }] },
    warnings: [],
  })
  expect((await open(Buffer.from(text, 'latin1'))).warnings).toEqual([expect.stringContaining('not UTF-8')])
})
