import { expect } from '@playwright/test'
import { expectNear } from './support/picture.ts'
import { BLOCKS_DATA, BODY, boxed, OUR_SCRIPT, test } from './support/stage.ts'

/** Runs in the page. `alive()` counts what has been made and not yet freed. */
function countResources() {
  const counts = { textures: 0, buffers: 0, bitmaps: 0, listeners: 0 }
  const count = (owner, method, kind, step) => {
    const original = owner[method]
    owner[method] = function (...given) {
      counts[kind] += step
      return original.apply(this, given)
    }
  }
  const gl = WebGL2RenderingContext.prototype
  count(gl, 'createTexture', 'textures', 1)
  count(gl, 'deleteTexture', 'textures', -1)
  count(gl, 'createBuffer', 'buffers', 1)
  count(gl, 'deleteBuffer', 'buffers', -1)
  count(window, 'createImageBitmap', 'bitmaps', 1)
  count(ImageBitmap.prototype, 'close', 'bitmaps', -1)
  for (const target of [window, document]) {
    count(target, 'addEventListener', 'listeners', 1)
    count(target, 'removeEventListener', 'listeners', -1)
  }
  window.alive = () => ({ ...counts })
}

const COUNTING = { head: `<script>{ const __name = (it) => it; (${countResources})() }</script>${OUR_SCRIPT}` }

test('a rig stays with the page as that scrolls', async ({ stage, page }) => {
  await stage.open(`${boxed()}<div style="height: 2000px"></div>`)
  await page.evaluate(() => scrollTo(0, 60))
  expectNear((await stage.look()).boxOf('red'), [100, 40, 200, 100])
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(2000)
})

for (const position of ['static', 'fixed']) {
  test(`an overlay in a ${position} container scrolls and clips with it, and keeps last`, async ({ stage, page }) => {
    await stage.open(`
      <section style="position: ${position}; width: 200px; height: 120px; overflow: hidden">
        <sinew-overlay overlay-id="list"></sinew-overlay>
        <div style="margin: 80px 0 500px; height: 100px"><sinew-rig ${BLOCKS_DATA} overlay-id="list"></sinew-rig></div>
      </section>`)
    expectNear((await stage.look()).boxOf('red'), [0, 80, 200, 40])
    const last = await page.evaluate(async () => {
      const section = document.querySelector('section')
      section.scrollTop = 110
      section.append(document.createElement('p'))
      await new Promise((resolve) => setTimeout(resolve))
      return [section.lastElementChild === rig.overlay, document.querySelectorAll('sinew-overlay').length]
    })
    expect(last).toEqual([true, 1])
    expectNear((await stage.look()).boxOf('red'), [0, 0, 200, 70])
  })
}

test('a lost context comes back with the 2D and 3D rigs as they were', async ({ stage, page }) => {
  await stage.open(boxed('skin="blue"') + boxed('', [0, 0, 200, 100], 'skeleton="arm.rig"'))
  const before = await stage.look()
  await page.evaluate(async () => {
    const { canvas } = rig.overlay
    const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context')
    const next = (type) => new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)))
    await Promise.all([next('webglcontextlost'), extension.loseContext()])
    play(0.25)
    await Promise.all([next('webglcontextrestored'), extension.restoreContext()])
  })
  expect((await stage.look()).differenceFrom(before)).toMatchObject({ share: 0 })
})

test('dispose frees only what no other element uses, and removal frees nothing', async ({ stage, page }) => {
  await stage.open(boxed('pages="0,2" skin="blue"', [0, 0, 100, 50]) + boxed('pages="0"'), COUNTING)
  const bitmaps = () => page.evaluate(() => alive().bitmaps)
  await page.evaluate(() => rig.remove())
  expectNear((await stage.look()).boxOf('red'), BODY)
  expect(await bitmaps()).toBe(2)
  await page.evaluate(() => document.querySelector('div').append(rig))
  expectNear((await stage.look()).boxOf('blue'), [70, 20, 10, 10])
  await page.evaluate(() => rig.dispose())
  expectNear((await stage.look()).boxOf('red'), BODY)
  expect(await bitmaps()).toBe(1)

  await page.evaluate(() => rigs[1].overlay.dispose())
  expect((await stage.look()).boxOf('red')).toBeNull()
  expect(await page.evaluate(() => [alive().bitmaps, alive().listeners, rigs[1].disposed])).toEqual([0, 0, true])
  await expect(page.locator('sinew-overlay, sinew-rig')).toHaveCount(0)
})

test('500 elements leave no texture, buffer, listener or object behind', async ({ stage, page }) => {
  await stage.open('<div style="width: 40px; height: 20px"></div>', COUNTING)
  const cycle = (count) =>
    page.evaluate(async (count) => {
      const sources = [{ skeletonPath: 'art/blocks.json', atlasPath: 'art/blocks.atlas' }, { skeletonPath: 'arm.rig' }]
      const made = Array.from({ length: count }, (_, at) =>
        sinew.createSkeleton({ ...sources[Number(at % 10 === 0)], drag: true, interactive: true }),
      )
      await Promise.all(made.map((one) => one.appendTo(document.querySelector('div'))))
      play()
      const playing = alive()
      window.ghosts = made.map((one) => new WeakRef(one))
      for (const one of made) one.dispose()
      await new Promise((resolve) => setTimeout(resolve))
      play()
      return { playing, left: alive() }
    }, count)
  // The overlay keeps its sprite buffer, and three.js a few empty textures. The first round makes those.
  const first = await cycle(500)
  const second = await cycle(500)
  expect(second.playing.textures).toBeGreaterThan(second.left.textures)
  expect(second.left).toEqual({ ...first.left, bitmaps: 0, listeners: 0 })
  await page.requestGC()
  expect(await page.evaluate(() => ghosts.filter((ghost) => ghost.deref()).length)).toBe(0)
})
