import { expect } from '@playwright/test'
import { expectNear } from './support/picture.ts'
import { BODY, boxed, test } from './support/stage.ts'

test('the setup pose shows until an animation is named, which then loops', async ({ stage }) => {
  await stage.open(boxed())
  expectNear((await stage.look(0.5)).boxOf('yellow'), [180, 140, 20, 20])
  await stage.set({ animation: 'slide' })
  expectNear((await stage.look(0.5)).boxOf('yellow'), [200, 140, 20, 20])
  expectNear((await stage.look(0.75)).boxOf('yellow'), [190, 140, 20, 20])
  await stage.set({ animation: null })
  expectNear((await stage.look(0.25)).boxOf('yellow'), [180, 140, 20, 20])
})

test('of several skins the later wins', async ({ stage }) => {
  await stage.open(boxed('skin="green, blue"'))
  let picture = await stage.look()
  expectNear(picture.boxOf('blue'), [240, 140, 20, 20])
  expectNear(picture.boxOf('green'), [270, 110, 20, 20])
  await stage.set({ skin: 'blue,green' })
  picture = await stage.look()
  expect(picture.boxOf('blue')).toBeNull()
  expectNear(picture.boxOf('green'), [240, 110, 50, 50])
})

test('default-mix fades from one animation to the next, and speed and paused set the pace', async ({ stage }) => {
  await stage.open(boxed('animation="slide" default-mix="0.5"'))
  await stage.track('hand', 0.25)
  await stage.set({ animation: 'lift' })
  expectNear(await stage.track('hand', 0.25, 0.25), [50, 5, 40, 20], 0.01)
  await stage.set({ speed: 0.5 })
  expectNear(await stage.track('hand', 0.5), [40, 30], 0.01)
  await stage.set({ paused: '' })
  expectNear(await stage.track('hand', 0.5), [40, 30], 0.01)
})

test('sequences set, queue, delay, mix, empty and repeat', async ({ stage }) => {
  // The hand's x and y, every half second. "slide" takes x from 40 to 80 in a second, and "lift" y from 0 to 40.
  const sequences = {
    '[0, slide]': [50, 0, 70, 0, 80, 0, 80, 0, 80, 0],
    '[0, slide, false][0, lift, true]': [50, 0, 70, 0, 40, 10, 40, 30, 40, 10],
    '[0, slide, true][0, lift, false, 1.5]': [50, 0, 70, 0, 50, 0, 40, 10, 40, 30],
    '[0, slide, false][0, lift, false, 1, 0.5]': [50, 0, 70, 0, 60, 5, 40, 30, 40, 40],
    '[0, slide, false][0, #EMPTY#, false, 1, 1]': [50, 0, 70, 0, 70, 0, 50, 0, 40, 0],
    '[loop, 0][0, slide][0, lift]': [50, 0, 70, 0, 40, 10, 40, 30, 50, 0],
    '[loop, 0, 0.5][0, slide]': [50, 0, 70, 0, 80, 0, 50, 0, 70, 0],
  }
  for (const [animations, wanted] of Object.entries(sequences)) {
    await stage.open(boxed(`animations="${animations}"`))
    expectNear(await stage.track('hand', 0.25, 0.5, 0.5, 0.5, 0.5), wanted, 0.01, animations)
  }
  await stage.open(boxed('skin="blue" animations="[0, slide, true][1, nod, true]"'))
  const picture = await stage.look(0.5)
  expectNear(picture.boxOf('yellow'), [200, 140, 20, 20])
  expectNear(picture.boxOf('blue'), [240, 160, 20, 20])
})

test('off screen a rig pauses, keeps time or keeps posing, and is never drawn', async ({ stage, page }) => {
  const modes = ['', 'offscreen="update"', 'offscreen="pose"']
  await stage.open(modes.map((mode) => boxed(`animation="slide" ${mode}`, [100, 1100, 200, 100])).join(''))
  const seen = await page.evaluate(() => {
    let draws = 0
    const { prototype } = WebGL2RenderingContext
    prototype.drawElements = new Proxy(prototype.drawElements, {
      apply: (...call) => (draws++, Reflect.apply(...call)),
    })
    play(0.5)
    const off = rigs.map(({ onScreen, time, skeleton }) => [onScreen, time, skeleton.findBone('hand').worldX])
    const drawsOff = draws
    scrollTo(0, 1000)
    play()
    return { off, drawsOff, on: rigs.map(({ onScreen }) => onScreen), isDrawn: draws > 0 }
  })
  const off = [
    [false, 0, 40],
    [false, 0.5, 40],
    [false, 0.5, 60],
  ]
  expect(seen).toEqual({ off, drawsOff: 0, on: [true, true, true], isDrawn: true })
})

test('a 3D rig plays, takes constraint mixes from a script, and orbits', async ({ stage, page }) => {
  await stage.open(boxed('orbit', BODY, 'skeleton="arm.rig"'))
  const [, , width, height] = (await stage.look()).boxOf('red')!
  expect(width).toBeGreaterThan(height * 3)
  await page.mouse.move(110, 110)
  await page.mouse.down()
  await page.mouse.move(230, 110)
  await page.mouse.up()
  expect(await page.evaluate(() => rig.camera.yaw)).toBe(-60)
  expect((await stage.look()).boxOf('red')![2]).toBeLessThan(width * 0.8)
  await page.evaluate(() => (rig.skeleton.findIkConstraint('ik').mix = 1))
  const upright = (await stage.look()).boxOf('red')!
  expect(upright[3]).toBeGreaterThan(upright[2] * 2)
})
