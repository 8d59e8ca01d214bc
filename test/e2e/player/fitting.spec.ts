import { expect } from '@playwright/test'
import { expectNear } from './support/picture.ts'
import { BLOCKS_DATA, BODY, boxed, test } from './support/stage.ts'

const BOX = [80, 60, 240, 160]

/** Where the body of 200 by 100 is drawn in `BOX`. */
async function expectBodies(stage, places: Record<string, number[]>) {
  for (const [attributes, wanted] of Object.entries(places)) {
    await stage.open(boxed(attributes, BOX))
    expectNear((await stage.look()).boxOf('red'), wanted, 1, attributes)
  }
}

test('each fit', ({ stage }) =>
  expectBodies(stage, {
    '': [80, 80, 240, 120],
    'fit="fill"': BOX,
    'fit="width"': [80, 80, 240, 120],
    'fit="height"': [40, 60, 320, 160],
    'fit="cover"': [40, 60, 320, 160],
    'fit="cover" clip': BOX,
    'fit="scaleDown"': [100, 90, 200, 100],
    'fit="scaleDown" scale="2"': [80, 80, 240, 120],
    'fit="none" scale="0.5"': [150, 115, 100, 50],
    'fit="origin" scale="0.5"': [175, 90, 100, 50],
  }))

test('axes and pads are shares of the box, and offsets are pixels', ({ stage }) =>
  expectBodies(stage, {
    'x-axis="0.1" y-axis="0.2"': [104, 48, 240, 120],
    'offset-x="20" offset-y="10"': [100, 70, 240, 120],
    'pad-left="0.2" pad-top="0.3"': [128, 116, 192, 96],
    'pad-right="0.1" pad-bottom="0.5"': [108, 60, 160, 80],
  }))

test('bounds come from the first animation, a list or numbers', ({ stage }) =>
  expectBodies(stage, {
    'animation="wander"': [80, 110, 120, 60],
    'animations="[0, slide][0, wander]"': [80, 80, 240, 120],
    'animation-bounds="wander,jump"': [120, 180, 80, 40],
    'bounds-x="0" bounds-y="0" bounds-width="400" bounds-height="200"': [50, 140, 120, 60],
  }))

test('bounds stay when the animation changes, unless they are to be calculated', async ({ stage }) => {
  await stage.open(boxed('animation="slide"', BOX))
  await stage.set({ animation: 'wander' })
  expectNear((await stage.look()).boxOf('red'), [80, 80, 240, 120])
  await stage.open(boxed('animation="slide" auto-calculate-bounds', BOX))
  await stage.set({ animation: 'wander' })
  expectNear((await stage.look()).boxOf('red'), [80, 110, 120, 60])
})

test('the element takes no room unless styled, and follows its parent as that changes', async ({ stage, page }) => {
  await stage.open(
    `${boxed()}<sinew-rig ${BLOCKS_DATA} style="display: block; width: 100px; height: 50px"></sinew-rig>`,
  )
  expect(await page.evaluate(() => [rig.offsetWidth, rig.offsetHeight])).toEqual([0, 0])
  expectNear((await stage.look()).boxOf('red', [0, 0, 100, 100]), [0, 0, 100, 50])
  await page.evaluate(() => Object.assign(rig.parentElement.style, { width: '100px', left: '250px' }))
  expectNear((await stage.look()).boxOf('red', [100, 100, 300, 200]), [250, 125, 100, 50])
})

test('debug marks the origin, the root, the bounds and the drag area', async ({ stage }) => {
  await stage.open(boxed('debug', BODY))
  const picture = await stage.look()
  expectNear(picture.boxOf('blue'), BODY)
  expectNear(picture.boxOf('green'), [144, 194, 12, 12])
  expect(picture.at(150, 201)).toEqual([255, 0, 0])
  await stage.set({ drag: '' })
  expectNear((await stage.look()).at(230, 120), [191, 64, 0])
})

test.describe('on a screen of twice the density', () => {
  test.use({ deviceScaleFactor: 2 })
  test('the fit is the same, and the unscaled rig is in device pixels', ({ stage }) =>
    expectBodies(stage, {
      'offset-x="20" offset-y="10"': [100, 70, 240, 120],
      'fit="none"': [150, 115, 100, 50],
    }))
})
