// Pages import this file, so it must not import a writer.

/** The classic script, which defines `<sinew-rig>`, and the script of an exported page. Both are in `out/player`. */
export const PLAYER_SCRIPT = 'sinew-player.js'
export const PAGE_SCRIPT = 'sinew-page.js'
export type PlayerFile = typeof PLAYER_SCRIPT | typeof PAGE_SCRIPT

/** The element of an exported page that holds the .rig, in Base64. Its `data-name` is the page's own file name. */
export const DATA_ELEMENT = 'sinew-data'

export interface Showing {
  readonly animation?: string
  readonly skins?: readonly string[]
}

/** For text and for attributes in double quotes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[mark] ?? '&quot;')
}

/** Shows a .rig that lies beside the page, with the player's script. */
export function tagSnippet(fileName: string, { animation, skins = [] }: Showing, more: readonly string[] = []): string {
  const attributes = [
    `skeleton="${escapeHtml(addressOf(fileName))}"`,
    ...(animation === undefined ? [] : [`animation="${escapeHtml(animation)}"`]),
    ...(skins.length === 0 ? [] : [`skin="${escapeHtml(skins.join(','))}"`]),
    ...more,
  ]
  return [
    `<script src="${PLAYER_SCRIPT}"></script>`,
    '<div style="height: 480px">',
    `  <sinew-rig ${attributes.join(' ')}></sinew-rig>`,
    '</div>',
  ].join('\n')
}

/** Shows an exported page, with its controls. */
export function frameSnippet(fileName: string, { animation, skins = [] }: Showing = {}): string {
  const choices = [
    ...(animation === undefined ? [] : [`animation=${encodeURIComponent(animation)}`]),
    ...skins.map((skin) => `skin=${encodeURIComponent(skin)}`),
  ]
  const address = addressOf(fileName) + (choices.length === 0 ? '' : `#${choices.join('&')}`)
  const title = escapeHtml(fileName.replace(/\.html$/i, ''))
  return `<iframe src="${escapeHtml(address)}" title="${title}" style="width: 100%; height: 560px; border: 0"></iframe>`
}

/** Letters of any script stay readable. */
function addressOf(fileName: string): string {
  return fileName.replace(/[%?#:\\ ]/g, encodeURIComponent)
}
