import { stemOf } from '../../../shared/base/paths.ts'
import { frameSnippet, tagSnippet } from '../../../shared/formats/html/embed.ts'
import type { Space } from '../../../shared/rig/rig.ts'
import { part } from './elements.ts'
import type { Stage } from './stage.ts'

/** The dialog of markup to copy, for the animation and the skins that are shown. */
export function connectSnippets(stage: Stage, exportedName: string, space: Space): void {
  const dialog = part('dialog', 'snippets')
  const [frame, tag] = ['frame', 'tag'].map((id) => ({
    code: part('pre', `${id}-code`),
    button: part('button', `copy-${id}`),
  }))
  part('button', 'embed').addEventListener('click', () => {
    const showing = { animation: stage.playback.animation?.name, skins: stage.skins }
    frame.code.textContent = frameSnippet(presentName() ?? exportedName, showing)
    tag.code.textContent = tagSnippet(`${stemOf(exportedName)}.rig`, showing, space === '3d' ? ['orbit'] : [])
    frame.button.textContent = tag.button.textContent = 'Copy'
    dialog.showModal()
  })
  for (const { code, button } of [frame, tag]) button.addEventListener('click', () => void copy(code, button))
}

/** The file may have been renamed since. */
function presentName(): string | undefined {
  const name = /[^/]+\.html?$/i.exec(location.pathname)?.[0]
  try {
    return name && decodeURIComponent(name)
  } catch {
    return undefined
  }
}

async function copy(code: HTMLElement, button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(code.textContent)
    button.textContent = 'Copied'
  } catch {
    // A frame, or a page that is served without TLS, has no clipboard.
    getSelection()?.selectAllChildren(code)
    button.textContent = 'Selected: copy it yourself'
  }
}
