import { expect } from '@playwright/test'
import { expectNear } from './support/picture.ts'
import { BODY, boxed, test } from './support/stage.ts'

async function drag(page, [fromX, fromY], [toX, toY]) {
  await page.mouse.move(fromX, fromY)
  await page.mouse.down()
  await page.mouse.move(toX, toY)
  await page.mouse.up()
}

test('a rig is dragged only with `drag` and only by its bounds, and its physics trails', async ({ stage, page }) => {
  await stage.open(boxed())
  await drag(page, [200, 150], [250, 120])
  await stage.set({ drag: '' })
  await drag(page, [50, 50], [90, 90])
  expectNear((await stage.look(0.25)).boxOf('red'), BODY)
  await drag(page, [200, 150], [250, 120])
  const picture = await stage.look(1 / 60)
  expectNear(picture.boxOf('red'), [150, 70, 200, 100])
  expect(picture.boxOf('magenta')![0]).toBeLessThan(130)
  expectNear((await stage.look(5)).boxOf('magenta'), [160, 140, 20, 20])
})

test('callbacks hear of the pointer over the rig, a region and a bounding box', async ({ stage, page }) => {
  await stage.open(boxed('interactive'))
  await page.evaluate(() => {
    window.heard = { rig: [], hand: [], zone: [] }
    rig.pointerEventCallback = (type) => heard.rig.push(type)
    const note = (slot, type) => heard[slot.data.name].push(type)
    rig.addPointerSlotEventCallback('hand', note)
    rig.addPointerSlotEventCallback(rig.skeleton.findSlot('zone'), note)
  })
  await page.mouse.move(20, 20)
  await drag(page, [190, 150], [192, 152])
  await page.mouse.move(260, 180)
  await page.mouse.move(295, 190)
  await page.mouse.move(20, 20)
  expect(await page.evaluate(() => heard)).toEqual({
    rig: ['enter', 'move', 'down', 'drag', 'up', 'move', 'move', 'leave'],
    hand: ['enter', 'move', 'down', 'drag', 'up', 'leave'],
    zone: ['enter', 'move', 'leave'],
  })
})

test('the pointer is given in the skeleton, the canvas and the overlay', async ({ stage, page }) => {
  await stage.open(boxed('interactive'))
  await page.mouse.move(190, 140)
  const places = await page.evaluate(() => {
    const { pointerCanvasX, pointerCanvasY, pointerWorldX, pointerWorldY } = rig.overlay
    const own = [rig.pointerWorldX, rig.pointerWorldY, rig.worldX, rig.worldY]
    return [...own, pointerCanvasX, pointerCanvasY, pointerWorldX, pointerWorldY]
  })
  expectNear(places, [40, 60, -50, -50, 190, 140, -10, 10], 0.01)
})

test('the page beneath the overlay can still be clicked', async ({ stage, page }) => {
  await stage.open(`${boxed('drag')}<input type="checkbox" style="position: absolute; left: 20px; top: 20px">`)
  await page.mouse.click(30, 30)
  await expect(page.getByRole('checkbox')).toBeChecked()
})

test('an element follows the place, turn, scale, opacity and visibility of a slot', async ({ stage, page }) => {
  const label = '<p style="margin: 0; width: 20px; height: 10px; background: black"></p>'
  await stage.open(boxed('animations="[0, twirl]"') + label + label)
  await page.evaluate(() => {
    const [whole, plain] = document.querySelectorAll('p')
    window.labels = [whole, plain]
    rig.followSlot('hand', whole, { followVisibility: true, hideAttachment: true })
    rig.followSlot('hand', plain, { followOpacity: false, followScale: false, followRotation: false })
  })
  const read = () =>
    page.evaluate(() =>
      labels.flatMap((label) => {
        const { x, y, width, height } = label.getBoundingClientRect()
        return [x, y, width, height, 100 * getComputedStyle(label).opacity]
      }),
    )
  expect((await stage.look()).boxOf('yellow')).toBeNull()
  await stage.look(1)
  expectNear(await read(), [180, 130, 20, 40, 50, 180, 145, 20, 10, 100], 0.5)
  await stage.look(1.25)
  expectNear(await read(), [0, 0, 0, 0, 50, 180, 145, 20, 10, 100], 0.5)
})

test('a rig can follow another rig', async ({ stage, page }) => {
  await stage.open(boxed('animations="[0, twirl]"') + boxed('skin="blue" pages="2" width="40" height="20"'))
  await page.evaluate(() => rig.followSlot('hand', rigs[1], { followOpacity: false }))
  // Its hat is 10 to the right of its middle, and 4 wide. Turned and doubled, that is 20 above and 8 wide.
  expectNear((await stage.look()).boxOf('blue'), [198, 148, 4, 4])
  expectNear((await stage.look(1)).boxOf('blue'), [186, 126, 8, 8])
})
