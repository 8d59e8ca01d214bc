// These run in the page, where a script has made the library a global.

/** Draws two exports, each a skeleton and its atlas, through one camera. Differences are in steps of 1/255. */
export async function compareInSpine({ exports, skin, animation, times }) {
  const { spine } = window
  const side = 640
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side })
  const context = new spine.ManagedWebGLRenderingContext(canvas, { alpha: false, antialias: false })
  const [renderer, assets, { gl }] = [
    new spine.SceneRenderer(canvas, context),
    new spine.AssetManager(context),
    context,
  ]
  for (const [json, atlas] of exports) {
    assets.loadJson(json)
    assets.loadTextureAtlas(atlas)
  }
  await assets.loadAll()

  const players = exports.map(([json, atlas]) => {
    const reader = new spine.SkeletonJson(new spine.AtlasAttachmentLoader(assets.require(atlas)))
    const skeleton = new spine.Skeleton(reader.readSkeletonData(assets.require(json)))
    skeleton.setSkinByName(skin)
    return { skeleton, isPremultiplied: assets.require(atlas).pages[0].pma }
  })
  const draw = ({ skeleton, isPremultiplied }, time: number, aimsCamera: boolean) => {
    skeleton.setToSetupPose()
    const clip = skeleton.data.findAnimation(animation)
    clip.apply(skeleton, 0, time, false, [], 1, spine.MixBlend.setup, spine.MixDirection.mixIn)
    skeleton.updateWorldTransform(spine.Physics.none)
    if (aimsCamera) {
      const { x, y, width, height } = skeleton.getBoundsRect()
      renderer.camera.position.set(x + width / 2, y + height / 2, 0)
      renderer.camera.zoom = Math.max(width, height) / side
    }
    gl.clearColor(0.4, 0.6, 0.8, 1)
    gl.clear(gl.COLOR_BUFFER_BIT)
    renderer.begin()
    renderer.drawSkeleton(skeleton, isPremultiplied)
    renderer.end()
    const pixels = new Uint8Array(side * side * 4)
    gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
    return pixels
  }

  return times.map((time: number) => {
    const [theirs, ours] = players.map((player, at) => draw(player, time, at === 0))
    let [drawn, sum, visiblyDifferent] = [0, 0, 0]
    for (let at = 0; at < theirs.length; at += 4) {
      const difference = Math.max(...[0, 1, 2].map((part) => Math.abs(theirs[at + part] - ours[at + part])))
      if (theirs[at] !== 102 || theirs[at + 1] !== 153 || theirs[at + 2] !== 204) drawn++
      if (difference > 16) visiblyDifferent++
      sum += difference
    }
    return { drawn, meanDifference: sum / drawn, visiblyDifferent }
  })
}

/** The pixels of each named sprite, at the size that PixiJS gives it. */
export async function drawInPixi({ sheet, names }) {
  const { PIXI } = window
  const renderer = await PIXI.autoDetectRenderer({ preference: 'webgl' })
  PIXI.Assets.setPreferences({ preferWorkers: false })
  await PIXI.Assets.load(sheet)
  return names.map((name: string) => {
    const sprite = PIXI.Sprite.from(name)
    const target = PIXI.RenderTexture.create({ width: sprite.width, height: sprite.height })
    renderer.render({ container: sprite, target, clearColor: [0, 0, 0, 0] })
    const { width, height, pixels } = renderer.extract.pixels(target)
    return { width, height, data: [...pixels] }
  })
}
