// The script of an exported .html file.

import { fromDataUri } from '../../../shared/base/base64.ts'
import { FileError, UserError } from '../../../shared/base/errors.ts'
import { DATA_ELEMENT } from '../../../shared/formats/html/embed.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import { loadRig } from '../three.ts'
import { connectControls } from './controls.ts'
import { buildPage, part } from './elements.ts'
import { connectPickers } from './pickers.ts'
import { connectSnippets } from './snippets.ts'
import { Stage } from './stage.ts'

const HINTS = {
  '2d': ['Drag to move, scroll to zoom', 'Drag to move, pinch to zoom'],
  '3d': ['Drag to orbit, Shift-drag to move, scroll to zoom', 'Drag to orbit, pinch to zoom'],
}

async function start(): Promise<void> {
  const data = part('script', DATA_ELEMENT)
  const { name = '' } = data.dataset
  const bytes = fromDataUri(`data:;base64,${data.text}`)
  if (!bytes) throw new FileError(name, 'The rig in this page is damaged. Export it again.')
  data.remove()
  const asset = await loadRig({ skeletonPath: `./${encodeURIComponent(name)}.rig`, assetLoader: () => bytes })
  const { rig } = asset
  const stage = new Stage(asset)

  // As in "hero.html#animation=run&skin=red". A name that the rig lacks is passed over.
  const asked = new URLSearchParams(location.hash.slice(1))
  const animation = rig.animations.find((one) => one.name === asked.get('animation')) ?? rig.animations.at(0)
  const skins = asked.getAll('skin').filter((skin) => namesOf(rig.skins.slice(1)).includes(skin))
  stage.show(animation ?? null, skins.length > 0 ? [...new Set(skins)] : asset.wornSkins)

  connectControls(stage)
  connectPickers(stage, rig)
  connectSnippets(stage, name, rig.space)
  part('p', 'hint').textContent = HINTS[rig.space][Number(matchMedia('(pointer: coarse)').matches)]
  part('footer', 'controls').hidden = false
}

buildPage()
part('h1', 'title').textContent = document.title
part('main', 'stage').setAttribute('aria-label', document.title)
start().catch((error: unknown) => {
  const textContent = error instanceof UserError ? error.message : 'This page cannot play in this browser.'
  Object.assign(part('p', 'message'), { hidden: false, textContent })
  if (!(error instanceof UserError)) throw error
})
