import { expect } from '@playwright/test'
import { expectNear } from './support/picture.ts'
import { BODY, boxed, test } from './support/stage.ts'

test('a script finds an element, and sets its bones, mixes, skins and colours', async ({ stage, page }) => {
  await stage.open(boxed('identifier="hero"'))
  const found = await page.evaluate(async () => {
    const { skeleton, overlay } = await sinew.getSkeleton('hero').whenReady
    const hand = skeleton.findBone('hand')
    hand.x = 60
    skeleton.findIkConstraint('aim').mix = 1
    skeleton.setSkinByName('blue')
    play()
    const { x, y } = hand.worldToLocal({ x: 0, y: 120 })
    return {
      names: [overlay.localName, skeleton.getRootBone().data.name, hand.parent.data.name],
      numbers: [hand.data.x, hand.worldX, hand.worldY, x, y],
      missing: [sinew.getSkeleton('villain'), skeleton.findBone('wing'), skeleton.findSlot('wing')],
    }
  })
  expect(found).toMatchObject({ names: ['sinew-overlay', 'root', 'arm'], missing: [null, null, null] })
  expectNear(found.numbers, [40, 0, 110, 10, 0], 1e-3)
  let picture = await stage.look()
  expectNear(picture.boxOf('yellow'), [140, 80, 20, 20])
  expectNear(picture.boxOf('blue'), [240, 140, 20, 20])

  await page.evaluate(() => {
    rig.skeleton.findSlot('hand').color.set(0, 1, 0, 1)
    rig.skeleton.findSlot('hat').darkColor = new sinew.Color(0, 1, 0, 1)
  })
  picture = await stage.look()
  expectNear([...picture.at(150, 90), ...picture.at(250, 150)], [0, 255, 0, 0, 255, 255])
  await page.evaluate(() => (rig.skeleton.color.a = 0.5))
  expectNear((await stage.look()).at(220, 110), [255, 128, 128])
})

test('the state sets, queues and empties tracks, and tells its listeners', async ({ stage, page }) => {
  await stage.open(boxed())
  await page.evaluate(() => {
    window.heard = []
    const note = (kind) => (entry, event) => heard.push([kind, event?.data.name ?? entry.animation.name].join(' '))
    rig.state.addListener({ start: note('start'), complete: note('complete'), event: note('event') })
    rig.state.setAnimation(0, 'slide', false)
    rig.state.addAnimation(0, 'lift', false, 1).mixDuration = 0.5
    rig.state.addEmptyAnimation(0, 0.5, 1)
  })
  expectNear(await stage.track('hand', 0.5, 0.75, 0.5, 0.5, 0.5), [60, 0, 60, 5, 40, 30, 40, 20, 40, 0], 0.01)
  expect((await page.evaluate(() => heard)).slice(0, 4)).toEqual([
    'start slide',
    'event step',
    'complete slide',
    'start lift',
  ])
  await page.evaluate(
    () => (rig.state.setAnimation(0, 'slide', true), play(0.5), void rig.state.setEmptyAnimation(0, 0)),
  )
  expectNear(await stage.track('hand', 0.25), [40, 0], 0.01)
})

test('createSkeleton takes attributes in camel case', async ({ stage, page }) => {
  await stage.open('<div style="width: 400px; height: 200px"></div>')
  await page.evaluate(async () => {
    const paths = { skeletonPath: 'art/blocks.json', atlasPath: 'art/blocks.atlas' }
    const made = sinew.createSkeleton({ ...paths, animation: 'slide', skin: ['blue'], padRight: 0.5 })
    await made.appendTo(document.querySelector('div'))
    play()
  })
  const picture = await stage.look(0.5)
  expectNear(picture.boxOf('red'), [0, 50, 200, 100])
  expectNear(picture.boxOf('yellow'), [100, 90, 20, 20])
  expectNear(picture.boxOf('blue'), [140, 90, 20, 20])
})

test('hooks run round the world transforms, and `update` replaces them', async ({ stage, page }) => {
  await stage.open(boxed('animation="slide"'))
  const calls = await page.evaluate(() => {
    const calls = []
    const hand = rig.skeleton.findBone('hand')
    rig.beforeUpdateWorldTransforms = (delta, skeleton, state) => {
      calls.push([delta, skeleton === rig.skeleton, state === rig.state, hand.x, hand.worldX])
      hand.y = 30
    }
    rig.afterUpdateWorldTransforms = () => calls.push([hand.worldX, hand.worldY])
    play(0.125)
    rig.update = (delta, skeleton) => ((hand.x -= delta * 100), skeleton.updateWorldTransform(sinew.Physics.update))
    play(0.25)
    return calls
  })
  expect(calls).toEqual([
    [0.125, true, true, 45, 40],
    [45, 80],
  ])
  expectNear((await stage.look()).boxOf('yellow'), [160, 110, 20, 20])
})

test('a hook that throws stops no other rig', async ({ stage, page, problems }) => {
  await stage.open(boxed('', [0, 0, 100, 50]) + boxed('animation="slide"'))
  await page.evaluate(() => void (rig.update = () => JSON.parse('{')))
  expectNear((await stage.look(0.5)).boxOf('yellow', BODY), [200, 140, 20, 20])
  expect(problems.splice(0)[0]).toContain('JSON')
})

test('the module defines the elements too', async ({ stage }) => {
  await stage.open(boxed(), { head: '<script type="module" src="player/player.js"></script>' })
  expectNear((await stage.look()).boxOf('red'), BODY)
})

test('a game plays 2D and 3D rigs as objects in its own three.js scene', async ({ stage, page }) => {
  const imports = JSON.stringify({ imports: { three: './three/three.module.js' } })
  await stage.open('<canvas></canvas>', { head: `<script type="importmap">${imports}</script>` })
  await page.addScriptTag({
    type: 'module',
    content: `
      import * as THREE from 'three'
      import { loadRig, RigObject } from './player/three.js'
      const renderer = new THREE.WebGLRenderer({ canvas: document.querySelector('canvas'), stencil: true })
      renderer.setSize(400, 300)
      const flat = new RigObject(await loadRig({ skeletonPath: 'art/blocks.json', atlasPath: 'art/blocks.atlas' }))
      const solid = new RigObject(await loadRig('arm.rig'))
      flat.position.set(150, 100, 0)
      flat.skeleton.setSkin('blue')
      flat.state.setAnimation(0, 'slide', true)
      solid.position.set(50, 100, 0)
      solid.scale.setScalar(5)
      solid.skeleton.findIkConstraint('ik').mix = 1
      for (const object of [flat, solid]) object.update(0.5)
      renderer.render(new THREE.Scene().add(flat, solid), new THREE.OrthographicCamera(0, 400, 300, 0, -100, 100))
      document.title = 'drawn'`,
  })
  await expect(page).toHaveTitle('drawn')
  const picture = await stage.look()
  expectNear(picture.boxOf('yellow'), [200, 140, 20, 20])
  expectNear(picture.boxOf('blue'), [240, 140, 20, 20])
  const [, top, , height] = picture.boxOf('red', [0, 0, 95, 300])!
  expectNear([top, height], [100, 100])
})
